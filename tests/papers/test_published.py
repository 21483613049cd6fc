"""The table of published values: its verdicts, and the copy of it that the dashboard shows."""

import json
import math
from dataclasses import asdict
from functools import cache

import pytest

import spanlife
from spanlife.papers.catalogue import PAPERS
from spanlife.study import claim as words
from spanlife.support import paths
from spanlife.views.charts.validation import agreement_chart
from spanlife.views.sentences.studies import wording_of

claims_of = cache(spanlife.validate)
PAPER = words.Paper("example")


def named(study, start):
    return [claim for claim in claims_of(study) if claim.claim.startswith(start)]


@pytest.mark.parametrize("study", PAPERS)
def test_every_fit_and_check_holds_and_shows_its_tolerance(study):
    for claim in claims_of(study):
        if claim.role == "compare":
            assert (claim.holds, claim.tolerance, bool(claim.note)) == (None, "", True), claim
        else:
            assert (claim.holds, bool(claim.tolerance)) == (True, True), claim


@pytest.mark.parametrize("study", PAPERS)
def test_the_table_that_the_dashboard_shows_is_what_the_code_computes(study):
    """To renew it: spanlife validate --json > models/validation.json"""
    shipped = json.loads((paths.SHIPPED_MODELS / "validation.json").read_text("utf-8"))
    rows = [row for row in shipped if row["study"] == study]
    for row, claim in zip(rows, claims_of(study), strict=True):
        fresh = asdict(claim)
        for name, floor in (("computed", 0), ("difference", 1e-3)):
            if fresh[name] is not None:
                fresh[name] = pytest.approx(fresh[name], rel=2e-3, abs=floor)
        assert row == fresh


@pytest.mark.parametrize(
    ("tolerance", "text", "inside", "outside"),
    [
        (words.within_percent(10), "±10%", [36.1, 43.9], [35.9, 44.1]),
        (words.within(0.5), "±0.5", [39.5, 40.5], [39.4, 40.6]),
        (words.within(0), "equal", [40], [39.9]),
        (words.between(25, 50), "25 to 50", [25, 50], [24.9, 50.1]),
        (words.above(20), "over 20", [20.1, math.inf], [20]),
        (words.below(20), "under 20", [19.9], [20, math.inf]),
    ],
)
def test_a_check_fails_just_outside_the_tolerance_that_it_shows(tolerance, text, inside, outside):
    for ours in [*inside, *outside, None]:
        claim = PAPER.check("A life", words.about(40), ours, tolerance)
        assert (claim.tolerance, claim.holds) == (text, ours in inside)
        json.dumps(asdict(claim), allow_nan=False)


@pytest.mark.parametrize(
    ("published", "ours", "difference"),
    [
        (words.exactly(40), 30, -0.25),
        (words.over(2), 5, 0),
        (words.over(2), -1, -1.5),
        (words.under(2), 3, 0.5),
        (words.about(0), -2, None),
        (words.Published("moderate"), 3, None),
        (words.over(2), None, None),
    ],
)
def test_the_difference_is_a_share_of_the_published_number(published, ours, difference):
    assert PAPER.compare("A value", published, ours, "").difference == difference


def test_the_decks_remedies_are_set_against_what_its_paper_says():
    """Heng et al. 2019, §5.2.5: each ends above β = 2.3."""
    remedies = named("deck", "Cracks found: final β after")
    assert [(claim.published, claim.holds) for claim in remedies] == [("over 2.3", None)] * 3
    assert all(claim.difference < -0.5 for claim in remedies)


def test_no_value_on_the_basis_that_was_found_by_trial_is_called_a_check():
    on_basis = named("deck", "As published")
    assert {claim.role for claim in on_basis} == {"fitted", "compare"}
    assert [claim.role for claim in on_basis if "no prediction" in claim.note] == ["fitted"] * 4


@pytest.mark.parametrize(
    "stated", [words.exactly(14.5), words.about(0), words.over(2.3), words.under(16)]
)
def test_a_statement_is_read_back_from_its_words(stated):
    assert words.Published.read(stated.text) == stated
    assert math.isnan(words.Published.read(f"{stated.text} or 44").value)


def test_independent_segments_alone_end_lower_still():
    result = spanlife.run("deck")
    assert result.curves["beta_independent"][-1] < result.beta[-1]


def test_the_chart_marks_every_difference_however_wide():
    claims = [claim for study in PAPERS for claim in claims_of(study)]
    chart = agreement_chart(
        claims, {name: wording_of(study).title for name, study in PAPERS.items()}
    )
    low, high = chart.layout["xaxis"]["range"]
    marks = [x for trace in chart.traces for x in trace["x"] if low < x < high]
    assert len(marks) == sum(claim.difference is not None for claim in claims)
    assert not any("=" in claim.claim.replace("β = ", "") or "_" in claim.claim for claim in claims)
