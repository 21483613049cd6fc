"""The weight limit by the girder paper's model, in words."""

from collections.abc import Iterator

from spanlife.papers.girder.limit.scenario import LimitScenario
from spanlife.papers.girder.limit.study import GirderLimitStudy
from spanlife.study.notice import Notice, decisive, minor
from spanlife.study.result import Calculation
from spanlife.views.sentences.assessment import crack_warnings as of_readings
from spanlife.views.sentences.girder import GirderWording, crack_notices, what_the_paper_leaves_out
from spanlife.views.sentences.inspection import trend_notice
from spanlife.views.sentences.limit.wording import LimitWording
from spanlife.views.sentences.site import site_notices
from spanlife.views.sentences.stand_ins import stand_ins, with_stand_ins


class GirderLimitWording(LimitWording[GirderLimitStudy, LimitScenario]):
    title = "Weight limit"
    about = GirderWording.about

    @property
    def subject(self) -> str:
        return GirderWording(self.study.girder, self.units).subject

    @property
    def assumed(self) -> tuple[str, ...]:
        return GirderWording(self.study.girder, self.units).assumed

    def qualified(self, sentence: str, scenario: LimitScenario) -> str:
        if (site := self.study.own_site) is None:
            return sentence
        by_paper = f"{sentence.removesuffix('.')}, by the girder paper's model with no fracture."
        return with_stand_ins(by_paper, stand_ins(site, scenario))

    def notices(
        self, scenario: LimitScenario, result: Calculation | None = None
    ) -> tuple[Notice, ...]:
        if not (result and result.simulation and scenario.history):
            return super().notices(scenario)
        unchecked = minor("readings_not_checked").says(
            "The simulation checks the traffic's damage. What the readings say of the crack is "
            "taken over from the advice, and is not checked."
        )
        return *super().notices(scenario), unchecked

    def own_notices(self, scenario: LimitScenario) -> Iterator[Notice]:
        site = self.study.own_site
        yield from crack_notices(scenario.replace(crack=max(scenario.depths_mm)))
        yield from self._about_the_readings(scenario)
        yield what_the_paper_leaves_out(site)
        yield from site_notices(site)

    def _about_the_readings(self, scenario: LimitScenario) -> Iterator[Notice]:
        (girder,) = self.study.details(scenario, self.decision(scenario).model)
        site, update = self.study.own_site, girder.update
        crack = site and site.cracked_girder.detail and site.cracked_girder.detail.crack
        if crack and crack.readings and not scenario.history:
            yield decisive("readings_left_out").says(
                "The growth that the site's later readings show is left out of this answer."
            )
        if update and update.grows_too_fast:
            yield of_readings.TOO_FAST
        elif update and update.last_reading_is_unlikely:
            yield of_readings.SPEEDING_UP
        if girder.trend_years < min(girder.risk(scenario.policy).life, scenario.horizon):
            yield trend_notice(girder.trend_years)
        if scenario.depths_mm != sorted(scenario.depths_mm):
            yield of_readings.HEALING
        if day := scenario.last_day:
            if (day - scenario.day).days > 1:  # The user may be a day ahead of the server.
                yield decisive("future_reading", day=str(day)).says(
                    "The date {day} is still to come, so this is a what-if and not advice."
                )
            elif scenario.years_since_read > 1:
                yield decisive("old_reading", month=f"{day:%B %Y}").says(
                    "The years count from the last reading, in {month}, and a new limit acts only "
                    "from today. For years that count from today, measure the crack again."
                )
