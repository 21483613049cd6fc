"""Every result at a prompt and in a notebook: its text, HTML, table and figures."""

import html
import math
import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import spanlife
from spanlife.papers.girder.study import GIRDER
from spanlife.readers.weighings.example import made_up_rows
from spanlife.support.display import made_from, view_of
from spanlife.support.units import KN_PER_TONNE, MPA_PER_KSI, SYSTEMS
from spanlife.surrogates.model import Trained
from spanlife.views.charts.chart import rows_as_csv

CRACKED = Path(__file__).parents[2] / "docs" / "cracked-road.json"
TAGGED = "<img src=x onerror=alert(1)>"
DETAIL = {"name": TAGGED, "aashto": "E'", "truck_range_mpa": 20, "span_m": 25}
SITE = {"name": TAGGED, "opened": 1985, "year": 2026, "adtt": 900, "details": [DETAIL]}


def written(folder, text):
    (file := folder / "file.csv").write_text(text)
    return file


def weighings(folder):
    rows = made_up_rows(spanlife.Site().fleet, 300, 400, np.random.default_rng(0))
    return spanlife.wim(written(folder, rows_as_csv(rows)))


def record(folder, **options):
    text = f"{TAGGED} (MPa)\n" + "0\n20\n0\n10\n" * 50
    return spanlife.rainflow(written(folder, text), hours=0.005, **options)


def trained(folder):
    model = GIRDER.load_model()
    return made_from(model, Trained(model=model.name, card=model.card))


RESULTS = {
    **{
        name: lambda _, name=name: spanlife.run(name)
        for name in ("girder", "growth", "cable", "deck", "joint", "limit")
    },
    "assess": lambda _: spanlife.assess(SITE),
    "limit advice": lambda _: spanlife.limit(20),
    "sweep": lambda _: spanlife.sweep(
        "girder", {"gvwl": [200, None], "crack": [4, 8], "vr": [0, 1]}
    ),
    "sweep of a limit": lambda _: spanlife.sweep("limit", {"years": [5, 20]}),
    "solve": lambda _: spanlife.solve("girder", "adtt", 30),
    "sensitivity": lambda _: spanlife.sensitivity("girder", {"crack": (1, 9)}, samples=32),
    "wim": weighings,
    "rainflow": record,
    "lines": lambda folder: spanlife.lines(
        written(folder, f"x (m),slow {TAGGED},fast\n0,0,0\n5,2,1\n9,0,0")
    ),
    "train": trained,
}


@pytest.mark.parametrize("kind", RESULTS)
def test_a_result_shows_itself_and_hides_no_decisive_warning(kind, tmp_path):
    result = RESULTS[kind](tmp_path)
    copy = pickle.loads(pickle.dumps(result))
    assert (copy, copy.model_dump_json()) == (result, result.model_dump_json())
    decisive = []
    for part in getattr(result, "points", [result]):
        flags = [one.decisive for one in getattr(part, "notices", ())]
        warnings = getattr(part, "warnings", ())
        decisive += [text for at, text in enumerate(warnings) if not flags or flags[at]]
    for shown in (result, copy):
        text, page = repr(shown), shown._repr_html_()
        assert text == str(shown)
        assert len(text) < 2500
        assert "<img" not in page
        for warning in decisive:
            assert warning in text
            assert warning in html.unescape(page.partition("<details>")[0])
        assert set(decisive) <= set(shown.to_frame().attrs["warnings"])
    assert result.to_frame(units="us").equals(copy.to_frame(units="us"))
    for name, chart in view_of(result, SYSTEMS["us"]).charts().items():
        if chart():
            figure = result.plot(name, units="us")
            assert figure.data
            assert '"@' not in figure.to_json()
            assert "<img" not in str(figure.to_dict())


