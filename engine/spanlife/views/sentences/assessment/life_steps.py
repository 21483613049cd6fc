"""From a detail's stress to its life by each method, with each formula and its numbers."""

import math
from collections.abc import Iterator

import numpy as np

from spanlife.assessment.model import UNKNOWN_SPAN_M, DetailModel
from spanlife.assessment.profiles import bands_of
from spanlife.assessment.result import Aashto, AashtoMeasured, DetailAssessment
from spanlife.assessment.scenario import LEVELS, AssessmentScenario
from spanlife.assessment.timeline import Timeline, damage_to
from spanlife.assessment.truck_cycles import FADING_REACH, SECONDARY_CYCLES
from spanlife.reliability.sn_model import CHARACTERISTIC_Z
from spanlife.reliability.timeline import accumulated
from spanlife.support.units import SYSTEMS, System, Unit
from spanlife.traffic.fleet import DAYS_A_YEAR
from spanlife.views.sentences.assessment.answer import life_cell
from spanlife.views.sentences.assessment.steps import Step, as_tables, bare
from spanlife.views.sentences.numbers import figure, quantity
from spanlife.views.sentences.wording import Rows

_US = SYSTEMS["us"]
_BANDS = 14
_SMALL_CYCLE = 0.02  # Of the truck's range. Smaller ones are counted, but not printed.


