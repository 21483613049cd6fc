"""The calculation report's tables for a known crack, and for an uncracked detail's inspections."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from spanlife.assessment.cracks import inputs
from spanlife.assessment.cracks.flaw import FITTED_AT_BETA
from spanlife.assessment.cracks.methods import CrackCase, crack_case, credited, flaw_of
from spanlife.assessment.cracks.model import INITIAL_DEPTH_MM, T0_MEAN_C, CrackModel, Z
from spanlife.assessment.cracks.readings import sizes_at_last
from spanlife.assessment.cracks.traffic import live_load_mpa
from spanlife.assessment.model import DetailModel
from spanlife.assessment.result import DetailAssessment
from spanlife.assessment.scenario import AssessmentScenario
from spanlife.assessment.timeline import start_of
from spanlife.fatigue.fracture import Diagram, plasticity_correction
from spanlife.reliability.lognormal import Lognormal
from spanlife.support.units import System
from spanlife.views.sentences.assessment.answer import life_cell
from spanlife.views.sentences.assessment.cracks import INSPECTIONS, SOURCES, plan_rows
from spanlife.views.sentences.assessment.steps import Step, as_tables
from spanlife.views.sentences.inspection import REASONS
from spanlife.views.sentences.numbers import chance_text, day_text, figure, quantity
from spanlife.views.sentences.wording import Rows


class CrackSteps(NamedTuple):
    model: DetailModel
    found: DetailAssessment
    scenario: AssessmentScenario
    units: System

    def tables(self) -> dict[str, Rows]:
        """By their headings. There are none where no crack can be grown."""
        if case := crack_case(self.model, self.scenario):
            return {
                "The crack's readings": self._readings(),
                "Fracture mechanics: the inputs": self._inputs(case.forecast.series.model),
            } | as_tables(
                {
                    "The crack as last read, with every variable at its median (in N and mm)": (
                        self._by_hand(case)
                    ),
                    "The crack's life": self._life(case),
                }
            )
        tables = as_tables({"Inspections that find nothing": self._inspections()})
        if self.found.plans:
            tables["When to inspect"] = plan_rows(
                self.found.plans, start_of(self.model.site, self.scenario.day)
            )
        return tables

    def _readings(self) -> Rows:
        readings, size = inputs.readings_of(self.model), self.units.size
        return [["Year", "Depth", "Length"]] + [
            [
                f"{years:g}" if years else "Not given",
                *(quantity(mm, size) if mm else "Not read" for mm in sizes_mm),
            ]
            for years, sizes_mm, _ in readings
        ]

    def _inputs(self, crack: CrackModel) -> Rows:
        site, detail, units, steel = self.model.site, self.model.detail, self.units, crack.steel
        own, plate = detail.crack_values, crack.plate
        assert steel

        def source(given: object, otherwise: str = "Assumed") -> str:
            return otherwise if given is None else "Given"

        def lognormal(variable: Lognormal | None) -> str:
            return f"Mean {figure(variable.mean)}, CoV {variable.cov:g}" if variable else "None"

        toe = "None"
        if plate.attachment_mm:
            is_long = plate.attachment_mm > 2 * plate.thickness_mm
            toe = "L/B over 2" if is_long else f"L = {quantity(plate.attachment_mm, units.size)}"
        degrees, stress = units.temperature, units.stress
        sizes = (quantity(mm, units.size) for mm in (plate.thickness_mm, plate.width_mm))
        covs = crack.global_cov, crack.concentration_cov, crack.intensity_cov
        return [
            ["Input", "Value", "Source"],
            ["Plate, B × W", " × ".join(sizes), source(detail.thickness_mm, "The girder's flange")],
            ["Weld toe", toe, "From the detail's kind" if detail.kind else "Assumed"],
            [
                "Factor for the detail, on Mk",
                figure(plate.detail_factor, 3),
                "So that a new flaw lasts no longer than the S-N curve allows",
            ],
            ["Yield strength", quantity(steel.yield_mpa, stress), source(site.steel.yield_mpa)],
            ["T27J", quantity(steel.t27j_c, degrees), source(site.steel.t27j_c)],
            ["Lowest temperature", quantity(steel.lowest_c, degrees), source(site.lowest_c)],
            [
                "Dead load's stress",
                quantity(inputs.dead_load_mpa(self.model), stress),
                source(detail.dead_load_mpa),
            ],
            [
                "Residual stress, MPa",
                lognormal(steel.residual_mpa),
                source(own.residual_mpa, "JCSS, or the yield strength"),
            ],
            ["Radius at failure, R", lognormal(steel.radius), source(own.radius, "JCSS")],
            ["A1 (m = 5.1), N and mm", lognormal(crack.stage_a), source(own.stage_a, "JCSS")],
            ["A2 (m = 2.88), N and mm", lognormal(crack.stage_b), source(own.stage_b, "JCSS")],
            ["Threshold ΔK0, N and mm", lognormal(crack.threshold), source(own.threshold, "JCSS")],
            [
                "CoV of Cglob, Cscf and Csif",
                "; ".join(f"{cov:g}" for cov in covs),
                "JCSS" if covs == (0.1, 0.2, 0.2) else "Given",
            ],
            ["CoV of the true depth", f"{crack.depth_cov:g}", source(own.depth_cov)],
            ["CoV of the true length", f"{crack.length_cov:g}", source(own.length_cov)],
            ["CoV between readings", f"{crack.reading_cov:g}", source(own.reading_cov)],
        ]

    def _by_hand(self, case: CrackCase) -> Iterator[Step]:
        series, load, z = case.forecast.series, case.load, np.zeros((len(Z), 1))
        crack, peak = series.model, load.past.peak_mpa
        plate, material, steel = crack.plate, crack.material(z), crack.steel
        assert steel
        sizes = sizes_at_last(crack, z, series.readings, series.typical)
        sizes[0] = np.minimum(sizes[0], plate.thickness_mm)
        yield "Depth a; half length c", "The medians about the readings", f"{_both(sizes)} mm"
        intensity, factor = plate.intensities(*sizes), crack.stress_factor(z)
        yield (
            "Y·√(πa) at the deepest point; at the surface (JCSS annex A)",
            f"Mk × the detail's factor = {_both(plate.toe_factors(sizes[0]))}",
            _both(intensity),
        )
        yearly = load.between(0, 1) * crack.law(z).rates(factor * intensity).under(
            load.future[0].tails
        )
        yield (
            "Growth in a; in c, Σ n·min(A1·ΔK^5.1, A2·ΔK^2.88) over the cycles with ΔK > ΔK0",
            f"ΔK = {_both(factor)} × Y·√(πa) × S, for the coming year's cycles",
            f"{_both(yearly)} mm a year",
        )
        dead = inputs.dead_load_mpa(self.model)
        yield (
            "Peak stress σ: the dead load's, plus the heaviest live stress",
            f"{figure(dead)} + {figure(live_load_mpa(self.model, self.scenario.adtt))}",
            f"{figure(peak)} MPa",
        )
        k_mat = material.toughness * math.sqrt(1000)
        yield (
            "Kmat, 20 + [11 + 77·exp((T − T27J + T0)/52)]·(25/B)^¼·(ln 2)^¼",
            f"T = {steel.lowest_c:g}, T27J = {steel.t27j_c:g}, T0 = {T0_MEAN_C:g}, "
            f"B = {plate.thickness_mm:g}",
            f"{_both(material.toughness)} MPa√m = {_both(k_mat)}",
        )
        net = plate.net_section_factor(*sizes)
        kr, lr = Diagram.of(plate, material, *sizes).ratios(peak)
        yield (
            "Lr, Cglob·σ / (1 − α) / fy",
            f"{_both(material.stress_factor)} × {figure(peak)} × {_both(net)} / "
            f"{steel.yield_mpa:g}",
            _both(lr),
        )
        applied, residual = plate.fracture_intensities(*sizes)
        tip = int(np.argmax(applied * factor * peak + residual * material.residual_mpa))
        rho = plasticity_correction(material.residual_mpa * net / steel.yield_mpa)
        yield (
            f"Kr at the {('deepest point', 'surface')[tip]}, (K of σ + K of the residual stress) / "
            "Kmat + the plasticity correction",
            f"({_both(applied[tip])} × {_both(factor)} × {figure(peak)} + {_both(residual[tip])} × "
            f"{_both(material.residual_mpa)}) / {_both(k_mat)} + {_both(rho)}",
            _both(kr),
        )
        yield (
            "√(Kr² + Lr²), against R",
            f"√({_both(kr)}² + {_both(lr)}²)",
            f"{_both(np.hypot(kr, lr))}, against {_both(material.radius)}",
        )

    def _life(self, case: CrackCase) -> Iterator[Step]:
        crack, scenario, forecast = self.found.crack, self.scenario, case.forecast
        assert crack
        target = scenario.target_beta
        yield (
            "Chance of failure today",
            f"Over {forecast.series.weights.size:,} weighted values of the variables",
            chance_text(crack.pf_now),
        )
        if update := forecast.update:
            fastest = max(update.trends, key=lambda trend: trend.rate)
            a_year = case.load.between(-1, 0)
            yield (
                f"The fastest trend of the readings, in {('depth', 'length')[fastest.size]}",
                "Its rate at the last reading, and the standard error",
                f"{fastest.rate * a_year:.1%} ± {fastest.error * a_year:.1%} a year",
            )
            yield (
                "The mean rate of growth given the readings, over the law's",
                "The fastest that any run of the latest readings gives",
                figure(update.growth_ratio, 3),
            )
        life = (
            "Repair now" if crack.life_years == 0 else life_cell(crack.life_years, scenario.horizon)
        )
        held = "No more than the S-N life of the detail when new" * crack.held_to_new_life
        yield f"Years until β = {target:g}", held, life
        unbreakable = forecast.series.forecast(
            case.load.without_stress(), forecast.when_new
        ).life_years(target)
        yield (
            "For comparison only: the same if the plate could neither fracture nor collapse",
            "",
            life_cell(unbreakable, scenario.horizon),
        )
        yield (
            "Next measurement, by ultrasound",
            f"From the last reading: {REASONS[crack.next_inspection.set_by]}",
            day_text(crack.next_inspection.day),
        )
        for source, share in sorted(crack.shares.items(), key=lambda pair: -pair[1]):
            yield f"Share of the risk: {SOURCES[source].lower()}", "α²", f"{share:.0%}"

    def _inspections(self) -> Iterator[Step]:
        model, size, reliability = self.model, self.units.size, self.found.reliability
        flaw = flaw_of(model)
        if not (flaw and reliability and model.sn_model):
            return
        yield (
            "The fitted constant: the S-N life over that of a growing flaw",
            f"From a mean depth of {quantity(INITIAL_DEPTH_MM.mean, size, 2)}, at β = "
            f"{FITTED_AT_BETA:g}",
            figure(flaw.life_factor, 3),
        )
        looks = [(f"in {one.year}", one.method, one.conditions) for one in credited(model)]
        for when, method, conditions in sorted(looks) + [
            ("planned", one, "normal") for one in INSPECTIONS
        ]:
            curve = inputs.curve_for(model, method, conditions)
            yield (
                f"{INSPECTIONS[method]} inspection {when}: PoD = 1 − 1/(1 + (x/X0)^b)",
                f"x is the crack's {curve.measure}",
                f"X0 = {quantity(curve.half_found_mm, size)}, b = {curve.steepness:g}",
            )
        if looks:
            before = float(model.sn_model.beta(np.array(reliability.cubes_so_far_mpa3)))
            yield (
                "β today: the S-N odds of failure, times P(nothing found | failed) / "
                "P(nothing found | sound)",
                f"From β = {figure(before, 3)} with no inspection",
                figure(reliability.beta[0], 3),
            )
            yield (
                f"Years until β = {self.scenario.target_beta:g}, given the inspections",
                "",
                life_cell(reliability.life_years, self.scenario.horizon),
            )


def _both(values: np.ndarray) -> str:
    """One number, or one for each tip."""
    return "; ".join(figure(float(value)) for value in values.ravel())
