"""The cracked girder's page."""

from parts.study.page import StudyPage
from spanlife.papers.girder.study import GIRDER
from spanlife.views.charts.girder import crack_drawing, weights_chart
from spanlife.views.charts.reliability import over_time

page = StudyPage.open(GIRDER, presented=("gvwl", "vr", "crack"))
site = (GIRDER.on(page.frame.site) if page.frame.site else GIRDER).site
page.top(
    lambda case, scale, simulation: over_time(case.result, scale, simulation),
    lambda case: crack_drawing(site, case.scenario, page.frame.site, page.units),
    "pf",
)

with page.fold("A closer look at the trucks"):
    page.section(
        "Which trucks do the damage?",
        lambda case: weights_chart(site, page.model, case.scenario, page.units),
        lambda case: "At today's weights, per 10 kN. The damage is a share of that with no limit.",
    )
page.family()
page.end()
