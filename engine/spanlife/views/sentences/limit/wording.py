"""What the wording of every weight limit shares. A subclass adds what its model must say."""

import math
from abc import abstractmethod
from collections.abc import Iterator
from typing import Any, TypeVar

from spanlife.decisions.advice import Advice
from spanlife.decisions.decision import LimitDecision, within_horizon
from spanlife.decisions.options import options_for
from spanlife.decisions.study import L, LimitStudy
from spanlife.study.notice import Notice, decisive, decisive_first
from spanlife.study.result import Calculation
from spanlife.views.sentences.limit import advice
from spanlife.views.sentences.limit.options import option_rows, subject_text
from spanlife.views.sentences.limit.tables import policy_rows
from spanlife.views.sentences.notices import with_keys
from spanlife.views.sentences.wording import Rows, Wording

T = TypeVar("T", bound=LimitStudy[Any])


class LimitWording(Wording[T, L]):
    @abstractmethod
    def qualified(self, sentence: str, scenario: L) -> str:
        """A headline, with all that it rests on and the user did not give."""

    @abstractmethod
    def own_notices(self, scenario: L) -> Iterator[Notice]: ...

    def decision(self, scenario: L) -> LimitDecision:
        """A simulation checks the advice of the usual model."""
        return self.study.decision(scenario, self.model or self.study.find_model())

    def answer(self, scenario: L, result: Calculation) -> str:
        decision = self.decision(scenario)
        sentence = advice.advice_text(decision, self.units)
        if result.simulation:
            subject = subject_text(decision, decision.limit_kn)
            sentence = advice.simulated_text(subject, scenario.years, result, self.units)
        return self.qualified(sentence, scenario)

    def remarks(self, scenario: L, result: Calculation) -> list[str]:
        if result.simulation:
            return [advice.STRENGTH_RATING]
        return advice.all_remarks(self.decision(scenario), self.units)

    def notices(self, scenario: L, result: Calculation | None = None) -> tuple[Notice, ...]:
        posted = _about_the_posted_limit(self.decision(scenario))
        return decisive_first(
            [
                *_if_the_years_have_passed(self.decision(scenario)),
                *posted,
                *self.own_notices(scenario),
            ]
        )

    def tables(self, scenario: L, result: Calculation) -> dict[str, Rows]:
        if result.simulation:
            return {}
        decision = self.decision(scenario)
        return {
            "The options": option_rows(options_for(decision), self.units),
            "Policies side by side": policy_rows(decision, self.units),
        }

    def brief(self, scenario: L, result: Calculation) -> dict[str, str]:
        return {} if result.simulation else advice.brief(self.decision(scenario), self.units)

    def brief_tables(self, scenario: L, result: Calculation) -> dict[str, Rows]:
        rows = option_rows(options_for(self.decision(scenario)), self.units, briefly=True)
        return {advice.OPTIONS_QUESTION: rows}

    def full_advice(self, scenario: L) -> Advice:
        """For programs, which get the options and the warnings with the advice."""
        decision = self.decision(scenario)
        notices = (*self.notices(scenario), *_if_loads_are_split(decision))
        options, proposed = options_for(decision), scenario.proposed
        return Advice(
            **dict(decision.advice),
            warnings=with_keys(notices),
            notices=notices,
            options=options.all,
            cheapest=options.cheapest.name if options.cheapest else None,
            break_even=options.break_even,
            life_with_proposed=within_horizon(decision.life(proposed)) if proposed else None,
        )


def _if_the_years_have_passed(decision: LimitDecision) -> Iterator[Notice]:
    if decision.years_passed >= decision.scenario.years and not decision.act_now:
        yield decisive("years_passed", since=f"{decision.start:%B %Y}").says(
            "The years required count from {since} and have all passed, so the outcome and the "
            "options say nothing of today."
        )


def _about_the_posted_limit(decision: LimitDecision) -> Iterator[Notice]:
    posted_kn, limit_kn = decision.scenario.limit_kn, decision.limit_kn
    if decision.keeps_posted_limit and not math.isclose(limit_kn, posted_kn):
        found = {} if math.isinf(limit_kn) else {"limit_kn": limit_kn}
        allowed = "allows {limit_kn:limit}" if found else "needs no limit"
        yield decisive("posted_limit_kept", posted_kn=posted_kn, **found).says(
            f"Fatigue alone {allowed}. The {{posted_kn:limit}} posted now is stricter, and must "
            "stay if it was set for strength, so every option keeps it."
        )


def _if_loads_are_split(decision: LimitDecision) -> Iterator[Notice]:
    """People read this among the remarks."""
    found = decision.advice
    limit_kn = found.gvwl or found.gvwl_at_vr_needed
    vr = decision.scenario.vr if found.gvwl else found.vr_needed or 0
    if limit_kn and (life := decision.life_cut_by_split_loads(limit_kn, vr)) is not None:
        which = "the limit advised" if found.gvwl else "the enforced limit"
        yield decisive("split_loads", life=life).says(
            "Trucks over the limit take a detour or split their loads. If they all split them and "
            f"still cross, {which} gives {{life:years}}."
        )
