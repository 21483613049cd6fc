"""A study that can run on a user's own site."""

from abc import abstractmethod
from typing import Any, ClassVar, Self

from spanlife.sites.site import Site
from spanlife.study.scenario import Value
from spanlife.study.study import S, Study


class SiteStudy(Study[S]):
    own_bridge_counts: ClassVar[bool] = True
    """Whether it takes a site's bridge, and not its trucks alone."""

    own_site: Site | None = None

    @abstractmethod
    def on(self, site: Site) -> Self:
        """The same study, with what it takes from a user's site."""

    @property
    def site_inputs(self) -> dict[str, Value]:
        return self.own_site.inputs(self.scenario_type) if self.own_site else {}

    @property
    def site_tag(self) -> str | None:
        return self.own_site.tag if self.own_site else None


def own_site_of(study: Study[Any]) -> Site | None:
    return study.own_site if isinstance(study, SiteStudy) else None
