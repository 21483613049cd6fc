"""Any detail of a site under any traffic."""

from dataclasses import replace

import numpy as np
import pytest

from spanlife.decisions.site_study import SITE_LIMIT
from spanlife.traffic.periods import Traffic
from spanlife.traffic.policy import NO_LIMIT, Policy
from spanlife.traffic.ready import READY_FLEETS
from tests.support.cracks import assessed, site_with
from tests.support.limits import decision, girder

DETAILS = {"modulus_m3": 0.048}, {"crack": {"depth_mm": 3, "length_mm": 16}}
SITE = site_with(*DETAILS, {"crack": {"depth_mm": 3}, "width_mm": None})


def details_of(site):
    study = SITE_LIMIT.on(site)
    return study.all_details(study.scenario({}))


@pytest.fixture(params=["uncracked", "cracked", "the paper's girder"])
def detail(request):
    index = ["uncracked", "cracked"].index(request.param) if "cracked" in request.param else None
    return girder(decision()) if index is None else details_of(SITE)[index]


def test_a_policy_gives_the_assessments_own_answers():
    sound, cracked, _ = assessed(SITE, gvwl=400, vr=0.5).details
    lives = [one.risk(Policy(400, 0.5)).life for one in details_of(SITE)]
    assert lives == [sound.reliability.life_years, cracked.crack.life_years]


def test_a_policy_that_starts_later_changes_nothing_before_then(detail):
    free, now, later = (
        detail.risk(policy)
        for policy in (
            Policy(violation_rate=0.1),
            Policy(400, 0.1),
            Policy(400, 0.1, after_years=2),
        )
    )
    years = np.array([1.0, 2.0])
    assert later.pf(years) == pytest.approx(free.pf(years), rel=5e-3)
    assert free.life < later.life < now.life
    if not (detail.is_cracked and detail.name):  # One slope, so the years scale with the damage
        assert later.life == pytest.approx(2 + (free.life - 2) * now.life / free.life, rel=1e-3)


@pytest.mark.parametrize("index", [0, 1])
def test_a_period_with_another_fleet_gives_that_fleets_damage(index):
    """A crack's future does not depend on its past. Any other detail's years scale with it."""
    ours, theirs = (
        details_of(site_with(*DETAILS, fleet=f))[index] for f in ("FLM4-medium", "FLM4-long")
    )
    (period,) = ours.traffic.periods
    other = Traffic((replace(period, fleet=READY_FLEETS["FLM4-long"]),))
    repaired = [one.after_repair("E'", NO_LIMIT).life for one in (ours, theirs)]
    expected = theirs.risk(NO_LIMIT).life
    if not ours.is_cracked:
        expected = ours.risk(NO_LIMIT).life * repaired[1] / repaired[0]
    assert ours.risk_under(other).life == pytest.approx(expected, rel=0.02)


def test_a_repair_starts_a_new_life_by_its_curves_constant(detail):
    low, high = (detail.after_repair(category, NO_LIMIT) for category in ("E'", "E"))
    assert low.pf_by(0) < 1e-100
    assert high.pf_by(11 / 3.9 * low.life / 2) == pytest.approx(low.pf_by(low.life / 2), rel=1e-3)