class LifeSteps:
    def __init__(
        self,
        model: DetailModel,
        found: DetailAssessment,
        scenario: AssessmentScenario,
        units: System,
    ) -> None:
        self.model, self.found, self.scenario, self.units = model, found, scenario, units
        self.timeline = Timeline.of(model.site, scenario)
        self.cubed = units.stress_cubed

    def tables(self) -> dict[str, Rows]:
        """By their headings, for the methods that have their inputs."""
        found = self.found
        tables: dict[str, Rows] = {}
        if found.aashto:
            tables |= as_tables({"AASHTO, by the fatigue truck": self._aashto(found.aashto)})
        if found.eurocode or found.reliability or found.aashto_measured:
            tables[f"The stress cycles in {self.model.site.assessed_year}"] = self._spectrum()
        if measured := found.aashto_measured:
            tables |= as_tables({"AASHTO, by the site's data": self._measured(measured)})
        return tables | as_tables(
            {"Eurocode": self._eurocode(), "The JCSS S-N model": self._reliability()}
        )

    def _aashto(self, found: Aashto) -> Iterator[Step]:
        model, volume, stress = self.model, self.timeline.volume, bare(self.units.stress)
        own, resistance, shares = (
            model.detail.code_values,
            model.resistance,
            model.site.traffic_shares,
        )
        assert resistance
        presence, n = figure(found.multiple_presence_factor, 5), f"{found.cycles_per_truck:g}"
        span_ft = bare(_US.length)(model.span_m or UNKNOWN_SPAN_M)
        yield (
            "Rp = 0.988 + 6.87×10⁻⁵·L + 4.01×10⁻⁶·ADTT + 0.0107/lanes, at least 1, with L in ft",
            "Overridden"
            if own.multiple_presence_factor
            else f"0.988 + 6.87×10⁻⁵ × {span_ft} + 4.01×10⁻⁶ × {volume.adtt:,g} + "
            f"0.0107/{len(shares)}",
            presence,
        )
        grown = f" × {figure(found.weight_factor)}" * (found.weight_factor != 1)
        yield (
            f"Maximum range, Rp·{own.infinite_life_factor:g}·Δf"
            + ", times the growth in weights" * bool(grown),
            f"{presence} × {own.infinite_life_factor:g} × {stress(found.truck_range_mpa)}{grown}",
            self._against_threshold(found),
        )
        yield (
            f"Effective range, Rp·Rs·{own.finite_life_factor:g}·Δf",
            f"{presence} × {own.stress_factor:g} × {own.finite_life_factor:g} × "
            f"{stress(found.truck_range_mpa)}",
            quantity(found.effective_range_mpa, self.units.stress),
        )
        if found.always_compressed:
            tensile_mpa = (
                found.effective_range_mpa * model.truck_tension_mpa / found.truck_range_mpa
            )
            yield (
                f"{own.peak_ratio:g} times its tensile part, against the dead load's compression",
                f"{own.peak_ratio:g} × {stress(tensile_mpa)}{grown} < "
                f"{stress(-(model.detail.dead_load_mpa or 0))}",
                "Always in compression",
            )
        if found.infinite_life:
            yield "Life", "", "Infinite" if found.applies else "Does not apply: cracked"
            return

        now, first = (
            figure(found.single_lane_adtt),
            figure(max(shares) * self.timeline.past.adtt[0]),
        )
        today, opened = model.site.assessed_year, model.site.opened
        yield "Age, a", f"{today} − {opened}", f"{volume.age} years"
        yield from self._cycles_per_truck()
        yield (
            f"Trucks a day in the busiest lane in {opened}, T0",
            f"{figure(max(shares))} × {figure(self.timeline.past.adtt[0])}",
            first,
        )
        yield (
            "Trucks a day in the busiest lane, T",
            f"{figure(max(shares))} × {volume.adtt:,g}",
            now,
        )
        formula, numbers = "365·n·T·(a + 1)", f"365 × {n} × {now} × ({volume.age} + 1)"
        past = self.timeline.past.adtt
        if not np.allclose(past, np.geomspace(past[0], past[-1], past.size)):
            formula = "365·n·(a + 1) times the mean T, since the cap holds in the early years"
            numbers = f"365 × {n} × ({volume.age} + 1) × {figure(max(shares) * past.mean())}"
        elif now != first:
            formula = "365·n·T·[(1 − T0/T)/((T/T0)^(1/a) − 1) + 1]"
            numbers = (
                f"365 × {n} × {now} × [(1 − {first}/{now}) / "
                f"(({now}/{first})^(1/{volume.age}) − 1) + 1]"
            )
        yield f"Cycles used, N1 = {formula}", numbers, figure(found.cycles_used)
        available = found.cycles_available / resistance.factors[0]
        yield (
            f"Cycles available, N = A/(effective range)³, for category {found.category}",
            f"{bare(self.cubed)(resistance.constant_mpa3)} / {stress(found.effective_range_mpa)}³",
            figure(available),
        )
        yearly = f"(365 × {n} × {now})"
        for (level, name), factor in zip(LEVELS.items(), resistance.factors, strict=True):
            left = f"({factor:g} × {figure(available)} − {figure(found.cycles_used)})"
            life = getattr(found.years_left, level)
            if found.policy_factors and life:
                scale = self._mean_policy_factor(found, life)
                yield (
                    f"Until the {name.lower()} life, the fleet's damage with the limit and the "
                    "growth in weights over that without. This step is Spanlife's, not AASHTO's",
                    "",
                    figure(scale),
                )
                left = f"({left} / {figure(scale)})"
            formula, numbers = self._years_left(left, yearly, life)
            yield (
                f"{name} life{formula if level == 'minimum' or 'Tc' in formula else ''}",
                numbers,
                self._life(life, found.applies),
            )

    def _mean_policy_factor(self, found: Aashto, life: float) -> float:
        trucks, until = self.timeline.future.adtt, np.array([life])
        scaled = accumulated(trucks * np.array(found.policy_factors), until)
        return float(scaled[0] / accumulated(trucks, until)[0])

    def _cycles_per_truck(self) -> Iterator[Step]:
        model, name = self.model, "Cycles for each truck, n"
        if model.detail.code_values.cycles_per_truck:
            yield name, "Overridden", f"{model.cycles_per_truck:g}"
            return
        cycles, beam, at_m = model.truck_cycles, model.site.bridge, model.detail.at_m
        near = "A pier may be near" if at_m is None else "A pier is near"
        is_raised = cycles.counted > cycles.by_code
        yield (
            ("The code's n" if is_raised else name)
            + ": 1.5 within a tenth of the span of a pier, or else 1",
            near if cycles.by_code > 1 else "No pier is that near",
            f"{cycles.by_code:g}",
        )
        if not is_raised:
            return
        counts = [figure(cycles.by_place)]
        if beam and at_m is not None and cycles.by_place > cycles.by_code:
            (start, end), away = FADING_REACH, figure(beam.spans_from_a_pier(at_m))
            yield (
                f"On the safe side of that step, 1.5 holds to {start:g} of the span from the pier, "
                f"and falls to 1 at {end:g}",
                f"1.5 − 0.5 × max({away} − {start:g}, 0) / {end - start:.2g}",
                counts[0],
            )
        if cycles.by_rainflow > 1:
            yield (
                "The truck's own rainflow cycles, as cycles of its whole range, Σ (S/Δf)³",
                " + ".join(f"{figure(share)}³" for share in cycles.ranges if share > _SMALL_CYCLE),
                figure(cycles.equivalent),
            )
            covered, in_full = SECONDARY_CYCLES
            if cycles.equivalent < in_full:
                yield (
                    f"The code's n covers a count up to {covered:g}, and from {in_full:g} it is "
                    "taken in full",
                    f"1 + {in_full - 1:.2g} × ({figure(cycles.equivalent)} − {covered:g}) / "
                    f"{in_full - covered:.2g}",
                    figure(cycles.by_rainflow),
                )
            counts.append(figure(cycles.by_rainflow))
        yield name, f"max({', '.join(counts)})" if counts[1:] else "", f"{cycles.counted:g}"

    def _years_left(self, left: str, yearly: str, life: float | None) -> tuple[str, str]:
        """The one of AASHTO's formulas that gives this life, and its numbers."""
        volume = self.timeline.volume
        if life == 0:
            return ", R_R·N − N1", f"{left} ≤ 0"
        if volume.growth == 0:
            return ", (R_R·N − N1)/(365·n·T)", f"{left} / {yearly}"
        if volume.growth < 0 and life is None:
            return ", with dwindling traffic", f"{left} cycles are not used by the horizon"
        growth, factor = figure(volume.growth), f"{1 + volume.growth:g}"
        ratio = volume.highest / volume.adtt
        to_cap = math.log(ratio) / math.log1p(volume.growth)
        if volume.growth > 0 and to_cap < (life or self.scenario.horizon):
            return (
                ", with the cap Tc reached after Yc = log(Tc/T)/log(1 + g) years: "
                "(R_R·N − N1)/(365·n·Tc) − ((1 + g)^Yc − 1)/(g·(1 + g)^(Yc − 1)) + Yc",
                f"{left} / ({yearly} × {figure(ratio)}) − ({figure(ratio)} − 1) / ({growth} × "
                f"{factor}^({figure(to_cap)} − 1)) + {figure(to_cap)}",
            )
        return (
            ", log[g/(1 + g)·(R_R·N − N1)/(365·n·T) + 1]/log(1 + g)",
            f"log[{growth}/{factor} × {left} / {yearly} + 1] / log({factor})",
        )

    def _spectrum(self) -> Rows:
        bands = bands_of(self.model, self.timeline, _BANDS, at_knees=True)
        stress, cubed, name = (
            bare(self.units.stress, 3),
            bare(self.cubed),
            self.units.stress.name,
        )
        rows = [[f"Band ({name})", "Cycles, n", f"Cube mean, S ({name})", f"n·S³ ({name}³)", "n/N"]]
        for low, high, cycles, cubes, damage in zip(
            bands.edges_mpa, bands.edges_mpa[1:], *bands[1:], strict=False
        ):
            if cycles > 0 and cubes > 1e-5 * bands.cubes_mpa3.sum():
                band = (
                    f"{stress(low)} and up"
                    if high == bands.edges_mpa[-1]
                    else f"{stress(low)} to {stress(high)}"
                )
                mean = bare(self.units.stress)(math.cbrt(cubes / cycles))
                rows.append([band, figure(cycles), mean, cubed(cubes), figure(damage)])
        rows.append(
            ["Total", "", "", cubed(bands.cubes_mpa3.sum()), figure(bands.eurocode_damage.sum())]
        )
        return rows if self.found.eurocode else [row[:-1] for row in rows]

    def _measured(self, found: AashtoMeasured) -> Iterator[Step]:
        resistance, own = self.model.resistance, self.model.detail.code_values
        assert resistance
        cubes, cubed = damage_to(self.model, self.timeline)[0], bare(self.cubed)
        trucks = cubes.past[-1] * (own.stress_factor / found.effective_range_mpa) ** 3
        yield (
            "Effective range, Rs·(Σ n·S³ / one lane's trucks)^⅓, for a year with no limit",
            f"{own.stress_factor:g} × ({cubed(cubes.past[-1])} / {figure(trucks)})^⅓",
            quantity(found.effective_range_mpa, self.units.stress),
        )
        largest = max(self.model.detail.record.ranges_mpa) if self.model.detail.record else 0
        stress = bare(self.units.stress)
        yield (
            f"Maximum range: {own.peak_ratio:g} times that or the largest measured, times the "
            "growth in weights",
            f"max({own.peak_ratio:g} × {stress(found.effective_range_mpa)}, {stress(largest)}) × "
            f"{figure(self.timeline.future.weight_factor[-1])}",
            self._against_threshold(found),
        )
        if found.infinite_life:
            yield "Life", "", "Infinite" if found.applies else "Does not apply: cracked"
            return
        yield (
            "Σ n·S³ since opening",
            self._since_opening(cubes.so_far, self.cubed),
            quantity(cubes.so_far, self.cubed),
        )
        for (level, name), factor in zip(LEVELS.items(), resistance.factors, strict=True):
            yield (
                f"{name} life: until that reaches R_R·A/Rs³",
                f"{factor:g} × {cubed(resistance.constant_mpa3)} / {own.stress_factor:g}³",
                self._life(getattr(found.years_left, level), found.applies),
            )

    def _eurocode(self) -> Iterator[Step]:
        found, curve, unit = self.found.eurocode, self.model.eurocode_curve, self.units.stress
        if not (found and curve):
            return
        stress = bare(unit)
        yield (
            "Knee, ΔσD = (2/5)^⅓·Δσc/γMf. Above it N = 5×10⁶·(ΔσD/S)³",
            f"0.7368 × {stress(found.category_mpa)} / {found.gamma_mf:g}",
            quantity(curve.knee_mpa, unit),
        )
        yield (
            "Cut-off, ΔσL = (5/100)^⅕·ΔσD. Down to it N = 5×10⁶·(ΔσD/S)⁵",
            f"0.5493 × {stress(curve.knee_mpa)}",
            quantity(curve.cut_off_mpa, unit),
        )
        yield "Damage in a year, Σ n/N", "From the table of cycles", figure(found.damage_per_year)
        so_far = self._since_opening(found.damage_so_far, Unit("", 1))
        yield "Damage since opening", so_far, figure(found.damage_so_far)
        yield (
            "Years until it reaches 1",
            self._to_come(1 - found.damage_so_far, found.years_left, Unit("", 1)),
            self._life(found.years_left, found.applies),
        )

    def _reliability(self) -> Iterator[Step]:
        found, sn_model, cubed = self.found.reliability, self.model.sn_model, bare(self.cubed)
        if not (found and sn_model):
            return
        parts = sn_model.constant, sn_model.miner, sn_model.stress
        constant, miner, stress = (figure(part.log_deviation) for part in parts)
        yield (
            "Deviations of the logarithms, √ln(1 + CoV²), of C, Dcr and Bglob·Bscf",
            f"CoV {sn_model.constant_cov:g}; {sn_model.miner_cov:g}; {sn_model.global_cov:g} and "
            f"{sn_model.concentration_cov:g}",
            f"{constant}; {miner}; {stress}",
        )
        spread, median = figure(sn_model.log_deviation), cubed(sn_model.median_capacity_mpa3)
        yield "Deviation of the capacity, σ", f"√({constant}² + {miner}² + (3 × {stress})²)", spread
        curve = "2×10⁶·Δσc³" if self.model.eurocode_category else "A"
        yield (
            f"Median capacity, {curve}·exp({CHARACTERISTIC_Z}·σC − σD²/2 + 3·σB²/2)",
            f"{cubed(sn_model.characteristic_mpa3)} × exp({CHARACTERISTIC_Z} × {constant} − "
            f"{miner}²/2 + 3 × {stress}²/2)",
            f"{median} {self.cubed.name}",
        )
        so_far = found.cubes_so_far_mpa3
        yield (
            "Σ n·S³ since opening",
            self._since_opening(so_far, self.cubed),
            quantity(so_far, self.cubed),
        )
        yield (
            "β today, ln(median / Σ n·S³)/σ",
            f"ln({median} / {cubed(so_far)}) / {spread}",
            figure(float(sn_model.beta(np.array(so_far))), 3),
        )
        target = self.scenario.target_beta
        capacity = sn_model.capacity_at(target)
        yield (
            f"Σ n·S³ at β = {target:g}",
            f"{median} × exp(−{target:g} × {spread})",
            quantity(capacity, self.cubed),
        )
        uninspected = damage_to(self.model, self.timeline)[0].years_until(capacity)
        yield (
            "Years until then",
            self._to_come(capacity - so_far, uninspected, self.cubed),
            self._life(uninspected, True),
        )

    def _since_opening(self, total: float, unit: Unit) -> str:
        """As the trucks so far, times their mean damage."""
        trucks = DAYS_A_YEAR * float(self.timeline.past.adtt.sum())
        return f"{figure(trucks)} trucks × {bare(unit)(total / trucks)}"

    def _to_come(self, left: float, life: float | None, unit: Unit) -> str:
        if not life:
            return ""
        trucks = DAYS_A_YEAR * float(accumulated(self.timeline.future.adtt, np.array([life]))[0])
        number = bare(unit)
        return f"{number(left)} left = {figure(trucks)} more trucks × {number(left / trucks)}"

    def _against_threshold(self, found: Aashto | AashtoMeasured) -> str:
        side = "within" if found.maximum_range_mpa <= found.threshold_mpa else "over"
        if side == "within" and not found.infinite_life:
            side = "not safely within"
        maximum, threshold = (
            quantity(one, self.units.stress)
            for one in (found.maximum_range_mpa, found.threshold_mpa)
        )
        return f"{maximum}, {side} the threshold of {threshold}"

    def _life(self, life: float | None, applies: bool) -> str:
        if not applies:
            return "Does not apply: cracked"
        return f"{life:.1f} years" if life else life_cell(life, self.scenario.horizon)
