"""The example notebooks run, and say what their text says."""

import ast
import json
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[2] / "examples"


def executed(name):
    """Runs the code cells as Jupyter would, showing each one's last value. Gives their names."""
    names = {}
    for cell in json.loads((EXAMPLES / name).read_text("utf-8"))["cells"]:
        if cell["cell_type"] == "code":
            *statements, last = ast.parse("".join(cell["source"])).body
            exec(compile(ast.Module(statements, []), name, "exec"), names)
            shown = eval(compile(ast.Expression(last.value), name, "eval"), names)
            assert shown.data if hasattr(shown, "layout") else shown._repr_html_()
    return names


@pytest.mark.parametrize("file", sorted(EXAMPLES.glob("*.ipynb")), ids=lambda file: file.name)
def test_a_notebook_is_stored_in_format_4_without_outputs(file):
    notebook = json.loads(file.read_text("utf-8"))
    assert notebook["nbformat"] == 4
    assert len({cell["id"] for cell in notebook["cells"]}) == len(notebook["cells"])
    code = [cell for cell in notebook["cells"] if cell["cell_type"] == "code"]
    assert all((cell["outputs"], cell["execution_count"]) == ([], None) for cell in code)


def test_the_parametric_study_finds_its_threshold_and_a_rule():
    found = executed("parametric_study.ipynb")
    assert found["solution"].outcome == "one"
    assert found["found"].shortfall.rule
    assert found["found"].beyond_horizon == 0


def test_the_bridge_needs_a_limit_and_gets_one():
    found = executed("bridge_to_limit.ipynb")
    assert 0 < found["assessment"].governing_detail.life < 30
    assert found["advice"].outcome == "limit"
    assert found["advice"].life_years >= 30
