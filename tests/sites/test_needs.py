"""The engine, the warnings and the form agree on what a site lacks."""

import random
from typing import get_args

import pytest

from parts.own.draft import Draft
from parts.own.faults import needs_of
from spanlife.assessment.study import AssessmentStudy
from spanlife.sites import needs
from spanlife.sites.site import Site
from spanlife.support.errors import InputError
from spanlife.views.sentences.assessment.warnings import assessment_notices
from tests.support.bridges import TODAY, random_site

GIRDERS = {"count": 5, "spacing_m": 2.3, "shape": "W36x150", "slab_mm": 190, "composite": True}
RECORD = {"hours": 200, "ranges_mpa": [12], "counts": [5000]}
FORM_FIELDS = {
    "bridge": "spans_m",
    "modulus_m3": "girders",
    "lane_shares": "girders",
    "aashto": "kind",
}
"""The field that the form asks for, where it is not the key itself."""


def site_with_gaps(seed):
    rng, site = random.Random(seed), random_site(seed, cracked=seed % 3 == 0, readings=0)
    detail = site["details"][0]
    detail |= {"aashto": "E", "eurocode": 56, "truck_range_mpa": 30, "record": RECORD}
    detail["lines"] = {"lanes": [{"positions_m": [0, 10, 20], "ordinates": [0, 0.05, 0]}]}
    site["bridge"]["girders"], site["trucks_weighed"] = GIRDERS, 5000
    for holder, chance, keys in (
        (detail, 0.8, ["lines", "record", "truck_range_mpa"]),
        (detail, 0.5, ["kind", "aashto", "eurocode"]),
        (detail, 0.2, ["at_m", "modulus_m3", "lane_shares", "thickness_mm", "width_mm"]),
        (site["bridge"], 0.7, ["girders"]),
        (site, 0.5, ["trucks_weighed"]),
        (site, 0.1, ["opened", "adtt", "bridge"]),
    ):
        for key in keys:
            if rng.random() < chance:
                del holder[key]
    return Site.model_validate(site)


@pytest.mark.parametrize("seed", range(60))
def test_a_method_is_null_exactly_when_it_lacks_a_key_and_the_form_names_the_same(seed):
    site = site_with_gaps(seed)
    detail, study = site.details[0], AssessmentStudy(site)
    scenario = study.scenario({"today": TODAY})
    lacking = needs.for_any_life(site, detail)
    asked = {fault.path[-1] for fault in needs_of(Draft.of(site))}
    assert asked == {FORM_FIELDS.get(key, key) for key in lacking}
    if keys := needs.for_site(site):
        with pytest.raises(InputError, match=".*".join(f"`{key}`" for key in keys)):
            study.assess(scenario)
        return
    assessment = study.assess(scenario)
    found = assessment.details[0]
    for method in get_args(needs.MethodName):
        if not (detail.is_cracked and method == "reliability"):
            assert (getattr(found, method) is None) == bool(needs.for_method(site, detail, method))
    assert bool(found.crack or found.lives()) == (not lacking)
    if lacking:
        notices = assessment_notices(site, assessment)
        assert any(one.decisive and one.code.startswith("no_") for one in notices)


def test_the_form_asks_about_a_draft_that_is_not_valid():
    draft = Draft.of(None)
    draft.put(("adtt",), -1)
    draft.put(("bridge",), {"girders": {"count": 1}})
    draft.put(("details",), [{"at_m": 0, "inspections": [{"found": True}, {}]}])
    assert [fault.path for fault in needs_of(draft)] == [("details", 0, "crack")]
