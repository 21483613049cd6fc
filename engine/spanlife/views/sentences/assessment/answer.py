"""Which detail governs, how long it has, and why the methods differ."""

import math
from collections.abc import Sequence
from datetime import date

from spanlife.assessment.model import DetailModel, models_of
from spanlife.assessment.result import (
    Aashto,
    AashtoMeasured,
    Assessment,
    DetailAssessment,
)
from spanlife.assessment.scenario import LEVELS
from spanlife.sites.site import Site
from spanlife.support.errors import printable
from spanlife.support.units import System
from spanlife.views.sentences.assessment.codes import fleet_counts
from spanlife.views.sentences.assessment.cracks import crack_outcome, crack_remarks, crack_rows
from spanlife.views.sentences.assessment.names import METHODS, method_text
from spanlife.views.sentences.numbers import (
    beta_text,
    figure,
    listed,
    named,
    quantity,
    weight_text,
    years_text,
)
from spanlife.views.sentences.stand_ins import assumed_fleet_text
from spanlife.views.sentences.wording import Rows

CAVEAT = (
    "The code values are second-hand: check them against the edition in force. Distortion-induced "
    "cracking is not covered. The result does not replace an engineer's assessment."
)
_FURTHEST_BETA = 9


def answer(site: Site, assessment: Assessment, units: System) -> str:
    """The governing detail and its life by the site's code, or else by each method."""
    detail, horizon = assessment.governing_detail, _horizon(assessment)
    if detail is None:
        return "No detail can be assessed yet: the warnings say what is missing."
    faulty = faulty_record_text([one.name for one in assessment.details if one.on_faulty_record])
    name = f"{faulty}{named([detail.name])}"
    limit_kn = assessment.inputs["gvwl"]
    limit = "" if limit_kn is None else f" under a limit of {weight_text(float(limit_kn), units)}"
    partial = any(not (one.cracked or one.lives()) for one in assessment.details)
    among = " the details that could be assessed" if partial else ""
    fleet = assumed_fleet_text(site) if fleet_counts(assessment) else ""
    if detail.cracked:
        outcome = crack_outcome(detail.crack, horizon, date.fromisoformat(assessment.today))
        shorter = _shorter_than_the_crack(assessment, detail)
        return f"{name} governs{among}{limit}{fleet}: {outcome}{shorter}"
    judged = [one for one in assessment.details if one.lives()]
    if all(one.has_infinite_life for one in judged):
        which = "every detail" + " that could be assessed" * partial
        which = which if partial or judged[1:] else named([detail.name])
        return f"{faulty}By AASHTO, {which} has an infinite life{fleet}."
    methods_by_span: dict[str, list[str]] = {}
    for method, life in detail.lives().items():
        span = f"over {years_text(horizon)}" if life is None else years_text(life)
        by = method_text(method, assessment.criterion)
        methods_by_span.setdefault("no life" if life == 0 else span, []).append(by)
    lives = [f"{span} left by {' or '.join(by)}" for span, by in methods_by_span.items()]
    this_year = date.fromisoformat(assessment.today).year
    since = "" if assessment.year == this_year else f" as of {assessment.year}"
    steady = _if_steady(assessment)
    said = f"{name} governs{among}{limit}{since}, with {listed(lives)}{fleet}{steady}."
    if assessment.code == "eurocode" and (found := detail.eurocode):
        said += (
            f" Its damage sum is {figure(found.damage_so_far, 3)} of the 1 allowed, and grows by "
            f"{figure(found.damage_per_year, 2)} a year."
        )
    return said


def faulty_record_text(names: Sequence[str]) -> str:
    """The opening words of an answer that rests on faulty strain records at these details."""
    return f"Too hopeful, by the faulty strain record at {named(names)}: " if names else ""


def _if_steady(assessment: Assessment) -> str:
    """The shortest life under a steady past, where that is shorter than the one just given."""
    detail, steady = assessment.governing_detail, assessment.with_steady_past
    shortest = min((one.shortest for one in steady), default=math.inf)
    if detail is None or shortest >= detail.life:
        return ""
    left = f"as little as {years_text(shortest)}" if shortest else "none"
    return f"; or with {left}, if every past year had today's count of trucks"


