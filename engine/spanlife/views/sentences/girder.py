"""The girder's answer and warnings, in words."""

from collections.abc import Iterator

from spanlife.decisions.site_study import is_assessed
from spanlife.fatigue.newman_raju import DEEPEST_VALID
from spanlife.papers.girder.scenario import GirderScenario
from spanlife.papers.girder.study import GirderStudy
from spanlife.reliability.index import failure_probability
from spanlife.sites.site import Site
from spanlife.study.notice import Notice, decisive, minor
from spanlife.study.result import Calculation
from spanlife.support.units import System
from spanlife.traffic.weights import growth_factors
from spanlife.views.sentences.about.girder import ABOUT, assumed_on
from spanlife.views.sentences.numbers import (
    chance_text,
    span_text,
    weight_text,
    years_text,
)
from spanlife.views.sentences.site import about_a_limit, site_notices
from spanlife.views.sentences.stand_ins import stand_ins, with_stand_ins
from spanlife.views.sentences.wording import Wording

LEFT_OUT = (
    "The girder paper's model leaves out fracture and weld toes, so a real crack's life can be "
    "far shorter."
)


def what_the_paper_leaves_out(site: Site | None) -> Notice:
    instead = (
        " Act on your site's assessment, which has both." if site and is_assessed(site) else ""
    )
    return decisive("no_fracture").says(LEFT_OUT + instead)


class GirderWording(Wording[GirderStudy, GirderScenario]):
    title = "Cracked girder"
    about = ABOUT
    design_unit = "simulated traffic scenarios"

    @property
    def subject(self) -> str:
        own_site = self.study.own_site
        if not (own_site and own_site.cracked_girder.bridge):
            return "The bridge is an example, calibrated to Nie et al. (2022)."
        if own_site.has_own_fleet:
            return "It is for your site as you described it."
        return "It is for your bridge as you described it, under the example's trucks."

    @property
    def caveat(self) -> str:
        """On a user's site, what the model leaves out is a warning instead."""
        return super().caveat if self.study.own_site else f"{LEFT_OUT} {super().caveat}"

    @property
    def assumed(self) -> tuple[str, ...]:
        return assumed_on(self.study.own_site) if self.study.own_site else ABOUT.assumed

    def answer(self, scenario: GirderScenario, result: Calculation) -> str:
        without_limit = None
        if not result.simulation and scenario.gvwl is not None and (self.model or result.quick):
            without_limit = self.study.predict(scenario.replace(gvwl=None), self.model)
        sentence = _life_sentence(scenario, result, without_limit, self.units)
        return with_stand_ins(sentence, stand_ins(self.study.own_site, scenario))

    def remarks(self, scenario: GirderScenario, result: Calculation) -> list[str]:
        if scenario.stress_distribution == "lognormal" or scenario.stress_cov:
            return []
        return ["The stress has no scatter, so its distribution changes nothing."]

    def notices(self, scenario: GirderScenario, result: Calculation) -> Iterator[Notice]:
        if site := self.study.own_site:
            yield from (what_the_paper_leaves_out(site), *site_notices(site))
        limits = scenario.limit_kn / growth_factors(scenario.growth, scenario.horizon)[[0, -1]]
        yield from about_a_limit(self.study.site.fleet, limits, scenario.vr, scenario.horizon)
        most = scenario.parameter("adtt").high
        if (within := int((scenario.trucks_a_day <= most).sum())) < scenario.horizon:
            yield minor("count_extrapolated", most=most, after=within).says(
                "The count passes {most:,.0f} trucks a day after {after:years}. From then on the "
                "road is assumed to carry any number, and multiple presence is extrapolated."
            )
        yield from crack_notices(scenario)


def _life_sentence(
    scenario: GirderScenario, result: Calculation, without_limit: Calculation | None, units: System
) -> str:
    life = result.life_years
    if life == 0:
        target = chance_text(float(failure_probability(scenario.target_beta)))
        return (
            f"The girder has already reached the target risk of {target}, whatever the limit: "
            f"the chance that the crack is through today is {chance_text(result.pf[0])}."
        )
    limit = (
        "no weight limit"
        if scenario.gvwl is None
        else f"a limit of {weight_text(scenario.gvwl, units)}"
    )
    gain = _gain(life, without_limit.life_years) if without_limit else ""
    return f"With {limit} the girder stays within the target risk for {span_text(result)}{gain}."


def _gain(life: float | None, without_limit: float | None) -> str:
    if without_limit is None:
        return ", as it does with none" if life is None else ""
    if life is None:
        return f", against {years_text(without_limit)} with none"
    gain = life - without_limit
    if gain < 1 / 12:
        return ", about the same as with none"
    return f", {years_text(gain).removesuffix(' years')} more than with none"


def crack_notices(scenario: GirderScenario) -> Iterator[Notice]:
    if scenario.aspect > 0.85:
        yield decisive("crack_too_round").says(
            "A crack this round flattens as it grows, and then grows faster. The model keeps its "
            "shape, so this life is too long."
        )
    if scenario.crack > DEEPEST_VALID * scenario.flange:
        yield decisive("crack_past_formula_depth").says(
            "The crack is over 80% of the way through the flange, which is past the range of the "
            "stress intensity formula. Treat the girder as failed until it is assessed."
        )
    if scenario.through_half_length_mm > scenario.half_width / 2:
        yield decisive("crack_past_formula_width").says(
            "The crack would grow across more than half the flange's width, which is past the "
            "range of the stress intensity formula."
        )
