"""How many real specimens failed before each model's safe life.

python -m benchmarks.specimens TABLE.csv [--detail SET=KIND:PLATE_MM]... [--save FILE]

TABLE.csv is the sheet "S-N" of Deng et al., A Dataset of Fatigue Properties for Welded Joints
(doi:10.6084/m9.figshare.29254265.v2), with the columns dataset_id, Fatigue Life, Stress Range (MPa)
and Runout. The sheet does not say what each set's detail is, so `--detail` names further sets.
"""

import argparse
import csv
import math
from collections import defaultdict
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from benchmarks.measure import report
from spanlife.assessment.cracks.flaw import initial_sizes_mm
from spanlife.assessment.cracks.inputs import crack_model
from spanlife.assessment.cracks.known import POINTS
from spanlife.assessment.cracks.model import CrackModel
from spanlife.assessment.model import DetailModel
from spanlife.cli.output import print_table
from spanlife.fatigue.crack_paths import value_at
from spanlife.fatigue.growth_law import Tails
from spanlife.reliability.index import failure_probability
from spanlife.sites.detail import Detail
from spanlife.sites.site import Site
from spanlife.support import storage
from spanlife.support.errors import InputError
from spanlife.views.sentences.specimens import SAFE_LIVES, SpecimenCounts, Specimens

TARGET_BETA = 2.0
WIDTH_MM = 200.0  # Assumed. A crack is through these thin plates long before their width matters.
GUSSET_MM = 200.0  # Assumed. Any attachment over 100 mm long has the same categories.


class Joint(NamedTuple):
    title: str
    kind: str
    plate_mm: float


SETS = {
    "131": Joint("Cover-plated beams", "cover_plate", 10),  # The thickness is assumed.
    "1996": Joint("Girders' cover plates", "cover_plate", 12),
    "1993": Joint("Girders' flange gussets", "attachment", 12),
    "1994": Joint("Girders' web gussets", "attachment", 10),
    "1995": Joint("Girders' stiffeners", "stiffener", 12),
    "129": Joint("Transverse stiffeners", "stiffener", 12),  # The thickness is assumed.
    "130": Joint("Transverse stiffeners", "stiffener", 12),
}


@cache
def model_of(joint: Joint) -> DetailModel:
    """The detail as a user would describe it, with the categories that its kind proposes."""
    fields = {"name": joint.title, "kind": joint.kind, "gamma_mf": 1}
    fields |= {"thickness_mm": joint.plate_mm, "width_mm": WIDTH_MM}
    if joint.kind == "attachment":
        fields |= {"attachment_mm": GUSSET_MM, "attachment_thickness_mm": joint.plate_mm}
    return DetailModel(Site(), storage.validated(Detail, fields))


def cycles_by_growth(model: CrackModel, range_mpa: float) -> float:
    """Until the model code's initial flaw is through the plate, at the target."""
    model = replace(model, steel=None)
    z, weights = model.points(POINTS)
    tails = Tails.of(np.array([range_mpa]), np.ones(1), model.slopes)
    paths = model.paths(z, initial_sizes_mm(z), tails)
    cycles = value_at(paths.damage(tails), paths.end) / range_mpa**3
    return float(
        np.quantile(
            cycles, failure_probability(TARGET_BETA), weights=weights, method="inverted_cdf"
        )
    )


@cache
def safe_cycles(joint: Joint, range_mpa: float) -> dict[str, float]:
    """By each of the `SAFE_LIVES`. The codes' lives are infinite under their fatigue limits."""
    model = model_of(joint)
    crack, resistance, curve = crack_model(model), model.resistance, model.eurocode_curve
    assert model.sn_model
    assert resistance
    assert curve
    by_sn = model.sn_model.capacity_at(TARGET_BETA) / range_mpa**3
    by_growth = cycles_by_growth(crack, range_mpa)
    plain = replace(crack, plate=replace(crack.plate, detail_factor=1.0))
    by_aashto = resistance.constant_mpa3 / range_mpa**3
    by_eurocode = 1 / float(curve.damage(np.array(range_mpa)))
    return {
        "plain_toe": cycles_by_growth(plain, range_mpa),
        "with_factor": by_growth,
        "crack": min(by_growth, by_sn),
        "reliability": by_sn,
        "aashto": by_aashto if range_mpa > resistance.threshold_mpa else math.inf,
        "eurocode": by_eurocode if range_mpa > curve.knee_mpa else math.inf,
    }


def count(table: Path, sets: dict[str, Joint]) -> SpecimenCounts:
    failures: dict[Joint, list[tuple[float, float]]] = defaultdict(list)
    unknown = set()
    with table.open(encoding="utf-8-sig", newline="") as file:
        for row in csv.DictReader(file):
            if row["dataset_id"] not in sets:
                unknown.add(row["dataset_id"])
            elif not float(row["Runout"]):
                test = float(row["Stress Range (MPa)"]), float(row["Fatigue Life"])
                failures[sets[row["dataset_id"]]].append(test)
    if unknown:
        print(f"Sets left out, since their details are not known: {len(unknown)}.")
    return SpecimenCounts(
        details=tuple(
            _counted(joint, failures[joint])
            for joint in dict.fromkeys(sets.values())
            if joint in failures
        )
    )


def _counted(joint: Joint, tests: list[tuple[float, float]]) -> Specimens:
    model = model_of(joint)
    return Specimens(
        detail=joint.title,
        categories=f"{model.aashto_category} / {model.eurocode_category:g}",
        failed=len(tests),
        early={
            name: sum(cycles < safe_cycles(joint, mpa)[name] for mpa, cycles in tests)
            for name in SAFE_LIVES
        },
    )


def _named_set(text: str) -> tuple[str, Joint]:
    number, _, joint = text.partition("=")
    kind, _, plate_mm = joint.partition(":")
    return number, Joint(f"Set {number}", kind, float(plate_mm))


def main() -> None:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("table", type=Path)
    parser.add_argument("--detail", type=_named_set, action="append", default=[])
    parser.add_argument("--save", type=Path, help="as models/specimens.json, for the dashboard")
    arguments = parser.parse_args()
    sets = SETS | dict(arguments.detail)
    try:
        counts = count(arguments.table, sets)
    except KeyError as column:
        raise SystemExit(f"{arguments.table} has no column {column}.") from None
    except (OSError, ValueError, InputError) as error:
        raise SystemExit(f"{arguments.table} cannot be counted: {error}") from None
    header, *rows = counts.rows()
    print_table(header, rows)
    print(counts.summary())
    titles = {joint.title for joint in sets.values() if joint.kind == "cover_plate"}
    if plates := [one for one in counts.details if one.detail in titles]:
        early, failed = sum(one.early["crack"] for one in plates), sum(one.failed for one in plates)
        what = "Cover plates that failed before the crack model's safe life"
        report(what, f"{early} of {failed}", "about 5% at most", early <= 0.05 * failed)
    if arguments.save:
        storage.write_record(arguments.save, counts)


if __name__ == "__main__":
    main()
