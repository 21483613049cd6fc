"""The laws hold by each code, and the one that the site names decides everything."""

import json
import math

import pytest

from tests.support.bridges import SEEDS, TODAY, assess, edited, limit, looseness, random_site, saved

pytestmark = [
    pytest.mark.parametrize("seed", SEEDS[:3] if len(SEEDS) == 5 else SEEDS),
    pytest.mark.parametrize("code", ["aashto", "eurocode", "jcss"]),
]


def life(site, **inputs):
    return min(assess(site, **inputs).details[0].life, 100)


def site_by(code, seed):
    """Its stress is raised until it has a life that a limit can matter to."""
    site = random_site(seed, cracked=False) | {"code": code}
    while life(site) > 40:
        site = edited(site, "details.0.modulus_m3", lambda modulus: modulus / 1.1)
    return site


def test_the_limits_lives_are_the_assessments_own(seed, code):
    site = site_by(code, seed)
    advice = limit(site, min(math.ceil(1.3 * life(site)) + 1, 100), proposed=250)
    assert (advice.code, advice.life_without_limit) == (code, pytest.approx(life(site)))
    assert (advice.life_with_proposed or 100) == pytest.approx(life(site, gvwl=250) or 100)
    assert advice.act_now == (life(site) == 0)


def test_setting_the_code_is_as_naming_it_in_the_file(seed, code, command):
    site = site_by(code, seed)
    other = saved(site | {"code": "jcss" if code == "aashto" else "aashto"})
    words = "--site", other, f"--set=code={code}", f"--set=today={TODAY}", "--json"
    by_setting = json.loads(command("limit", "--years=30", *words)[1])
    by_file = json.loads(limit(site, 30).model_dump_json())
    for key in ("outcome", "gvwl", "life_years", "options", "cheapest", "warnings", "code"):
        assert by_setting[key] == by_file[key]
    run = json.loads(command("run", "assessment", "--site", saved(site), words[3], "--json")[1])
    assert run["life_years"] == pytest.approx(life(site))


def test_a_worse_fact_never_gives_a_better_answer(seed, code):
    site = site_by(code, seed)
    years = min(math.ceil(1.3 * life(site)) + 1, 100)
    usual = limit(site, years)
    for worse in ({"adtt": 1.2 * site["adtt"]}, {"growth": 0.5}, {"vr": 0.3}):
        assert life(site, gvwl=300, **worse) <= life(site, gvwl=300)
        assert looseness(limit(site, years, **worse)) <= looseness(usual)
    assert life(site, growth=0.5) < life(site) or life(site) == 0


def test_a_factor_on_the_stresses_is_as_a_weaker_section(seed, code):
    site = site_by(code, seed)
    weaker = edited(site, "details.0.modulus_m3", lambda modulus: modulus / 1.05)
    scaled = limit(site, 10, stress_factor=1.05).life_without_limit
    assert scaled == pytest.approx(life(weaker), rel=0.02, abs=0.2)


def test_a_limit_changes_nothing_that_is_used_already(seed, code):
    free, limited = (assess(site_by(code, seed), **rule).details[0] for rule in ({}, {"gvwl": 150}))
    assert limited.urgency[2] == free.urgency[2]
    assert limited.life > free.life or free.life == 0


def test_a_known_crack_is_judged_by_fracture_mechanics_whatever_the_code(seed, code):
    site = random_site(seed, cracked=True, readings=0)
    plain, coded = limit(site), limit(site | {"code": code})
    assert (coded.gvwl, coded.life_without_limit) == (plain.gvwl, plain.life_without_limit)


def test_a_detail_that_lacks_its_codes_inputs_is_named_in_the_first_sentence(seed, code, command):
    site = site_by(code, seed)
    lacking = {"name": "Other", "at_m": 3, "modulus_m3": 0.001, "lane_shares": [0.5]}
    lacking |= {"aashto": {"eurocode": 36}, "eurocode": {"aashto": "E'"}, "jcss": {}}[code]
    site["details"].append(lacking)
    first = command("limit", "--years=5", "--site", saved(site))[1].partition("\n")[0]
    assert "leaving out “Other”" in first
    assert "could be assessed" in command("assess", saved(site))[1].partition("\n")[0]
