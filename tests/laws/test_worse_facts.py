"""Worse facts never give a better answer, leaving one out does not either, and none is a cliff."""

import numpy as np
import pytest

import spanlife
from tests.support.bridges import (
    SEEDS,
    TODAY,
    assess,
    edited,
    life,
    limit,
    looseness,
    random_girder,
    random_site,
    saved,
)

pytestmark = pytest.mark.parametrize("seed", SEEDS)

WORSE = {
    "adtt": lambda by: lambda trucks: trucks * by,
    "bridge.impact": lambda by: lambda _: 0.15 * by,
    "details.0.modulus_m3": lambda by: lambda modulus: modulus / by,
}
WORSE_FOR_A_CRACK = {
    "lowest_c": lambda by: lambda degrees: degrees - 30 * (by - 1),
    "steel.t27j_c": lambda by: lambda degrees: degrees + 30 * (by - 1),
    "details.0.dead_load_mpa": lambda by: lambda stress: stress * by,
}


def worse_sites(site, by):
    """Each with one fact made worse by about this factor."""
    crack = site["details"][0].get("crack")
    changes = WORSE | (WORSE_FOR_A_CRACK if crack else {})
    found = {path: edited(site, path, change(by)) for path, change in changes.items()}
    last = "details.0.crack" + (".readings.-1" if crack and crack["readings"] else "")
    for size in ("depth_mm", "length_mm") if crack else ():
        found[size] = edited(site, f"{last}.{size}", lambda mm: mm * by)
    return found


def test_a_worse_fact_never_lengthens_a_life(seed):
    site = random_site(seed)
    usual = life(site)
    lives = {name: life(worse) for name, worse in worse_sites(site, 1.3).items()}
    lives["growth"] = life(site, growth=0.5)
    assert {name: years for name, years in lives.items() if years > 1.002 * usual} == {}
    assert usual in (0, 100) or min(lives.values()) < 0.9 * usual


def test_a_worse_fact_never_loosens_a_limit(seed):
    site = random_site(seed)
    years = min(round(1.5 * life(site)) + 1, 100)
    usual = looseness(limit(site, years))
    for inputs in ({"vr": 0.3}, {"adtt": 1.3 * site["adtt"]}, {"target_beta": 2.3}):
        assert looseness(limit(site, years, **inputs)) <= usual


def test_a_small_change_of_any_fact_changes_a_life_a_little(seed):
    site = random_site(seed)
    usual = life(site)
    lives = {name: life(worse) for name, worse in worse_sites(site, 1.002).items()}
    assert lives == pytest.approx(dict.fromkeys(lives, usual), rel=0.06, abs=0.1)


@pytest.mark.parametrize("stress", [0.5, 1])
@pytest.mark.parametrize("target_beta", [1, 2.5])
def test_a_cracked_detail_never_outlives_the_same_detail_when_new(seed, stress, target_beta):
    cracked = edited(random_site(seed, cracked=True), "adtt", lambda trucks: trucks / stress**3)
    cracked = edited(cracked, "details.0.modulus_m3", lambda modulus: modulus / stress)
    cracked = edited(cracked, "details.0.crack", lambda _: {"depth_mm": 0.3, "length_mm": 1})
    new = edited(cracked, "details.0.crack", None) | {"opened": 2026}
    assert life(cracked, target_beta=target_beta) <= life(new, target_beta=target_beta) + 1e-9


def test_growth_in_numbers_never_lengthens_the_life_under_a_steady_past(seed):
    site = random_site(seed, cracked=False)
    (steady,) = assess(site | {"volume_growth": 3}).with_steady_past
    counted = site | {"volume_growth": 3, "first_adtt": site["adtt"]}
    assert steady.years_left == assess(counted).details[0].lives()
    assert life(counted) <= life(site)
    assert assess(counted).with_steady_past == ()


def test_the_girders_life_never_rises_with_a_worse_fact_or_with_its_last_reading(seed):
    inputs = random_girder(seed)

    def years(**changes):
        return spanlife.limit(10, **inputs | changes).life_without_limit or 0

    earlier, _, last_mm = inputs["measured"].rpartition(" ")
    deeper = [years(measured=f"{earlier} {float(last_mm) * by}") for by in np.linspace(1, 1.3, 7)]
    assert (np.diff(deeper) <= 1e-3 * deeper[0]).all()
    worse = {"adtt": 1.3 * inputs["adtt"], "paris_c": 6e-12, "stress_cov": 0.15}
    for name, value in worse.items():
        assert years(**{name: value}) <= 1.01 * deeper[0]


OPTIONAL = ["opened", "steel", "lowest_c", "lanes", "details.0.kind", "details.0.width_mm"]


@pytest.mark.parametrize("cracked", [True, False])
def test_leaving_an_input_out_never_improves_the_advice_or_switches_the_model(seed, cracked):
    site = random_site(seed, cracked=cracked)
    years = min(round(1.5 * life(site)) + 1, 100)
    usual, answered = limit(site, years), 0
    for path in OPTIONAL:
        try:
            advice = limit(edited(site, path, None), years)
        except spanlife.InputError:
            continue
        answered += 1
        assert looseness(advice) <= looseness(usual), path
        assert (advice.governing, advice.surrogate, advice.quick) == ("Weld", None, None)
    assert answered >= 4


def test_a_crack_with_no_date_says_so_in_the_first_sentence(seed, command):
    site = edited(random_site(seed, cracked=True, readings=0), "details.0.crack.year", None)
    for words in (["assess"], ["limit", "--years=5", "--site"]):
        first = command(*words, saved(site), f"--set=today={TODAY}")[1].partition(". ")[0]
        assert "was measured today" in first or life(site) == 0
