"""From the drawings to the fatigue truck's stress range, with each formula and its numbers."""

import math
from collections.abc import Iterator

import numpy as np

from spanlife.assessment.model import DetailModel
from spanlife.assessment.profiles import worst_axle_places
from spanlife.sites.placing import Girder, Placed
from spanlife.structures import distribution
from spanlife.structures.sign_factors import SignFactors
from spanlife.support.units import SYSTEMS, System, Unit
from spanlife.traffic.ready import FATIGUE_TRUCK, FATIGUE_TRUCK_KN
from spanlife.views.sentences.assessment.steps import Step, as_tables, bare
from spanlife.views.sentences.numbers import figure, quantity
from spanlife.views.sentences.wording import Rows

_US = SYSTEMS["us"]
_TRUCK = "The fatigue truck's range"


class StressSteps:
    def __init__(self, model: DetailModel, units: System) -> None:
        self.model, self.units = model, units
        # Sections are worked in inches in US practice, and here otherwise in metres.
        self.depth = Unit(units.area.name[:-1], math.sqrt(units.area.size))

    def tables(self) -> dict[str, Rows]:
        """By their headings. There are none for what the user typed."""
        detail, placed = self.model.detail, self.model.placed
        if placed is None:
            return as_tables({_TRUCK: self._truck_on_lines()})
        steps = self._girder(placed.girder) | {_TRUCK: self._truck(placed)}
        other = self.model.placed_for_fleet
        if other and other.girder and other != placed and not detail.record:
            which = f", for the {other.girder.position} girder, which the fleet damages most"
            steps |= {name + which: one for name, one in self._girder(other.girder).items()}
        return as_tables(steps)

    def _girder(self, girder: Girder | None) -> dict[str, Iterator[Step]]:
        steps = {}
        if girder and not self.model.detail.modulus_m3:
            steps["The section"] = self._section(girder)
        if girder and not self.model.detail.lane_shares:
            steps["The girder's share"] = self._share(girder)
        return steps

    def _section(self, girder: Girder) -> Iterator[Step]:
        units, steel, section = self.units, girder.steel, girder.section
        girders = self.model.site.bridge and self.model.site.bridge.girders
        assert girders
        size, area, inertia = bare(self.depth), bare(units.area), bare(units.inertia)
        detail = self.model.detail
        shape = detail.shape or (None if detail.plates else girders.shape)
        plates = {
            "bottom flange": steel.bottom_flange,
            "web": steel.web,
            "top flange": steel.top_flange,
        }
        yield (
            f"Steel: {shape or 'plates'}, with y up from its underside",
            "; ".join(
                f"{name} {size(p.width_m)} × {size(p.height_m)}" for name, p in plates.items()
            )
            + f" {self.depth.name}",
            f"A = {quantity(steel.area_m2, units.area)}, "
            f"I = {quantity(steel.inertia_m4, units.inertia)}, "
            f"ys = {quantity(steel.centroid_m, self.depth)}",
        )
        if slab := girder.slab:
            slab_m2 = section.area_m2 - steel.area_m2
            slab_y_m = steel.depth_m + girders.haunch_mm / 1000 + slab.height_m / 2
            yield (
                "Slab as steel, Ac = b·ts/n",
                f"{size(slab.width_m)} × {size(slab.height_m)} / {girders.modular_ratio:g}",
                quantity(slab_m2, units.area),
            )
            yield (
                "Neutral axis, y = (A·ys + Ac·yc)/(A + Ac)",
                f"({area(steel.area_m2)} × {size(steel.centroid_m)} + {area(slab_m2)} × "
                f"{size(slab_y_m)}) / {area(section.area_m2)}",
                quantity(section.centroid_m, self.depth),
            )
            yield (
                "Ic = I + A·(y − ys)² + Ac·(ts²/12 + (yc − y)²)",
                f"{inertia(steel.inertia_m4)} + {area(steel.area_m2)} × "
                f"{size(section.centroid_m - steel.centroid_m)}² + {area(slab_m2)} × "
                f"({size(slab.height_m)}²/12 + {size(abs(slab_y_m - section.centroid_m))}²)",
                quantity(section.inertia_m4, units.inertia),
            )
        face = f"Modulus at the {detail.flange} flange's outer face"
        moduli = {face + ("" if slab else ", of the steel alone"): (section, girder.modulus_m3)}
        if girder.hogging_modulus_m3 != girder.modulus_m3:
            moduli = {
                f"{face}, with the slab, for a positive moment": (section, girder.modulus_m3),
                "The same of the steel alone, for a negative moment": (
                    steel,
                    girder.hogging_modulus_m3,
                ),
            }
        for name, (one, modulus_m3) in moduli.items():
            yield (
                name,
                f"{inertia(one.inertia_m4)} / {size(abs(one.inertia_m4 / modulus_m3))}",
                quantity(abs(modulus_m3), units.modulus),
            )

    def _share(self, girder: Girder) -> Iterator[Step]:
        """The code's formulas are in feet and inches, whatever the report's units."""
        deck, feet, near = girder.deck, bare(_US.length), max(girder.lane_shares)
        girders = self.model.site.bridge and self.model.site.bridge.girders
        assert girders
        spacing = feet(deck.spacing_m)
        if girder.position == "interior":
            steel, inches = girder.steel, bare(_US.size)
            arm_mm = (
                1000 * (steel.depth_m - steel.centroid_m) + girders.haunch_mm + girders.slab_mm / 2
            )
            kg = bare(_US.inertia)(deck.stiffness_m4)
            yield (
                "Kg = n·(I + A·eg²), in inches",
                f"{girders.modular_ratio:g} × ({bare(_US.inertia)(steel.inertia_m4)} + "
                f"{bare(_US.area)(steel.area_m2)} × {inches(arm_mm)}²)",
                f"{kg} in⁴",
            )
            yield from self._interior_share(girder)
        else:
            wheel_m = distribution.WHEEL_FROM_KERB_M - girders.kerb_m
            wheels = wheel_m, wheel_m + distribution.WHEELS_APART_M
            yield (
                "Lever rule, with wheels 2 and 8 ft from the kerb: Σ max(1 − x/S, 0)/2",
                f"({' + '.join(f'max(1 − ({feet(at)})/{spacing}, 0)' for at in wheels)}) / 2",
                figure(distribution.lever_rule_exterior(deck.spacing_m, girders.kerb_m)),
            )
            places_m = deck.spacing_m * (np.arange(deck.girders) - (deck.girders - 1) / 2)
            yield (
                "Rigid cross-section, 1/N + X·e/Σx², in ft. Each further lane's e is 12 ft less",
                f"1/{deck.girders} + {feet(places_m[-1])} × "
                f"{feet(places_m[-1] - sum(wheels) / 2)} / "
                f"{figure(float((_US.length.of(1) ** 2 * places_m**2).sum()))}",
                figure(
                    distribution.rigid_section_exterior(
                        deck.girders, deck.spacing_m, girders.kerb_m, 0
                    )
                ),
            )
        if girder.rule == "equal part":
            yield "At least an equal part", f"1/{deck.girders}", figure(near)
        yield (
            "Share of a truck in each lane",
            "",
            ", ".join(figure(s, 3) for s in girder.lane_shares),
        )

    def _interior_share(self, girder: Girder) -> Iterator[Step]:
        deck, held, feet = girder.deck, girder.deck.held_to_range(), bare(_US.length)
        spacing, span = feet(held.spacing_m), feet(held.span_m)
        kg, slab = bare(_US.inertia)(held.stiffness_m4), bare(_US.size)(1000 * held.slab_m)
        beam = self.model.site.bridge
        if beam and beam.piers_m:
            yield (
                "L: the span, or the mean of the two at a pier where the dead load's moment is "
                "negative. Past a change, L rises from the shorter by 5 ft for each foot",
                "",
                f"{feet(deck.span_m)} ft",
            )
        if held != deck:
            yield (
                "No credit is taken for a size beyond the formula's range, so the formula takes",
                "",
                f"S = {spacing} ft, L = {span} ft, ts = {slab} in, Kg = {kg} in⁴",
            )
        term = f"({kg} / (12 × {span} × {slab}³))^0.1"
        formula, weight = figure(held.one_lane()), deck.lever_rule_weight
        yield (
            "One lane: (0.06 + (S/14)^0.4·(S/L)^0.3·(Kg/(12·L·ts³))^0.1)/1.2, with S and L in ft",
            f"(0.06 + ({spacing}/14)^0.4 × ({spacing}/{span})^0.3 × {term}) / 1.2",
            formula,
        )
        lever = figure(distribution.lever_rule_interior(deck.spacing_m))
        if deck.girders <= 3 or weight:
            cause = (
                "With three girders" if deck.girders <= 3 else "Near or past the formula's limit"
            )
            yield (
                f"{cause}, the lever rule",
                f"0.5 + 0.5 × max(1 − 6/{feet(deck.spacing_m)}, 0)",
                lever,
            )
        if deck.girders > 3 and weight:
            yield (
                "The formula's share, raised toward the lever rule's by a weight that goes from 0, "
                f"{distribution.NEAR_A_LIMIT:.0%} inside the limit, to 1 at the limit",
                f"{formula} + {figure(weight)} × max({lever} − {formula}, 0)",
                figure(max(girder.lane_shares)),
            )
        if len(girder.lane_shares) > 1:
            beside = held.two_lanes() - held.one_lane()
            yield (
                "The next lane: the formula for two lanes, less that for one",
                f"0.075 + ({spacing}/9.5)^0.6 × ({spacing}/{span})^0.2 × {term} − {formula}",
                figure(beside),
            )
        if len(girder.lane_shares) > 1 and weight:
            wheels = (f"max(1 − {at}/{feet(deck.spacing_m)}, 0)" for at in (4, 10))
            yield (
                "That is raised by the same weight toward the lever rule's, with wheels 4 and "
                "10 ft from the girder. Each further lane's are 12 ft further",
                f"({' + '.join(wheels)}) / 2",
                figure(distribution.lever_rule_interior(deck.spacing_m, 1)),
            )

    def _truck_on_lines(self) -> Iterator[Step]:
        model, units = self.model, self.units
        if model.detail.truck_range_mpa or not model.truck_stresses_mpa:
            return
        lines = [line for line, _ in model.lines]
        line = max(lines, key=lambda one: np.ptp(one.extremes(FATIGUE_TRUCK)))
        ordinate = Unit(
            f"{units.stress.name}/{units.force.name}", units.stress.size / units.force.size
        )
        axles_kn = FATIGUE_TRUCK_KN * np.array(FATIGUE_TRUCK.axle_shares)
        extremes_mpa = FATIGUE_TRUCK_KN * np.array(line.extremes(FATIGUE_TRUCK))
        for name, places_m, stress_mpa in zip(
            ("Least", "Greatest"), worst_axle_places(line), extremes_mpa, strict=True
        ):
            # An axle that stands at a step in the line takes the side that gives the extreme.
            sides = np.interp(
                places_m + np.array([[-1e-7], [1e-7]]), line.positions_m, line.ordinates, 0, 0
            )
            ordinates = sides[np.abs(sides @ axles_kn - stress_mpa).argmin()].round(7)
            yield (
                f"{name} stress from lane {lines.index(line) + 1}, Σ P·η, with η in "
                f"{ordinate.name} and axles at {', '.join(map(bare(units.length), places_m))} "
                f"{units.length.name}",
                " + ".join(
                    f"{bare(units.force)(p)} × {bare(ordinate)(y)}"
                    for p, y in zip(axles_kn, ordinates, strict=True)
                ),
                quantity(stress_mpa, units.stress),
            )
        yield (
            "Δf = (1 + impact)·(greatest − least)",
            f"{1 + model.impact:g} × {bare(units.stress)(np.ptp(extremes_mpa))}",
            quantity(float(np.ptp(model.truck_stresses_mpa)), units.stress),
        )

    def _truck(self, placed: Placed) -> Iterator[Step]:
        if self.model.detail.truck_range_mpa or not self.model.truck_stresses_mpa:
            return
        units, line, moments = self.units, placed.moment, []
        force, length, moment = (
            bare(units.force),
            bare(units.length),
            bare(units.moment),
        )
        axles_kn = FATIGUE_TRUCK_KN * np.array(FATIGUE_TRUCK.axle_shares)
        worst_m = worst_axle_places(line, SignFactors(positive=placed.sagging_factor))
        for name, places_m in zip(("Least", "Greatest"), worst_m, strict=True):
            ordinates_m = np.interp(places_m, line.positions_m, line.ordinates)
            moments.append(float(axles_kn @ ordinates_m))
            yield (
                f"{name} moment, Σ P·η, with axles at {', '.join(map(length, places_m))} "
                f"{units.length.name}",
                " + ".join(
                    f"{force(p)} × {length(y)}" for p, y in zip(axles_kn, ordinates_m, strict=True)
                ),
                quantity(moments[-1], units.moment),
            )
        to_stress = units.moment.size / units.modulus.size / 1000 / units.stress.size
        lowest, highest = self.model.truck_stresses_mpa
        if placed.has_two_sections:
            yield from self._on_two_sections(placed, moments, to_stress)
            return
        yield (
            f"Δf = (1 + impact)·share·ΔM/modulus, where {figure(to_stress)} converts the units",
            f"{1 + self.model.impact:g} × {figure(max(placed.lane_shares))} × "
            f"{moment(moments[1] - moments[0])} × {figure(to_stress)} / "
            f"{bare(units.modulus)(abs(placed.modulus_m3))}",
            quantity(highest - lowest, units.stress),
        )

    def _on_two_sections(
        self, placed: Placed, moments: list[float], to_stress: float
    ) -> Iterator[Step]:
        """The stress of the least and of the greatest moment, each on its own section."""
        units, share, impact = self.units, max(placed.lane_shares), 1 + self.model.impact
        names = (
            "the least moment, on the steel alone: (1 + impact)·share·|M|/modulus, where "
            f"{figure(to_stress)} converts the units",
            "the greatest moment, on the steel with the slab",
        )
        moduli_m3, stresses = (placed.hogging_modulus_m3, placed.sagging_modulus_m3), []
        for name, moment_knm, modulus_m3 in zip(names, moments, moduli_m3, strict=True):
            stress_mpa = impact * share * moment_knm / modulus_m3 / 1000
            stresses.append(bare(units.stress)(abs(stress_mpa)))
            yield (
                f"{'Tension' if stress_mpa > 0 else 'Compression'} from {name}",
                f"{impact:g} × {figure(share)} × {bare(units.moment)(abs(moment_knm))} × "
                f"{figure(to_stress)} / {bare(units.modulus)(abs(modulus_m3))}",
                quantity(abs(stress_mpa), units.stress),
            )
        range_mpa = quantity(float(np.ptp(self.model.truck_stresses_mpa or 0.0)), units.stress)
        if placed.sagging_factor > 0:
            yield "Δf, the tension plus the compression", " + ".join(stresses), range_mpa
        else:
            yield (
                "Δf, the greater of the two. Both are tension, since the neutral axis with the "
                "slab lies above this flange",
                f"max({', '.join(stresses)})",
                range_mpa,
            )
