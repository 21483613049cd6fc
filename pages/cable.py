"""The cable corrosion study's page."""

from parts.study.case import Case
from parts.study.page import StudyPage
from spanlife.papers.cable.scenario import CableScenario
from spanlife.papers.cable.study import CABLE
from spanlife.papers.cable.tree import Snapshot
from spanlife.views.charts import cable as figures

page = StudyPage.open(CABLE, presented=("corrosion", "replace_every", "horizon"))
site = CABLE.built_for(page.live.first.scenario).site_of(page.trained)


def snapshot(case: Case[CableScenario]) -> Snapshot:
    return Snapshot.in_year(site.members, page.trained, case.scenario, case.year)


page.top(
    lambda case, scale, check: figures.system_chart(case.scenario, case.result, scale, check),
    lambda case: figures.hanger_drawing(case.scenario, page.units.length),
)

with page.fold("A closer look at the members, year by year"):
    page.choose_year()
    page.section(
        "Which members are at risk in year {year}?",
        lambda case: figures.elevation_chart(
            site, case.shared(snapshot), case.scenario.target_beta
        ),
    )
    page.side_by_side(
        {
            "How would it fail?": lambda case: figures.tree_chart(case.shared(snapshot)),
            "How does a hanger weaken?": lambda case: figures.strength_chart(
                site, case.scenario, case.year
            ),
        }
    )
page.family()
page.end()
