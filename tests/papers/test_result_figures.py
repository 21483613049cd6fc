"""The papers' result figures: their curves, their marks, and when the marks apply."""

from pathlib import Path

import pytest

import spanlife
from spanlife.papers.catalogue import PAPERS
from spanlife.papers.validation import figures, find_figure, shipped_claims
from spanlife.study.figure import Figure, Section
from spanlife.support.errors import InputError
from spanlife.support.units import SYSTEMS
from spanlife.views.charts.figures import LiveFigure

PAGES = Path(__file__).parents[2] / "pages"
EVERY = [(s, one) for s, paper in PAPERS.items() for one in figures(paper) if type(one) is Figure]


def drawn(study, key, **inputs):
    paper = PAPERS[study]
    figure = find_figure(paper, key)
    live = LiveFigure(figure, paper, paper.load_model(), SYSTEMS["kn"], lambda *asked: None)
    return live.drawn(paper.scenario({**figure.inputs, **inputs}))


def names(chart):
    return [trace.get("name", "").split(":")[0] for trace in chart.traces]


def test_every_figure_names_claims_curves_and_sections_that_exist():
    assert len({(study, figure.key) for study, figure in EVERY}) == len(EVERY)
    for study, figure in EVERY:
        claims = {claim.claim for claim in shipped_claims(study)}
        for mark in figure.marks:
            assert mark.claim in claims or (mark.says and mark.claim.value), mark
            assert mark.curve in (None, *figure.curves), mark
        if isinstance(figure.chart, Section):
            assert f'"{figure.chart.question}"' in (PAGES / f"{study}.py").read_text("utf-8")


@pytest.mark.parametrize("study", PAPERS)
def test_each_curve_passes_through_our_value_in_the_claim_that_marks_it(study):
    """So a figure has the inputs for which the claim was worked out, by other code."""
    claims, compared = {claim.claim: claim for claim in shipped_claims(study)}, 0
    for figure in (one for s, one in EVERY if s == study and not isinstance(one.chart, Section)):
        for when in [{"basis": "rebuilt"}, {"basis": "published"}] if study == "deck" else [{}]:
            chart, values, notices = drawn(study, figure.key, **when)
            assert (notices, "Your inputs" in names(chart)) == ([], False), figure.number
            assert chart.figure_json()
            for value in (one for one in values if one.mark.curve and not one.mark.role):
                if study == "deck" and when["basis"] == "rebuilt" and not value.mark.when:
                    continue  # Only the other basis has a claim for this value.
                expected, compared = claims[value.mark.claim].computed, compared + 1
                if value.ours.startswith("over"):
                    assert expected > float(value.ours.split()[1])
                else:
                    ours = float(value.ours.replace("−", "-"))
                    assert ours == pytest.approx(expected, rel=0.01, abs=0.01), value
    assert compared >= 4


def test_the_marks_stand_at_the_papers_lives_on_the_target_and_the_fitted_ones_are_open():
    """Nie et al. 2022, §7.2."""
    marks = drawn("girder", "18").chart.traces[-1]
    assert marks["x"] == [27, 18, 12, 9]
    assert marks["y"] == pytest.approx([0.02275] * 4, rel=1e-3)
    assert marks["marker"]["symbol"] == ["diamond"] * 2 + ["diamond-open"] * 2


def test_the_curves_follow_another_input_and_the_marks_then_go():
    chart, values, notices = drawn("girder", "17", crack=9)
    expected = spanlife.run("girder", crack=9, adtt=5000).beta
    assert chart.columns["beta at 5,000"] == pytest.approx(expected)
    assert (values, "Published" in names(chart)) == ([], False)
    assert notices == [
        "The inputs have left the paper's case, so the published values no longer apply: "
        "Crack depth = 9 mm."
    ]


def test_the_figures_own_input_adds_a_curve_and_neither_it_nor_the_target_moves_a_mark():
    chart, values, notices = drawn("girder", "17", adtt=2500, target_beta=3)
    assert (notices, "Your inputs" in names(chart)) == ([], True)
    assert values == drawn("girder", "17").values


def test_a_curve_that_does_not_go_with_the_inputs_is_named():
    chart, _, notices = drawn("girder", "21", flange=8.5)
    assert notices[-1] == "With these inputs there is no curve for 9 mm."
    assert "8 mm" in names(chart)


def test_the_worked_examples_lie_just_under_the_curves_of_their_limits():
    """Nie et al. 2022, §7.5: with 8.5 mm, 300 kN gives 20 years and 350 kN gives 15."""
    chart = drawn("girder", "22").chart
    at_depth = [trace["y"][trace["x"].index(8.5)] for trace in chart.traces[:3]]
    assert at_depth[0] > 20 > at_depth[1] > 15 > at_depth[2]


def test_an_unknown_figure_is_refused_with_those_that_there_are():
    with pytest.raises(InputError, match=r"17.*22"):
        find_figure(PAPERS["girder"], "99")
