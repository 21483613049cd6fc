"""The pictures of a report from the command line. A page's report has all that the page shows."""

from collections.abc import Callable, Mapping
from types import MappingProxyType
from typing import Any, NamedTuple

from spanlife.study.result import Result
from spanlife.views.charts.chart import Chart
from spanlife.views.charts.girder import crack_drawing
from spanlife.views.charts.girder_limit import readings_chart
from spanlife.views.charts.limit import life_chart
from spanlife.views.charts.limit_options import range_chart
from spanlife.views.charts.reliability import over_time
from spanlife.views.charts.road_sign import road_sign
from spanlife.views.sentences.wording import Rows, Wording


class Pictures(NamedTuple):
    charts: Mapping[str, Chart]
    """By the question that each answers."""
    drawing: str = ""
    """Spanlife's own SVG, which is not escaped."""
    tables: Mapping[str, Rows] = MappingProxyType({})
    """Those of the page's own, by their titles."""


def main_pictures(wording: Wording[Any, Any], result: Result) -> Pictures:
    own, scenario = Pictures({}), wording.study.scenario_type.from_values(result.inputs)
    if result.study in _OWN and not (result.advised and result.simulation):
        own = _OWN[result.study](wording, scenario)
    return own._replace(charts={**own.charts, "Risk over time": over_time(result, "beta")})


def _of_the_girder(wording: Wording[Any, Any], scenario: Any) -> Pictures:
    study = wording.study
    return Pictures({}, crack_drawing(study.site, scenario, study.own_site, wording.units))


def _of_a_limit(wording: Wording[Any, Any], scenario: Any) -> Pictures:
    decision, units = wording.study.decision(scenario, wording.model), wording.units
    charts = {
        "What does each limit give?": life_chart(decision, units),
        "How sure is it?": range_chart(decision, units),
    }
    if decision.details[0].learnt:
        charts["How fast is the crack growing?"] = readings_chart(decision.details[0], units)
    return Pictures(charts, road_sign(decision, units))


_OWN: dict[str, Callable[[Wording[Any, Any], Any], Pictures]] = {
    "girder": _of_the_girder,
    "limit": _of_a_limit,
    "site_limit": _of_a_limit,
}
