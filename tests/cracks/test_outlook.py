"""Any detail under any weight limit."""

import numpy as np
import pytest

from spanlife.assessment.site_risk import Rule, left_out, outlooks
from spanlife.assessment.study import AssessmentStudy
from tests.support.cracks import assessed, site_with

SITE = site_with(
    {"modulus_m3": 0.048},
    {"crack": {"depth_mm": 3, "length_mm": 16}},
    {"crack": {"depth_mm": 3}, "width_mm": None},
)
CRACKED, SOUND = outlooks(SITE, AssessmentStudy(SITE).scenario({}))


def test_the_governing_detail_is_first_and_one_that_lacks_an_input_is_named():
    assert (CRACKED.name, SOUND.name, left_out(SITE)) == ("Detail 2", "Detail 1", ["Detail 3"])


def test_a_rule_gives_the_assessments_own_answers():
    sound, cracked, _ = assessed(SITE, gvwl=400, vr=0.5).details
    assert CRACKED.under(Rule(400, 0.5)).life_years == cracked.crack.life_years
    assert SOUND.under(Rule(400, 0.5)).life_years == sound.reliability.life_years
    assert SOUND.plans(Rule(400, 0.5)) == sound.plans


def test_a_truck_that_returns_at_its_own_weight_does_the_damage_that_it_did():
    """The heaviest of FLM4's lorries, 490 kN, is the only one that 470 kN turns away."""
    shares = np.array([[0, 0, 0.3 * (490 / 470) ** 3, 0, 0]])
    for outlook in (CRACKED, SOUND):
        free, away, back = (
            outlook.under(rule).life_years for rule in (Rule(), Rule(470, 0), Rule(470, 0, shares))
        )
        assert away > 1.5 * free
        assert back == pytest.approx(free, rel=0.06)


def test_a_repair_starts_a_new_life_by_the_cube_of_its_category():
    low, high = (CRACKED.after_repair(category, Rule()) for category in (36, 45))
    assert low.pf[0] < 1e-100
    assert high.life_years == pytest.approx(low.life_years * (45 / 36) ** 3)
    assert CRACKED.after_repair("B", Rule()).life_years is None
