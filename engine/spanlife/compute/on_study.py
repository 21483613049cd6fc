"""What every request for long work has: its study, and any site."""

from collections.abc import Sequence
from typing import Any

from spanlife.papers.catalogue import find_study
from spanlife.sites.site import Site
from spanlife.study.scenario import Scenario
from spanlife.study.study import Study
from spanlife.support.errors import InputError
from spanlife.support.settings import Settings
from spanlife.support.storage import Record


class OnStudy(Record):
    study: str
    site: Site | None = None

    def chosen(self) -> Study[Any]:
        return find_study(self.study, self.site)


def require_few_enough_trucks(study: Study[Any], scenarios: Sequence[Scenario]) -> None:
    trucks, limit = sum(map(study.trucks, scenarios)), Settings.from_environment().max_trucks
    if trucks > limit:
        raise InputError(
            f"this takes {trucks:,} trucks, and the limit is {limit:,} (SPANLIFE_MAX_TRUCKS)"
        )