def remarks(site: Site, assessment: Assessment, units: System) -> list[str]:
    """What the answer means, and why the governing detail's methods differ."""
    pairs = zip(models_of(site), assessment.details, strict=True)
    for model, detail in pairs:
        if detail.name == assessment.governing and detail.crack:
            return crack_remarks(detail.crack)
        if detail.name == assessment.governing and not detail.cracked:
            used_up = (
                "A life that is used up does not mean that the detail has cracked: it means that "
                "the chance is no longer small, so inspect it closely or retrofit it."
            )
            first = [used_up] if 0 in detail.lives().values() else []
            return first + differences(model, detail, assessment, units)
    return []


def differences(
    model: DetailModel, detail: DetailAssessment, assessment: Assessment, units: System
) -> list[str]:
    """Each cause of a difference between the methods, with its size for this detail."""
    found = []
    truck, eurocode, reliability = detail.aashto, detail.eurocode, detail.reliability
    if truck and reliability:
        counted = truck.cycles_used * truck.effective_range_mpa**3
        source = (
            "strain record shows" if model.detail.record else "site's fleet, in all lanes, does"
        )
        found.append(
            f"The {source} {figure(reliability.cubes_so_far_mpa3 / counted, 2)} times the damage "
            "that AASHTO counts for its fatigue truck in one lane."
        )
    if truck and model.resistance and (curve := model.eurocode_curve):
        ours, theirs = curve.category_mpa, model.resistance.range_at_two_million_mpa
        found.append(
            f"At two million cycles Eurocode allows {quantity(ours, units.stress, 3)} after γMf, "
            f"and AASHTO {quantity(theirs, units.stress, 3)}; life goes with the cube of that."
        )
    if eurocode and reliability and (curve := model.eurocode_curve):
        one_slope = reliability.cubes_so_far_mpa3 / (2e6 * curve.category_mpa**3)
        if (spared := 1 - eurocode.damage_so_far / one_slope) >= 0.05:
            found.append(
                f"Eurocode's flatter slope and cut-off for small ranges take {spared:.0%} off its "
                "damage."
            )
    if reliability and model.sn_model:
        target = float(assessment.inputs["target_beta"] or 0)
        share = model.sn_model.capacity_at(target) / model.sn_model.characteristic_mpa3
        found.append(
            "The JCSS model has no fatigue limit and allows for error in the stresses, so at "
            f"β = {target:g} it permits {share:.0%} of the code curve's life."
        )
    is_changed = assessment.inputs["gvwl"] is not None or assessment.inputs["growth"]
    if truck and is_changed and not truck.policy_factors:
        found.append("No weight limit or growth in weights changes AASHTO's fatigue truck.")
    return found


def verdict_tables(site: Site, assessment: Assessment, units: System) -> dict[str, Rows]:
    """The lives that decide, by their tables' titles. With no code named, that is all of them."""
    tables = {"Known cracks": crack_rows(assessment)}
    if assessment.code in (None, "jcss"):
        title = "Years left by " + ("the JCSS model" if assessment.code else "each method")
        tables[title] = (
            _jcss_rows(assessment) if assessment.code else summary_rows(assessment, units)
        )
    if assessment.code == "aashto":
        tables["AASHTO's four lives"] = aashto_rows(assessment, units)
    if assessment.code == "eurocode":
        tables["Eurocode's damage sum"] = _eurocode_rows(assessment)
    tables["Years left under a steady past"] = steady_past_rows(assessment)
    return {title: rows for title, rows in tables.items() if rows[1:]}


def comparison_tables(site: Site, assessment: Assessment, units: System) -> dict[str, Rows]:
    """Every method's results that `verdict_tables` leaves out."""
    tables = {
        "Years left by each method": summary_rows(assessment, units),
        "AASHTO's four lives": aashto_rows(assessment, units),
        "Eurocode's damage sum": _eurocode_rows(assessment),
    }
    shown = verdict_tables(site, assessment, units)
    return {title: rows for title, rows in tables.items() if rows[1:] and title not in shown}


def _eurocode_rows(assessment: Assessment) -> Rows:
    return [["Detail", "Category", "γMf", "Damage so far", "Each year", "Years until 1"]] + [
        [
            printable(detail.name),
            f"{found.category_mpa:g}",
            f"{found.gamma_mf:g}",
            figure(found.damage_so_far, 3),
            figure(found.damage_per_year, 2),
            life_cell(found.years_left, _horizon(assessment)),
        ]
        for detail in assessment.details
        if (found := detail.eurocode) and found.applies
    ]


