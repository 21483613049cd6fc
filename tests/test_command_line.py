import json
import socket
import subprocess
import sys

import pytest

import spanlife


def test_json_has_the_promised_keys_and_is_what_python_gives(command):
    code, out, err = command("run", "girder", "--set", "gvwl=none", "--set=horizon=20", "--json")
    printed = json.loads(out, parse_constant=pytest.fail)
    assert (code, err) == (0, "")
    assert {"study", "inputs", "method", "pf", "beta", "life_years", "warnings"} <= printed.keys()
    assert printed["years"] == list(range(21))
    assert spanlife.Result(**printed) == spanlife.run("girder", gvwl=None, horizon=20)


def test_text_gives_the_answer_first_and_says_where_it_comes_from(command):
    _, out, _ = command("run", "girder", "--method=simulation", "--set=adtt=500", "--set=crack=12")
    assert out.startswith("With a limit of 600 kN")
    assert "1,000,000 samples, seed 0" in out
    assert "does not replace an engineer's assessment" in out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("run girder --set adtt=5", "adtt=5: must be a number from 100 to 10000"),
        ("run girder --set vr=nan", "vr=nan: must be a number from 0 to 1"),
        ("run girder --set vr=0,5", "vr=0,5: must be a number from 0 to 1"),
        ("run girder --set gvwl=inf", "gvwl=inf: must be a number from 100 to 1200 kN, or none"),
        ("run girder --set adtt=none", "adtt=none: must be a number"),
        ("run girder --set crack=23", "crack=23: must be a number from 0.6 to 22.2 mm"),
        ("run girder --set horizon=2.5", "horizon=2.5: must be a whole number from 1 to 100"),
        ("run girder --set aspect=0.2 --set half_width=60", "half_width=60: must be over"),
        ("run girder --set adt=3000", "unknown parameter 'adt' (did you mean adtt?)"),
        ("run girder --set seed=3", "unknown parameter 'seed'"),
        ("run girder --set adtt", "--set adtt: must be NAME=VALUE"),
        ("run girder --method exact", "unknown method 'exact'"),
        ("run girder --seed -1", "seed=-1: must be a whole number from 0"),
        ("run girder --seed x", "--seed"),
        ("run girder --scenario missing.json", "missing.json cannot be read"),
        ("run grider", "did you mean girder?"),
        ("run", "STUDY"),
        ("rum girder", "rum"),
        ("train girder --design-size 1", "design size=1: must be a whole number from 10 to"),
        ("--port 99999", "port=99999: must be a whole number from 1 to 65,535"),
    ],
)
def test_bad_input_exits_with_2_and_one_line(command, arguments, message):
    code, out, err = command(*arguments.split())
    assert (code, out, err.count("\n")) == (2, "", 1)
    assert message in err


@pytest.mark.parametrize("value", [True, [1], "", float("nan"), 10**400, "1\n2"])
def test_python_refuses_what_is_no_number(value):
    with pytest.raises(spanlife.InputError, match=r"\Avr=.*: must be a number from 0 to 1\Z"):
        spanlife.run("girder", vr=value)


def test_a_busy_port_is_named(command):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        port = busy.getsockname()[1]
        code, _, err = command("serve", "--port", port)
    assert code == 2
    assert f"port={port}" in err


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_printed_result_serves_as_a_scenario_file(command, tmp_path, encoding):
    file = tmp_path / "saved.json"
    file.write_text(command("run", "girder", "--set=gvwl=none", "--json")[1], encoding)
    again = json.loads(command("run", "girder", "--scenario", file, "--set=crack=9", "--json")[1])
    assert (again["inputs"]["gvwl"], again["inputs"]["crack"]) == (None, 9)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "is not JSON"),
        (b'{"adtt": 30', "is not JSON"),
        (b"\x89PNG\xff", "is not JSON"),
        (b"[1]", "must hold a JSON object"),
        (b'{"vr": 0.1, "vr": 0.2}', "gives 'vr' more than once"),
        (b'{"study": "cable", "inputs": {}}', "is for the study 'cable'"),
        (b'{"format_version": 2}', "needs a newer Spanlife"),
        (b'{"vr": NaN}', "vr=nan"),
    ],
)
def test_a_bad_scenario_file_names_the_cause(command, tmp_path, content, message):
    (tmp_path / "bad.json").write_bytes(content)
    code, _, err = command("run", "girder", "--scenario", tmp_path / "bad.json")
    assert code == 2
    assert message in err


def test_the_path_to_a_curve_imports_nothing_heavy():
    program = (
        "import sys, spanlife.cli;"
        "from spanlife.views.charts import girder, growth, cable, deck, joint;"
        "[spanlife.run(study) for study in spanlife.papers.catalogue.PAPERS]; spanlife.limit(20);"
        "heavy = {'torch', 'numba', 'sklearn', 'scipy.stats', 'pandas', 'streamlit'};"
        "print(heavy & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "set()\n"
