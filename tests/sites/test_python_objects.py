"""A site in Python: a `Site`, a dict and a file's path are interchangeable."""

import json
from pathlib import Path

import pytest

import spanlife
from spanlife import InputError, Site

FILES = Path(__file__).parents[1] / "stored" / "interface-files"
FILE = FILES / "plain-site.json"
FIELDS = json.loads(FILE.read_text("utf-8"))
del FIELDS["format_version"], FIELDS["kind"]
CALLS = {
    "assess": lambda site: spanlife.assess(site),
    "limit": lambda site: spanlife.limit(20, site=site),
    "run": lambda site: spanlife.run("assessment", site=site),
    "sweep": lambda site: spanlife.sweep("assessment", {"vr": [0, 0.3]}, site=site),
    "rainflow": lambda site: spanlife.rainflow(FILES / "gauge.csv", hours=1, site=site),
}


@pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)
def test_a_site_a_dict_and_a_path_give_one_answer(call):
    assert call(Site(**FIELDS)) == call(FIELDS) == call(str(FILE))


@pytest.mark.parametrize("call", [*CALLS.values(), lambda s: spanlife.train("girder", site=s)])
def test_what_is_no_site_is_refused(call):
    with pytest.raises(InputError, match="site=3: must be a Site, a dict or a file's path"):
        call(3)
    with pytest.raises(InputError, match="adt: there is no such key"):
        call(FIELDS | {"adt": 900})


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: Site(adtt=-1), "adtt: must be greater than 0"),
        (
            lambda: Site(details=[{"name": "A", "crack": {}}]),
            "crack of detail 1 .*needs `depth_mm`",
        ),
        (lambda: Site(format_version=9), "needs a newer Spanlife"),
        (lambda: Site().changed(fleet="Mars"), "unknown fleet"),
        (lambda: Site().with_detail({"name": "A"}), "must be a detail's name"),
        (lambda: Site().with_traffic("may.csv"), "must be what `spanlife.wim` returns"),
        (lambda: setattr(Site(), "adtt", 5), "frozen"),
        (lambda: Site.read(FIELDS), "must be a file's path"),
        (lambda: spanlife.assess(None), "must be a Site"),
        (lambda: spanlife.wim(FILES / "weighings.csv", save=Site()), "save=.*a file's path"),
        (lambda: spanlife.lines([0, 1]), "file=.*a file's path"),
    ],
)
def test_bad_input_gives_one_line_and_no_other_traceback(attempt, message):
    with pytest.raises(InputError, match=message) as caught:
        attempt()
    assert "\n" not in str(caught.value)
    assert caught.value.__context__ is None or caught.value.__suppress_context__


def test_weighings_give_a_site_the_traffic_that_they_give_its_file(tmp_path):
    site, file = Site(**FIELDS), str(tmp_path / "site.json")
    site.save(file)
    assert Site.read(file) == site
    survey = spanlife.wim(FILES / "weighings.csv", save=file)
    assert Site.read(file) == site.with_traffic(survey) != site


def test_an_unchecked_copy_does_not_get_its_originals_answer():
    site = Site(**FIELDS)
    assert site.tag
    copy = site.model_copy(update={"opened": 1960})
    assert spanlife.assess(copy) == spanlife.assess(FIELDS | {"opened": 1960})
