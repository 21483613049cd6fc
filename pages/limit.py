"""The weight limit for the visitor's own bridge, the worked example or the paper's girder."""

from parts.frame.page import Additions
from parts.limit.bridges import BRIDGES, require_a_life, take_readings
from parts.limit.details import show_crack, show_details
from parts.limit.inputs import BY_PAPER_FOLDS, FOLDS, adjust, show_step_and_currency
from parts.limit.page import LimitPage, presented
from parts.study.page import StudyPage
from spanlife.papers.girder.limit.study import LIMIT

study = BRIDGES.open()
by_paper = study is LIMIT
page = StudyPage.open(
    study,
    presented(study.scenario_type),
    Additions(
        adjust=adjust,
        beside_title=BRIDGES.show_switch,
        require=take_readings if by_paper else require_a_life,
        folds=BY_PAPER_FOLDS if by_paper else FOLDS,
        beside_units=show_step_and_currency,
    ),
    model_of="girder" if by_paper else "",
)
limit = LimitPage(page)
limit.top()
limit.options()
if by_paper:
    show_crack(page)
else:
    show_details(page)
limit.cost()
limit.sureness()
limit.end()
