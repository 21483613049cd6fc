"""An exploration's answers and warnings, in words."""

from collections.abc import Iterable, Iterator, Mapping
from typing import TypeVar

from spanlife.explore.response import Response, refused_at
from spanlife.explore.sensitivity import Ranges, Sensitivity
from spanlife.explore.shortfall import Condition
from spanlife.explore.solve import Crossing, Solution
from spanlife.papers.catalogue import find_study
from spanlife.study.notice import Notice, decisive, decisive_first, minor
from spanlife.study.scenario import Parameter, Value
from spanlife.support.errors import InputError
from spanlife.support.quantities import tidy
from spanlife.support.units import System
from spanlife.views.sentences.inputs import value_text
from spanlife.views.sentences.notices import with_keys
from spanlife.views.sentences.numbers import life_text, listed
from spanlife.views.sentences.studies import wording_of
from spanlife.views.sentences.wording import Rows

Explored = TypeVar("Explored", Solution, Sensitivity)
_WIDE_INTERVAL = 0.25
_LABELS = {"proposed": "Weight limit", "stress_factor": "Live stress", "crack_factor": "Crack size"}
"""For those whose parameters' own labels would mislead here."""


def label_of(name: str, parameter: Parameter) -> str:
    """Without its abbreviation, unless the label is a symbol's."""
    return _LABELS.get(name) or parameter.label.partition(" (")[0]


def solution_text(found: Solution, units: System) -> str:
    parameter = find_study(found.study).parameter(found.parameter)
    label, years = f"“{label_of(found.parameter, parameter)}”", f"{found.life:g} years"

    def shown(value: float) -> str:
        return value_text(parameter, tidy(value, 4), units)

    def side(one: Crossing) -> str:
        return f"{'from' if one.rises else 'up to'} {shown(one.value)}"

    if not found.crossings:
        lives, horizon = found.lives, int(found.inputs["horizon"] or 0)
        low, high = (
            life_text(pick(lives, key=lambda life: horizon + 1 if life is None else life), horizon)
            for pick in (min, max)
        )
        span = f"stays at {low}" if low == high else f"runs from {low} to {high}"
        ends = f"from {shown(found.values[0])} to {shown(found.values[-1])}"
        short = "short" if lives[0] is None or lives[0] >= found.life else "long"
        return f"No value of {label} {ends} gives a life as {short} as {years}: the life {span}."
    if found.crossings[1:]:
        sides = listed([side(one) for one in found.crossings])
        return f"There is more than one answer: the life is at least {years} with {label} {sides}."
    (only,) = found.crossings
    verb = "jumps past" if only.is_step else "rises to" if only.rises else "falls to"
    longer = "Higher" if only.rises else "Lower"
    return (
        f"The life {verb} {years} when {label} is {shown(only.value)}. {longer} values give more."
    )


def output_text(year: int | None) -> str:
    return "the life" if year is None else f"β in year {year}"


def sensitivity_text(found: Sensitivity) -> str:
    what = output_text(found.year)
    if not any(found.total.values()):
        return f"Over these ranges {what} does not vary, so no input can be ranked."
    study, ranked = find_study(found.study), found.ranked[:2]
    first, *second = (
        f"“{label_of(name, study.parameter(name))}” ({min(found.total[name] or 0, 1):.0%})"
        for name in ranked
    )
    then = "".join(f", and then {one}" for one in second)
    capped = f", counted up to {found.inputs['horizon']} years," * bool(found.beyond_horizon)
    return f"Over these ranges {what}{capped} depends most on {first}{then}."


def shortfall_text(found: Sensitivity, units: System) -> str:
    years, share, rule = found.shortfall.years, found.shortfall.share, found.shortfall.rule
    what = f"the life is under {years:g} years"
    if found.year is not None:
        what = f"β in year {found.year} is under its target"
    if share in (0, 1):
        return f"In {'all' if share else 'none'} of the {2 * found.samples:,} cases {what}."
    said = f"In {_share_text(share)} of the cases {what}"
    if rule is None:
        return f"{said}, and no simple rule tells which."
    when = " and ".join(_condition_text(found, one, units) for one in rule.conditions)
    return (
        f"{said}, mostly when {when}. That rule is right {_share_text(rule.precision)} of the "
        f"time, and finds {_share_text(rule.coverage)} of those cases."
    )


