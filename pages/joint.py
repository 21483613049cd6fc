"""The welded joint study's page."""

from collections.abc import Callable

from parts.live import blocks
from parts.live.blocks import Block
from parts.study.case import Case
from parts.study.page import ChartOf, StudyPage
from spanlife.papers.joint.lives import StoredLives
from spanlife.papers.joint.processes import Processes
from spanlife.papers.joint.scenario import JointScenario
from spanlife.papers.joint.state import JointCracks, remaining_life
from spanlife.papers.joint.study import JOINT
from spanlife.views.charts import joint as figures
from spanlife.views.charts.chart import Chart

JointCase = Case[JointScenario]

page = StudyPage.open(JOINT, presented=("flaw", "toe_flaw", "adtt"))
site, model, units = JOINT.site, page.trained, page.units


def too_late(case: JointCase) -> bool:
    return case.result.pf[case.year] > 0.95


def late_notice(case: JointCase) -> Block:
    text = f"By year {case.year} too few joints are still sound to describe."
    return blocks.notice(f"{text} Look at an earlier one.") if too_late(case) else Block()


def while_sound(chart: Callable[[JointCase], Chart]) -> ChartOf[JointScenario]:
    return lambda case: None if too_late(case) else chart(case)


def cracks(case: JointCase) -> JointCracks:
    lives, loading = StoredLives.of(model, case.scenario), JOINT.loading(case.scenario, model)
    return JointCracks.in_year(lives, loading, case.year)


def remaining(case: JointCase) -> Chart:
    lives, loading = StoredLives.of(model, case.scenario), JOINT.loading(case.scenario, model)
    return figures.remaining_chart(*remaining_life(lives, loading, case.year))


page.top(
    lambda case, scale, simulation: figures.joint_chart(case.result, scale, simulation),
    lambda case: figures.joint_drawing(case.scenario, units),
)
shielding = figures.shielding_chart(Processes.from_arrays(site, model.arrays), units)
with page.fold("A closer look at the two cracks, year by year"):
    page.side_by_side(
        {
            "Which crack wins?": lambda case: figures.modes_chart(case.result),
            "Does one shield the other?": lambda case: shielding,
        }
    )

    page.choose_year()
    page.live.show("too-late", late_notice, main=True)
    page.section(
        "How large are the cracks in year {year}?",
        while_sound(lambda case: figures.fronts_chart(site, case.shared(cracks), units)),
    )
    page.side_by_side(
        {
            "How long is left?": while_sound(remaining),
            "How deep?": while_sound(lambda case: figures.depth_chart(case.shared(cracks), units)),
            "What shape?": while_sound(lambda case: figures.aspect_chart(case.shared(cracks))),
        }
    )
page.family()
page.end()
