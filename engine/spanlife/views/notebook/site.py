"""The view of a `Site`."""

from collections.abc import Mapping, Sequence

from spanlife.sites.detail import Detail
from spanlife.sites.site import Site
from spanlife.study.notice import Notice
from spanlife.support.display import view_of
from spanlife.views.notebook.view import View
from spanlife.views.sentences.assessment.inputs import spans_text
from spanlife.views.sentences.assessment.names import KINDS
from spanlife.views.sentences.doubts import detail_doubts, weighing_doubts
from spanlife.views.sentences.notices import with_keys
from spanlife.views.sentences.numbers import named
from spanlife.views.sentences.site_table import fleet_text
from spanlife.views.sentences.wording import Rows


@view_of.register(Site)
class SiteView(View[Site]):
    def verdict(self) -> list[str]:
        site, count = self.shown, len(self.shown.details)
        facts = [
            named([site.name]),
            f"opened in {site.opened}" if site.opened else "",
            f"{site.adtt:,g} trucks a day" if site.adtt else "",
            f"{count or 'no'} detail{'s' * (count != 1)}",
        ]
        cracked = [detail.name for detail in site.details if detail.is_cracked]
        return [
            f"{', '.join(filter(None, facts))}.",
            *([f"A crack is known at {named(cracked)}."] if cracked else []),
            *([f"Spans: {spans_text(site.bridge, self.units)}."] if site.bridge else []),
            f"Fleet: {fleet_text(site)}.",
        ]

    def warnings(self) -> Sequence[str]:
        """All of its files' faults, since a site has no `warnings` to hold the lesser ones."""
        site = self.shown
        doubts: list[Notice] = [*weighing_doubts(site)]
        for detail in site.details:
            about = {"details": (detail.name,)}
            doubts += [one.model_copy(update=about) for one in detail_doubts(detail)]
        unfinished = [f"It was saved without an unfinished entry. {one}" for one in site.unfinished]
        return [*unfinished, *with_keys(doubts, self.units)]

    def tables(self) -> Mapping[str, Rows]:
        return {"": [("Detail", "Kind", "Place", "Crack"), *map(self._row, self.shown.details)]}

    def _row(self, detail: Detail) -> tuple[str, ...]:
        return (
            detail.name,
            KINDS[detail.kind] if detail.kind else "–",
            "–" if detail.at_m is None else self.units.length.text(detail.at_m),
            "Known" if detail.is_cracked else "None known",
        )
