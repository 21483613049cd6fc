"""The weight limit for an assessed site, in words."""

import math
from collections.abc import Iterator

from spanlife.assessment.cracks.inputs import readings_of
from spanlife.assessment.model import DetailModel
from spanlife.decisions.decision import within_horizon
from spanlife.decisions.site_study import SiteLimitScenario, SiteLimitStudy
from spanlife.study.notice import Notice, decisive
from spanlife.study.result import Calculation
from spanlife.views.sentences.assessment.answer import faulty_record_text
from spanlife.views.sentences.assessment.codes import fleet_counts
from spanlife.views.sentences.assessment.names import code_text
from spanlife.views.sentences.assessment.warnings import assessment_notices
from spanlife.views.sentences.assessment.wording import AssessmentWording
from spanlife.views.sentences.limit.options import advised_label
from spanlife.views.sentences.limit.wording import LimitWording
from spanlife.views.sentences.numbers import life_text, limit_text, named
from spanlife.views.sentences.stand_ins import assumed_fleet_text
from spanlife.views.sentences.wording import Rows


class SiteLimitWording(LimitWording[SiteLimitStudy, SiteLimitScenario]):
    title = "Weight limit"
    about = AssessmentWording.about

    @property
    def subject(self) -> str:
        return AssessmentWording(self.study.assessment, self.units).subject

    @property
    def caveat(self) -> str:
        return AssessmentWording(self.study.assessment, self.units).caveat

    def qualified(self, sentence: str, scenario: SiteLimitScenario) -> str:
        site, decision = self.study.site, self.decision(scenario)
        judged = {one.name: one.model.detail for one in self.study.details(scenario)}
        sentence = sentence.removesuffix(".")
        if not decision.act_now:
            faulty = [name for name, one in judged.items() if one.record and one.record.is_faulty]
            fleet = assumed_fleet_text(site) if self._fleet_counts(scenario) else ""
            sentence = faulty_record_text(faulty) + sentence + fleet
            if undated := [
                name for name, one in judged.items() if one.crack and not one.last_read_in
            ]:
                when = "then" if decision.start else "today"
                sentence += f", if the crack at {named(undated)} was measured {when}"
        if others := [one.name for one in site.details if one.name not in judged]:
            sentence += f", leaving out {named(others)}"
        return f"{sentence}."

    def remarks(self, scenario: SiteLimitScenario, result: Calculation) -> list[str]:
        return super().remarks(scenario, result) + [self.methods_text(scenario)] * (
            not result.simulation
        )

    def methods_text(self, scenario: SiteLimitScenario) -> str:
        criterion = scenario.for_assessment().criterion(self.study.site)
        said = (
            "A known crack's life is by fracture mechanics, and any other detail's by "
            f"{code_text(criterion)}."
        )
        if criterion.code is None:
            return f"{said} The site names no code, and AASHTO's or Eurocode's life can differ."
        return said

    def _fleet_counts(self, scenario: SiteLimitScenario) -> bool:
        assessment = self.study.assessment.assess(scenario.for_assessment())
        return self._is_limited(scenario) or fleet_counts(assessment)

    def _is_limited(self, scenario: SiteLimitScenario) -> bool:
        return self.decision(scenario).outcome != "no_limit_needed" or bool(scenario.proposed)

    def tables(self, scenario: SiteLimitScenario, result: Calculation) -> dict[str, Rows]:
        return {"Each detail's life": self.detail_rows(scenario)} | super().tables(scenario, result)

    def own_notices(self, scenario: SiteLimitScenario) -> Iterator[Notice]:
        site, decision = self.study.site, self.decision(scenario)
        judged = {one.name for one in self.study.all_details(scenario)}
        if lacking := tuple(one.name for one in site.details if one.name not in judged):
            yield decisive("details_left_out", names=lacking).says(
                "This limit says nothing of {names:named}, for which inputs are missing."
            )
        policy = decision.policy(decision.limit_kn)
        for other in self.study.all_details(scenario) if scenario.detail else ():
            if other.risk(policy).life < min(scenario.years, decision.life_under(policy)):
                yield decisive("other_detail_falls_short", names=(other.name,)).says(
                    "This limit is for one detail. Under it, {names:named} does not last the years "
                    "required."
                )
        assessment = self.study.assessment.assess(scenario.for_assessment())
        yield from assessment_notices(site, assessment, is_limited=self._is_limited(scenario))
        recorded = tuple(
            one.name for one in self.study.details(scenario) if one.model.detail.record
        )
        if recorded and not scenario.gvwl:  # With a limit posted, the assessment says this.
            yield decisive("record_ignores_limit", names=recorded).says(
                "A strain record does not tell its trucks' weights, so no limit is credited at "
                "{names:named}."
            )
        if (limit_kn := decision.advice.gvwl) and decision.life(1.05 * limit_kn) < 0.7 * min(
            decision.life(limit_kn), scenario.horizon
        ):
            yield decisive("limit_under_a_common_weight").says(
                "The limit lies just under a weight that many of this fleet's trucks share, as a "
                "code's standard lorries do. Real weights spread, so find the limit from weighed "
                "trucks."
            )

    def detail_rows(self, scenario: SiteLimitScenario) -> Rows:
        """Every detail under each limit in question, the governing one first."""
        decision, limits = self.decision(scenario), {"No limit": math.inf}
        for name, limit_kn in (
            ("Posted", scenario.gvwl),
            (advised_label(decision), decision.advice.gvwl),
            ("Proposed", scenario.proposed),
        ):
            if limit_kn:
                limits[f"{name}: {limit_text(limit_kn, self.units)}"] = limit_kn
        rows, advised = [("Detail", "Crack", *limits)], decision.policy(decision.limit_kn)
        for detail in sorted(
            self.study.all_details(scenario), key=lambda one: one.risk(advised).life
        ):
            lives = (detail.risk(decision.policy(limit_kn)).life for limit_kn in limits.values())
            cells = (life_text(within_horizon(life), scenario.horizon) for life in lives)
            if detail.has_infinite_life:
                cells = ("infinite" for _ in limits)
            rows.append((detail.name, self._crack_text(detail.model), *cells))
        return rows

    def _crack_text(self, model: DetailModel) -> str:
        """Its last reading."""
        if not model.detail.crack:
            return "None known"
        last = readings_of(model)[-1]
        sizes = [
            f"{self.units.size.text(size_mm)} {measure}"
            for size_mm, measure in zip(last.sizes_mm, ("deep", "long"), strict=True)
            if size_mm
        ]
        return ", ".join(sizes) + (f", in {math.floor(last.years)}" if last.years else "")
