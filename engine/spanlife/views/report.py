"""A study's report: one HTML file that opens offline and prints."""

from typing import Any

from spanlife.sites.site_study import SiteStudy, own_site_of
from spanlife.study.result import Result
from spanlife.study.scenario import Scenario
from spanlife.views.charts.site import influence_chart
from spanlife.views.html import rendered
from spanlife.views.pictures import Pictures
from spanlife.views.sentences.inputs import value_text
from spanlife.views.sentences.method import source_text
from spanlife.views.sentences.notices import warnings_of
from spanlife.views.sentences.site_table import site_rows
from spanlife.views.sentences.survey import class_rows
from spanlife.views.sentences.wording import Rows, Wording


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
        brief_tables=wording.brief_tables(scenario, result),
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
