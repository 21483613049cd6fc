"""A study's report: one HTML file that opens offline and prints."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any, NamedTuple

from spanlife.decisions.site_study import SiteLimitStudy
from spanlife.papers.girder.limit.detail import GirderDecision
from spanlife.papers.girder.limit.study import LimitStudy
from spanlife.papers.girder.study import GirderStudy
from spanlife.sites.site_study import SiteStudy, own_site_of
from spanlife.study.result import Result
from spanlife.study.scenario import Scenario
from spanlife.views.charts import limit
from spanlife.views.charts.chart import Chart
from spanlife.views.charts.girder import crack_drawing
from spanlife.views.charts.limit_options import range_chart
from spanlife.views.charts.readings import readings_chart
from spanlife.views.charts.reliability import over_time
from spanlife.views.charts.road_sign import road_sign
from spanlife.views.charts.site import influence_chart
from spanlife.views.html import rendered
from spanlife.views.sentences.inputs import value_text
from spanlife.views.sentences.method import source_text
from spanlife.views.sentences.notices import warnings_of
from spanlife.views.sentences.site_table import site_rows
from spanlife.views.sentences.survey import class_rows
from spanlife.views.sentences.wording import Rows, Wording


class Pictures(NamedTuple):
    charts: Mapping[str, Chart]
    """By the question that each answers."""
    drawing: str = ""
    """Spanlife's own SVG, which is not escaped."""
    tables: Mapping[str, Rows] = MappingProxyType({})
    """Those of the page's own, by their titles."""


def study_report(
    wording: Wording[Any, Any],
    result: Result,
    pictures: Pictures,
    link: str,
    simulation: Result | None = None,
) -> str:
    """`link` is an address or a command that gives the result again, and `simulation` its check."""
    study, title = wording.study, wording.title
    scenario = study.scenario_type.from_values(result.inputs)
    charts, tables = dict(pictures.charts), {**wording.tables(scenario, result), **pictures.tables}
    about_site: Rows = ()
    if isinstance(study, SiteStudy) and (site := study.own_site):
        title = f"{title}: {site.name}"
        about_site = site_rows(site, wording.units, own_bridge_counts=study.own_bridge_counts)
        tables["The fleet"] = class_rows(site.fleet, wording.units)
        if study.own_bridge_counts and (bridge := site.cracked_girder.bridge):
            charts["What stress does one axle give?"] = influence_chart(
                bridge.bridge(), wording.units
            )
    return rendered(
        "study.html",
        title=title,
        answer=wording.answer(scenario, result),
        remarks=wording.remarks(scenario, result),
        brief=wording.brief(scenario, result),
        warnings=warnings_of(result, wording.units),
        caveat=wording.caveat,
        site_rows=about_site,
        drawing=pictures.drawing,
        charts=charts,
        tables=tables | {"Inputs": _input_rows(wording, scenario)},
        about=wording.about,
        assumed=wording.assumed,
        source=" ".join(source_text(one) for one in (result, simulation) if one),
        link=link,
    )


def main_pictures(wording: Wording[Any, Any], result: Result) -> Pictures:
    """For a report from the command line. A page's report has all that the page shows."""
    study, units = wording.study, wording.units
    scenario = study.scenario_type.from_values(result.inputs)
    charts = {"Risk over time": over_time(result, "beta")}
    if isinstance(study, GirderStudy):
        return Pictures(charts, crack_drawing(study.site, scenario, study.own_site, units))
    if isinstance(study, LimitStudy | SiteLimitStudy) and not result.simulation:
        decision = study.decision(scenario, wording.model)
        charts = {
            "What does each limit give?": limit.life_chart(decision, units),
            "How sure is it?": range_chart(decision, units),
        } | charts
        if isinstance(decision, GirderDecision) and decision.scenario.history:
            charts["How fast is the crack growing?"] = readings_chart(decision, units)
        return Pictures(charts, road_sign(decision, units))
    return Pictures(charts)


def _input_rows(wording: Wording[Any, Any], scenario: Scenario) -> Rows:
    from_site, site = wording.study.site_inputs, own_site_of(wording.study)
    rows = [("Input", "Value", "")]
    for name, value in scenario.values().items():
        parameter = scenario.parameter(name)
        origin = "default" if value == parameter.default else "changed"
        if site and name in from_site and from_site[name] == value:
            unknown = name == "pfl" and site.known_fast_lane_share is None
            origin = "the safe side" if unknown else "the site's"
        rows.append((parameter.label, value_text(parameter, value, wording.units), origin))
    return rows
