"""The growth study's answer and warnings, in words."""

from collections.abc import Iterator, Mapping

from spanlife.papers.growth.crossing import turned_away_share
from spanlife.papers.growth.mixture import StressMixture
from spanlife.papers.growth.scenario import FITTED_ADTT, GrowthScenario
from spanlife.papers.growth.study import GrowthStudy
from spanlife.study.notice import Notice, decisive
from spanlife.study.pins import Pins
from spanlife.study.result import Calculation
from spanlife.views.sentences.about.growth import ABOUT
from spanlife.views.sentences.numbers import span_text, weight_text
from spanlife.views.sentences.site import traffic_notices, turned_away
from spanlife.views.sentences.stand_ins import traffic_stand_ins, with_stand_ins
from spanlife.views.sentences.wording import Wording

_NOT_THE_SITES_BRIDGE = decisive("not_your_bridge").says(
    "This study puts the site's trucks on an example concrete span with no crack. Its life says "
    "nothing of your girder: for that, set the weights' growth in the girder study."
)
_HARDLY_ANY = 1e-4  # of all trucks
_FIRST_ADTT = 500
_REFIT = (
    "Its example had stresses 23% higher, so the same inputs look safer now than they did. "
    f"Today's example matches the paper at {FITTED_ADTT:,.0f} trucks a day."
)
SAVED_BEFORE_REFIT = f"This scenario was saved by release 0.1.0. {_REFIT}"
PERHAPS_SAVED_BEFORE_REFIT = (
    f"This file may have been saved by release 0.1.0, whose default was {_FIRST_ADTT} trucks a "
    f"day. {_REFIT}"
)


class GrowthWording(Wording[GrowthStudy, GrowthScenario]):
    title = "Heavier trucks"
    about = ABOUT
    design_unit = "road profiles"

    @property
    def subject(self) -> str:
        if (own_site := self.study.own_site) is None:
            return "The bridge and its trucks are an example, calibrated to Yan et al. (2017)."
        trucks = "yours" if own_site.has_own_fleet else "the Wisconsin fleet"
        return f"The trucks are {trucks}. The span is an example, calibrated to Yan et al. (2017)."

    @property
    def assumed(self) -> tuple[str, ...]:
        """The assumptions. On a site, the example's first one, which is about its fleet, goes."""
        if self.study.own_site is None:
            return ABOUT.assumed
        legal = "Legal weights are China's, by the number of axles."
        return "The span is the example's, and not the site's.", legal, *ABOUT.assumed[1:]

    def answer(self, scenario: GrowthScenario, result: Calculation) -> str:
        own_site = self.study.own_site
        weights = (
            f"weights growing {scenario.growth:g}% a year" if scenario.growth else "today's weights"
        )
        overload = "no" if scenario.overload is None else f"a {scenario.overload:g}%"
        limits = f" and {overload} overload limit"
        if scenario.gvwl is not None:
            posted = f"a weight limit of {weight_text(scenario.gvwl, self.units)}"
            limits = f" and {posted}" if scenario.overload is None else f", {posted}{limits}"
        way = ", by the whole spectrum" if scenario.sampling == "spectrum" else ""
        span = (
            f"an example {scenario.span:g} m concrete span, not your bridge,"
            if own_site
            else "the span"
        )
        sentence = (
            f"With {weights}{limits}, {span} stays within the target risk for "
            f"{span_text(result)}{way}."
        )
        return with_stand_ins(sentence, traffic_stand_ins(own_site, scenario) if own_site else [])

    def remarks(self, scenario: GrowthScenario, result: Calculation) -> list[str]:
        return list(self._idle_inputs(scenario))

    def _idle_inputs(self, scenario: GrowthScenario) -> Iterator[str]:
        """Why an input hardly matters, for each that does not."""
        if scenario.sampling == "published" and scenario.stress_cov != GrowthScenario.stress_cov:
            yield "The scatter of the stress counts over the whole spectrum, and not as published."
        if scenario.gvwl is None:
            yield "No weight limit is posted, so the violation rate changes nothing."
            return
        obeyed, ignored = (
            turned_away_share(self.study.site, scenario.replace(vr=vr)).max() for vr in (0, 1)
        )
        if obeyed - ignored <= _HARDLY_ANY:
            allowed = "" if scenario.overload is None else " that the overload limit lets through"
            yield f"The weight limit and its violators matter little: few trucks{allowed} reach it."

    def notices(self, scenario: GrowthScenario, result: Calculation) -> Iterator[Notice]:
        if self.study.own_site:
            yield from (_NOT_THE_SITES_BRIDGE, *traffic_notices(self.study.own_site))
        if scenario.overload is None and (scenario.gvwl is None or scenario.vr == 1):
            return
        today, last = turned_away_share(self.study.site, scenario)[[0, -1]]
        if scenario.overload is not None:
            obeyed = " It also assumes no violators of the overload limit."
            yield turned_away(today, last, scenario.horizon, obeyed)
        elif last > _HARDLY_ANY:
            yield turned_away(today, last, scenario.horizon)


def is_result_before_refit(study: str, fields: Mapping[str, object]) -> bool:
    """Whether release 0.1.0 printed this result for the example. Later ones add `advised`."""
    is_for_example = study == GrowthStudy.name and not fields.get("site")
    return is_for_example and "pf" in fields and "advised" not in fields


def may_be_pins_before_refit(pins: Pins) -> bool:
    """A file of pins does not name its release, so the old default is the only sign."""
    is_for_example = pins.study == GrowthStudy.name and not pins.site
    return is_for_example and any(one.inputs.get("adtt") == _FIRST_ADTT for one in pins.scenarios)


def samplings(*results: Calculation) -> str:
    """Why the two ways of sampling differ, given a result by each."""
    beta = {result.inputs["sampling"]: result.beta[-1] for result in results}
    return (
        f"In year {results[0].years[-1]}, β is {beta['published']:.2f} as published and "
        f"{beta['spectrum']:.2f} over the whole spectrum. The paper draws one truck and holds "
        "it for the whole life, so a bridge may get only very heavy trucks, or only light ones; "
        "over the spectrum, millions of trucks average out."
    )


def mixture_note(mixture: StressMixture, by_quadrature: Calculation) -> str:
    return (
        f"The mixture is fitted at {mixture.scenario.speed:g} km/h with no limit, and has "
        f"{len(mixture.components)} components by BIC ({mixture.by_aic} by AIC). At the default "
        f"traffic it gives β = {mixture.final_beta():.2f} in year 100, where the quadrature used "
        f"here gives {by_quadrature.beta[-1]:.2f}. The 32 MPa cut-off is not applied."
    )