def test_the_verdict_is_the_commands_own(command):
    for result, words in [
        (spanlife.run("girder", gvwl=350), ["run", "girder", "--set=gvwl=350"]),
        (spanlife.limit(20), ["limit", "--years=20"]),
        (spanlife.assess(CRACKED), ["assess", CRACKED]),
    ]:
        said = command(*words)[1].splitlines()[0]
        assert repr(result).splitlines()[0] == f"{type(result).__name__}: {said}"


def test_a_life_past_the_horizon_is_neither_the_horizon_nor_missing():
    swept = spanlife.sweep("girder", {"gvwl": ["15t", "35t"]})
    frame = swept.to_frame(units="tonnes")
    assert frame["gvwl (t)"].tolist() == [15, 35]
    assert frame["life (years)"].tolist() == [math.inf, swept.points[1].life_years]
    assert frame["past horizon"].tolist() == [True, False]
    assert "At 1 of them it is over 50 years." in repr(swept)
    assert "past the horizon" in swept.plot().layout.yaxis.title.text


def test_a_detail_that_cannot_be_assessed_keeps_its_row_and_has_no_life():
    frame = spanlife.assess(SITE | {"details": [DETAIL, {"name": "Unknown"}]}).to_frame()
    *_, row = frame.to_dict("records")
    assert (row["detail"], row["method"], row["past horizon"]) == ("Unknown", "Not assessed", False)
    assert math.isnan(row["life (years)"])


def test_tables_and_figures_are_in_the_units_asked_for(tmp_path):
    advice, counted = spanlife.limit(20), record(tmp_path)
    limits = advice.to_frame(units="tonnes").set_index("option")["limit (t)"]
    assert limits["limit"] == pytest.approx(advice.gvwl / KN_PER_TONNE)
    assert advice.plot(units="US").layout.xaxis.title.text == "Weight limit (US tons)"
    assert counted.to_frame(units="us")["range (ksi)"].max() == pytest.approx(20 / MPA_PER_KSI)
    assert max(counted.plot(units="us").data[0].x) == pytest.approx(20 / MPA_PER_KSI, rel=0.05)


def test_a_records_life_on_a_site_says_what_the_example_gave(tmp_path):
    assert "in place of yours" in repr(record(tmp_path, site={"adtt": 900}))


def test_a_slice_of_a_sweep_says_which_it_is(tmp_path):
    assert RESULTS["sweep"](tmp_path).plot("vr=1").layout.title.text.endswith("= 100%")


def test_what_cannot_be_drawn_is_refused_with_the_reason():
    advice = spanlife.limit(20)
    with pytest.raises(spanlife.InputError, match="choose from kn, tonnes, us"):
        advice.to_frame(units="imperial")
    with pytest.raises(spanlife.InputError, match="choose from life, risk, cost, range"):
        advice.plot("pie")
    with pytest.raises(spanlife.SpanlifeError, match="not a copy"):
        advice.model_copy().plot()


def test_a_changed_copy_does_not_speak_for_the_original():
    assert "3 years" in repr(spanlife.run("girder").model_copy(update={"life_years": 3.0}))


def test_a_site_shows_its_cracks_and_its_files_faults_as_text():
    assert "A crack is known at “Cover plate”" in repr(spanlife.Site.read(CRACKED))
    site = spanlife.Site(**SITE, trucks_weighed=30, unfinished=["A crack has no depth."])
    for shown in (repr(site), site._repr_html_()):
        assert "only 30 trucks" in shown
        assert "A crack has no depth." in shown
    assert "<img" not in site._repr_html_()


@pytest.mark.slow
def test_the_claims_are_still_a_list():
    claims = spanlife.validate("growth")
    assert claims == list(claims)
    assert claims.to_frame()["claim"].tolist() == [one.claim for one in claims]
    checks = sum(one.role == "check" for one in claims)
    assert f"Of {checks} checks against published values, {checks} hold." in repr(claims)
    assert claims.plot().data


def test_a_result_and_its_text_need_neither_pandas_nor_plotly():
    code = "import spanlife, sys; repr(spanlife.run('girder')); print(*sys.modules)"
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert not {"pandas", "plotly"} & set(run.stdout.split())