def _jcss_rows(assessment: Assessment) -> Rows:
    return [["Detail", "β today", "Years until the target"]] + [
        [
            printable(detail.name),
            beta_text(found.beta[0], _FURTHEST_BETA),
            life_cell(found.life_years, _horizon(assessment)),
        ]
        for detail in assessment.details
        if (found := detail.reliability)
    ]


def summary_rows(assessment: Assessment, units: System) -> Rows:
    """Every detail's years left by every method, side by side."""
    details, horizon = assessment.details, _horizon(assessment)
    measured = any(detail.aashto_measured for detail in details)
    header = ["Detail", "Category", f"Truck's range ({units.stress.name})"]
    header += [f"AASHTO {LEVELS[assessment.aashto_life].lower()}"]
    header += ["AASHTO with site data"] * measured + ["Eurocode", "JCSS", "β today"]
    rows = [header]
    for detail in details:
        truck, eurocode, reliability = detail.aashto, detail.eurocode, detail.reliability
        aashto = truck or detail.aashto_measured
        categories = [aashto.category] if aashto else []
        categories += [f"{eurocode.category_mpa:g}"] if eurocode else []
        lives = [
            *(
                _aashto_life(one, horizon, assessment.aashto_life)
                for one in (truck, detail.aashto_measured)[: 1 + measured]
            ),
            life_cell(eurocode.years_left, horizon) if eurocode else "–",
            life_cell(reliability.life_years, horizon) if reliability else "–",
        ]
        rows.append(
            [
                printable(detail.name),
                " / ".join(categories) or "–",
                figure(units.stress.of(truck.truck_range_mpa), 3) if truck else "–",
                *(["Cracked"] * len(lives) if detail.cracked else lives),
                beta_text(reliability.beta[0], _FURTHEST_BETA) if reliability else "–",
            ]
        )
    return rows


def steady_past_rows(assessment: Assessment) -> Rows:
    """Each uncracked detail's years left if every past year had today's count of trucks."""
    found, horizon = assessment.with_steady_past, _horizon(assessment)
    methods = [method for method in METHODS if any(method in one.years_left for one in found)]
    return [["With today's count in every past year", *(METHODS[one] for one in methods)]] + [
        [
            printable(one.name),
            *(
                life_cell(one.years_left[m], horizon) if m in one.years_left else "–"
                for m in methods
            ),
        ]
        for one in found
    ]


def aashto_rows(assessment: Assessment, units: System) -> Rows:
    """The infinite-life check and the four lives, for each detail and each source of its stress.

    A cracked detail is left out, since a range within the threshold would read as safe.
    """
    stress, horizon = units.stress, _horizon(assessment)
    rows = [["Detail", "By", f"Maximum / threshold ({stress.name})", *LEVELS.values()]]
    for detail in assessment.details:
        for one in (detail.aashto, detail.aashto_measured):
            if one is None or not one.applies:
                continue
            check = (figure(stress.of(s), 3) for s in (one.maximum_range_mpa, one.threshold_mpa))
            by = one.source.capitalize() if isinstance(one, AashtoMeasured) else "Fatigue truck"
            lives = [_aashto_life(one, horizon, level) for level in LEVELS]
            rows.append([printable(detail.name), by, " / ".join(check), *lives])
    return rows


def _shorter_than_the_crack(assessment: Assessment, cracked: DetailAssessment) -> str:
    """A crack always governs, but its life must not hide a shorter one."""
    names = [one.name for one in assessment.details if one.life < cracked.life]
    if not names:
        return ""
    return f" With no known crack, {named(names)} {'have' if names[1:] else 'has'} less life left."


def life_cell(life: float | None, horizon: int) -> str:
    """A life for a table, rounded down."""
    if life is None:
        return f"Over {years_text(horizon)}"
    return years_text(life).capitalize() if life else "Used up"


def _aashto_life(one: Aashto | AashtoMeasured | None, horizon: int, level: str) -> str:
    if one is None:
        return "–"
    if not one.applies:
        return "Cracked"
    return "Infinite" if one.infinite_life else life_cell(getattr(one.years_left, level), horizon)


def _horizon(assessment: Assessment) -> int:
    return int(assessment.inputs["horizon"] or 0)
