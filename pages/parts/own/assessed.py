"""What the parts of the Assessment page are functions of, and whose bridge the page shows."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import streamlit as st

from parts.frame.link import SITE_ID, read_address
from parts.own.answer import can_be_assessed
from parts.own.faults import needs_of, sentences
from parts.own.sites import put_site, visitors_site
from parts.own.tab import tabs_draft
from parts.study.pins import Outcome
from spanlife.assessment.result import Assessment
from spanlife.assessment.scenario import AssessmentScenario
from spanlife.assessment.study import AssessmentStudy
from spanlife.sites.example import EXAMPLE_SITE
from spanlife.sites.site import Site
from spanlife.study.notice import Notice
from spanlife.study.scenario import Scenario
from spanlife.views.charts.assessment import lives_chart
from spanlife.views.charts.chart import Chart
from spanlife.views.sentences.assessment.answer import life_cell
from spanlife.views.sentences.assessment.names import METHODS
from spanlife.views.sentences.assessment.warnings import assessment_notices


@dataclass(frozen=True)
class Assessed:
    """The sliders at one moment, and the assessment for them."""

    scenario: AssessmentScenario
    assessment: Assessment
    notices: tuple[Notice, ...]

    @classmethod
    def of(cls, study: AssessmentStudy, scenario: AssessmentScenario) -> "Assessed":
        assessment = study.assess(scenario)
        return cls(scenario, assessment, assessment_notices(study.site, assessment))

    def lives_chart(self) -> Chart:
        return lives_chart(self.assessment)


def outcome_of(case: Assessed) -> Outcome:
    """A pinned scenario's row: the governing detail, and its life by each method."""
    detail = case.assessment.governing_detail
    lives = detail.lives() if detail else {}
    used = {method for one in case.assessment.details for method in one.lives()}
    cells = {
        label: life_cell(lives[method], case.scenario.horizon) if method in lives else "–"
        for method, label in METHODS.items()
        if method in used
    }
    return Outcome({"Governs": case.assessment.governing or "–"} | cells, [])


def compared_chart(study: AssessmentStudy, scenarios: Mapping[str, AssessmentScenario]) -> Chart:
    """The lives of each scenario's governing detail, over the shortest of their horizons."""
    horizon = min(scenario.horizon for scenario in scenarios.values())
    found = {name: study.assess(replace(one, horizon=horizon)) for name, one in scenarios.items()}
    rows = tuple(
        detail.model_copy(update={"name": name})
        for name, assessment in found.items()
        if (detail := assessment.governing_detail)
    )
    chart = lives_chart(next(iter(found.values())).model_copy(update={"details": rows}))
    description = "The years left for the governing detail in each scenario, by each method."
    return replace(chart, name="pinned", description=description)


def start_on_own_site(page: str, kind: type[Scenario]) -> None:
    """A visitor who comes with no link sees their own site, or else the example as it stands."""
    state, key = st.session_state, f"{page}.inputs"
    address = st.query_params.to_dict()
    if key in state or set(address) - {"units"}:
        return
    inputs = state[key] = read_address(kind, address)
    if (site := visitors_site()) and (site.unfinished or can_be_assessed(site)):
        put_site(kind, inputs, site, on=True)
    else:
        inputs.values.update(EXAMPLE_SITE.inputs(kind))


def show_whose(site: Site | None, *, quiet: bool) -> None:
    """The site's name. The page stops if the site lacks what every assessment needs."""
    with st.container(horizontal=True, vertical_alignment="center", key="whose"):
        if not quiet:
            st.text((site or EXAMPLE_SITE).name, width="content")
            label = "Edit the bridge" if site else "Assess your own bridge"
            step = {"step": "bridge"} | ({SITE_ID: tabs_draft().id} if site else {})
            st.page_link("your_bridge.py", label=label, icon=":material/edit:", query_params=step)
    if site and not can_be_assessed(site):
        draft = tabs_draft()
        st.info("This site cannot be assessed yet. Switch off **Use my site** for an example.")
        st.text(" ".join(sentences(needs_of(draft), draft)))
        st.stop()
