"""The views of what `wim`, `rainflow` and `lines` return."""

from collections.abc import Mapping

from spanlife.readers.influence_lines import InfluenceLines, LinesRead
from spanlife.readers.weighings.survey import Survey, Surveyed
from spanlife.structures.influence import InfluenceLine
from spanlife.support.display import view_of
from spanlife.views.charts.chart import Chart
from spanlife.views.charts.record import record_chart
from spanlife.views.charts.survey import fit_chart, weighed_chart
from spanlife.views.charts.uploaded_lines import lines_chart
from spanlife.views.notebook.view import Charts, Columns, View
from spanlife.views.sentences import survey
from spanlife.views.sentences.numbers import named
from spanlife.views.sentences.record import MeasuredLife, life_text
from spanlife.views.sentences.stand_ins import with_stand_ins
from spanlife.views.sentences.wording import Rows


@view_of.register(Survey)
class SurveyView(View[Survey]):
    """Its origin is each class's histogram of weights."""

    def verdict(self) -> list[str]:
        return [survey.summary(self.shown, self.units)]

    def tables(self) -> Mapping[str, Rows]:
        return {
            "How the file was read": survey.column_rows(self.shown),
            "What was dropped": survey.dropped_rows(self.shown),
            "The fleet": survey.class_rows(self.shown.fleet, self.units),
        }

    def columns(self) -> Columns:
        """A row for each mode of each class's gross weight."""
        rows = [(kind, mode) for kind in self.shown.fleet.classes for mode in kind.modes]
        weight = self.units.weight
        return {
            "class": [kind.name for kind, _ in rows],
            "axles": [len(kind.axle_shares) for kind, _ in rows],
            "share of trucks (%)": [100 * kind.share * mode.share for kind, mode in rows],
            **weight.column("mean weight", [mode.mean_kn for _, mode in rows]),
            **weight.column("standard deviation", [mode.deviation_kn for _, mode in rows]),
        }

    def charts(self) -> Charts:
        return {
            "fit": lambda: fit_chart(self._surveyed, None, self.units),
            "weighed": lambda: weighed_chart(self._surveyed, self.units),
        }

    @property
    def _surveyed(self) -> Surveyed:
        return Surveyed(self.shown, self.required_origin())


@view_of.register(MeasuredLife)
class MeasuredLifeView(View[MeasuredLife]):
    """Its origin is what the example girder gave in place of a site's own inputs."""

    def verdict(self) -> list[str]:
        life, cycles = self.shown, sum(self.shown.counts)
        return [
            with_stand_ins(life_text(life, self.units), self.origin or []),
            f"{life.samples:,} samples of {named([life.column])} hold {cycles:,.12g} cycles.",
        ]

    def columns(self) -> Columns:
        life = self.shown
        if (ranges := life.ranges_mpa) is None:
            return {"range (as in the file)": life.ranges, "cycles": life.counts}
        return {**self.units.stress.column("range", ranges), "cycles": life.counts}

    def charts(self) -> Charts:
        return {"cycles": lambda: record_chart(self.shown, self.units)}


@view_of.register(InfluenceLines)
class InfluenceLinesView(View[InfluenceLines]):
    def verdict(self) -> list[str]:
        found = self.shown
        lanes = ("the slow lane", "the fast lane") if found.lines[1:] else ("both lanes",)
        return [
            f"The line for {lane} is {named([one.name])}, "
            f"{self.units.length.text(one.positions_m[-1])} long, with a peak of "
            f"{max(one.ordinates, key=abs):.4g} {found.unit or 'in an unknown unit'}."
            for lane, one in zip(lanes, found.lines, strict=True)
        ]

    def columns(self) -> Columns:
        return self._chart().columns

    def charts(self) -> Charts:
        return {"lines": self._chart}

    def _chart(self) -> Chart:
        found = self.shown
        lines = [InfluenceLine(one.positions_m, one.ordinates) for one in found.lines]
        read = LinesRead(lines, [one.name for one in found.lines], found.unit or "")
        return lines_chart(read, self.units)