def _share_text(share: float) -> str:
    """It is rounded to none or to all only if it is."""
    return "under 1%" if 0 < share < 0.01 else "over 99%" if 0.99 < share < 1 else f"{share:.0%}"


def _condition_text(found: Sensitivity, condition: Condition, units: System) -> str:
    parameter = find_study(found.study).parameter(condition.parameter)
    value = value_text(parameter, condition.value, units)
    return f"“{label_of(condition.parameter, parameter)}” is {condition.side} {value}"


def index_rows(found: Sensitivity, units: System) -> Rows:
    def cell(index: float | None, interval: tuple[float, float] | None) -> str:
        if index is None or interval is None:
            return "–"
        return "{:.2f} ({:.2f} to {:.2f})".format(
            *(round(one, 2) + 0.0 for one in (index, *interval))
        )

    rows = [("Input", "Range", "Alone", f"With the others ({found.confidence:.0%} interval)")]
    for name in found.ranked:
        parameter = find_study(found.study).parameter(name)
        rows.append(
            (
                label_of(name, parameter),
                " to ".join(value_text(parameter, end, units) for end in found.over[name]),
                cell(found.first_order[name], found.first_order_interval[name]),
                cell(found.total[name], found.total_interval[name]),
            )
        )
    return rows


def with_warnings(found: Explored, notices: Iterable[Notice]) -> Explored:
    ordered = decisive_first(notices)
    return found.model_copy(update={"notices": ordered, "warnings": with_keys(ordered)})


def about_the_indices(found: Sensitivity) -> Iterator[Notice]:
    if share := found.beyond_horizon:
        horizon = int(found.inputs["horizon"] or 0)
        yield decisive("lives_beyond_horizon", share=share, horizon=horizon).says(
            "In {share:chance} of the cases the life passes the horizon of {horizon} years. The "
            "indices count those as {horizon} years, and so understate whatever lengthens them. "
            "Raise the horizon, or take β in a year as the output."
        )
    intervals = [*found.total_interval.values(), *found.first_order_interval.values()]
    if (widest := max((one[1] - one[0] for one in intervals if one), default=0)) > _WIDE_INTERVAL:
        yield minor("indices_uncertain", width=widest).says(
            "An index's interval is {width:.2f} wide. More samples would narrow it."
        )


def notices_at(response: Response, changes: Mapping[str, Value]) -> list[Notice]:
    """The study's own warnings for one case, and what its response stands for."""
    wording = wording_of(response.study, model=response.model)
    scenario = response.scenario.replace(**changes)
    return [*wording.output_notices(scenario, of_beta=response.year is not None)]


def notices_over(response: Response, ranges: Ranges) -> list[Notice]:
    """Those that hold as entered, and those that an end of some range brings."""
    found = {(one.code, one.details): one for one in notices_at(response, {})}
    parameters = response.scenario.parameters()
    middle = {
        name: (low + high) // 2 if parameters[name].whole else (low + high) / 2
        for name, (low, high) in ranges.items()
    }
    for name, ends in ranges.items():
        label = label_of(name, parameters[name])
        for end in ends:
            try:
                notices = notices_at(response, middle | {name: end})
            except InputError as error:
                raise refused_at({name: end}, error) from None
            for one in notices:
                where = {"template": f"At an end of the range of “{label}”: {one.template}"}
                found.setdefault((one.code, one.details), one.model_copy(update=where))
    is_limit_varied = not {"gvwl", "proposed"}.isdisjoint(ranges)
    return [one for one in found.values() if not (is_limit_varied and one.code == "limit_held")]


def in_a_sweep(notice: Notice) -> Notice:
    """A sweep's lives cover the known cracks, where a single result's do not."""
    if notice.code != "crack_left_out":
        return notice
    said = "The lives cover {names:named} too, but Pf and β are for the other details."
    return notice.model_copy(update={"template": said, "decisive": False})
