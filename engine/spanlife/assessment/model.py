"""All that follows from a site alone, worked out once, so that the sliders have little to do."""

import math
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import wraps
from typing import TypeVar

import numpy as np

from spanlife.assessment.prepared import CACHE
from spanlife.assessment.truck_cycles import (
    TruckCycles,
    most_damaging,
    rainflow_ranges,
    ranges_on_beam,
    truck_cycles,
)
from spanlife.fatigue import aashto
from spanlife.fatigue.sn_curve import EurocodeCurve
from spanlife.loading.lanes import LoadedLane, Loading
from spanlife.loading.spectrum import LimitTable, Spectrum
from spanlife.reliability.sn_model import SnModel
from spanlife.sites.categories import proposed_aashto, proposed_eurocode
from spanlife.sites.detail import Detail
from spanlife.sites.lanes import line_range
from spanlife.sites.placing import (
    Placed,
    fatigue_truck_effects,
    flange_at,
    for_each_lane,
    most_damaged,
    place,
)
from spanlife.sites.site import NOT_IN_RESULTS, Site
from spanlife.structures.distribution import FORMULA_RANGE
from spanlife.structures.influence import InfluenceLine
from spanlife.structures.sign_factors import ONE_SECTION
from spanlife.study.long_work import stored
from spanlife.support.arrays import Array, Arrays
from spanlife.support.caching import Entry, cached_property
from spanlife.support.storage import digest
from spanlife.traffic.periods import Period
from spanlife.traffic.ready import FATIGUE_TRUCK_KN

T = TypeVar("T")
S = TypeVar("S", bound=Hashable)
_MODEL_BYTES = 30_000  # Its lines, sections and histories, about
WEIGHT_FACTORS = np.linspace(1, 2, 51)
"""Those at which Eurocode's damage is kept. The fastest growth doubles the weights."""
UNKNOWN_SPAN_M = FORMULA_RANGE["span_m"][1]
"""A long span is the safe side for the multiple presence factor."""


@dataclass(frozen=True, eq=False)
class DetailModel:
    """A detail on its site. A property is None where the site lacks an input for it."""

    site: Site
    detail: Detail

    def remembered(self, key: Hashable, work: Callable[[], T]) -> T:
        """What `work` gives, kept among the recent results.

        It serves every model with the same `fingerprint`, so it must not depend on names, notes or
        other details. A result that holds a model is the exception, and serves this one alone.
        """
        shared, own = (self.fingerprint, key), (self, key)
        entry = CACHE.find(shared) or CACHE.find(own)
        if entry is None:
            entry = Entry.of(key, work())
            entry = CACHE.keep(own if entry.holds(DetailModel) else shared, entry)
        value: T = entry.value
        return value

    def prepared(self, name: str, work: Callable[[], T], key: Hashable = None) -> T:
        """What slow `work` gives, kept until an edit replaces it or the cache is full.

        `key` says what it depends on, where that is less than the `fingerprint` covers.
        """
        role = (self.site.name, self.detail.name, name)
        return CACHE.remembered((name, key or self.fingerprint), work, role)

    def has_prepared(self, name: str, key: Hashable = None) -> bool:
        return (name, key or self.fingerprint) in CACHE

    @cached_property
    def fingerprint(self) -> str:
        """A hash of all that this detail's numbers depend on. Names and notes are not in it."""
        site = self.site
        # With no year of opening, the timeline starts at the first reading of any detail's crack.
        since = site.opened or min((d.first_read_in or math.inf for d in site.details), default=0)
        return digest(
            [
                site.model_dump_json(exclude={"fleet", "details", *NOT_IN_RESULTS}),
                site.fleet.numbers(),
                self.detail.model_dump_json(exclude={"name", "source"}),
                f"{since} {site.assessed_year}",
            ]
        )

    @property
    def nbytes(self) -> int:
        """The memory that it holds, with its share of the site's. The cache holds its arrays."""
        lines = self.detail.lines.lanes if self.detail.lines else ()
        return _MODEL_BYTES + 200 * sum(len(line.ordinates) for line in lines)

    @cached_property
    def placed(self) -> Placed | None:
        if self.detail.lines:
            return None
        return place(self.site.bridge, self.detail, self.site.traffic_shares)

    @cached_property
    def placed_for_fleet(self) -> Placed | None:
        """It differs from `placed` only where the detail's girder is not named."""
        if self.detail.lines:
            return None
        return most_damaged(self.site.bridge, self.detail, self.site.traffic_shares)

    @property
    def impact(self) -> float:
        source = self.detail.lines or self.site.bridge
        return source.impact if source else aashto.IMPACT

    @cached_property
    def lines(self) -> list[tuple[InfluenceLine, float]]:
        """For each lane, a line and the factor that makes it MPa per kN, before impact.

        On a girder with two sections, that is the stress on the hogging one.
        """
        if self.detail.lines:
            lanes = for_each_lane(self.detail.lines.lanes, len(self.site.traffic_shares))
            return [(line, 1.0) for line in lanes]
        return _lines_of(self.placed)

    @cached_property
    def _truck_histories_mpa(self) -> list[Array]:
        """The fatigue truck's stress with impact, in each lane and each direction."""
        load_kn = FATIGUE_TRUCK_KN * (1 + self.impact)
        factors = self.placed.sign_factors if self.placed else ONE_SECTION
        return [
            factors.applied_to(load_kn * scale * effect)
            for line, scale in dict.fromkeys(self.lines)
            for effect in fatigue_truck_effects(line)
        ]

    @cached_property
    def truck_stresses_mpa(self) -> tuple[float, float] | None:
        """The fatigue truck's lowest and highest stress with impact, in its worst lane."""
        if self.detail.truck_range_mpa:
            return 0.0, self.detail.truck_range_mpa
        if not self.lines:
            return None
        widest = max(self._truck_histories_mpa, key=np.ptp)
        return float(widest.min()), float(widest.max())

    @cached_property
    def truck_tension_mpa(self) -> float:
        """The fatigue truck's highest stress with impact, in any lane and either direction."""
        if self.detail.truck_range_mpa:
            return self.detail.truck_range_mpa
        return max((float(one.max()) for one in self._truck_histories_mpa), default=0.0)

    @cached_property
    def loading(self) -> Loading | None:
        """If the lanes are not known, every truck uses the one that loads the detail most."""
        site, lines = self.site, _lines_of(self.placed_for_fleet) or self.lines
        if not lines:
            return None
        if not site.lanes:
            lines = [max(lines, key=lambda one: line_range(one[0]) * abs(one[1]))]
        directions = [lane.direction for lane in site.lanes] or [1]
        lanes = tuple(
            LoadedLane(share, line if way > 0 else line.mirrored(), scale * (1 + self.impact))
            for share, way, (line, scale) in zip(
                site.traffic_shares, directions, lines, strict=False
            )
            if share and scale and any(line.ordinates)
        )
        if not lanes:
            return None
        factors = self.placed_for_fleet.sign_factors if self.placed_for_fleet else ONE_SECTION
        return Loading(site.nameless_fleet, lanes, site.speed_kmh / 3.6, site.least_gap_m, factors)

    @cached_property
    def spectrum_name(self) -> str | None:
        """Details with the same loading share it, and an edit of a crack keeps it.

        It is None where no spectrum is simulated.
        """
        if (self.detail.record and self.site.adtt) or self.loading is None:
            return None
        return f"spectrum {digest([repr(self.loading)])}"

    @property
    def has_spectrum(self) -> bool:
        """Whether `spectrum` is not None. This does not work it out."""
        return bool((self.detail.record and self.site.adtt) or self.loading)

    @property
    def spectrum(self) -> Spectrum | None:
        return self.prepared("spectrum", self._spectrum, self.spectrum_name)

    def _spectrum(self) -> Spectrum | None:
        if (record := self.detail.record) and self.site.adtt:
            per_truck = np.array(record.counts) * 24 / record.hours / self.site.adtt
            return Spectrum.measured(np.array(record.ranges_mpa), per_truck)
        if (loading := self.loading) is None or self.spectrum_name is None:
            return None

        def simulated() -> Arrays:
            from spanlife.loading.groups import spectrum_of  # It imports numba.

            fields = dict(vars(spectrum_of(loading)))
            fields |= fields.pop("ladder")._asdict()
            return {name: np.asarray(one) for name, one in fields.items()}

        arrays = stored(self.spectrum_name, simulated)
        ladder = LimitTable(*(arrays[name] for name in LimitTable._fields))
        return Spectrum(arrays["ranges_mpa"], arrays["terms"], ladder, float(arrays["presence"]))

    @property
    def damage_table(self) -> Array:
        """For each row of the spectrum: Σ n·S³, then Eurocode's damage at each of the
        `WEIGHT_FACTORS`, over that factor cubed."""
        return self.prepared("damage table", self._damage_table)

    def _damage_table(self) -> Array:
        assert self.spectrum
        ranges_mpa = self.spectrum.ranges_mpa[:, np.newaxis]
        damage = np.zeros((ranges_mpa.size, WEIGHT_FACTORS.size))
        if curve := self.eurocode_curve:
            damage = curve.damage_with_cut_off(ranges_mpa * WEIGHT_FACTORS) / WEIGHT_FACTORS**3
        table = self.spectrum.table
        # The sums are no more exact than the table's terms, so they take the same precision.
        return np.asarray(table @ np.hstack([ranges_mpa**3, damage]), dtype=table.dtype)

    @cached_property
    def aashto_category(self) -> aashto.Category | None:
        return self.detail.aashto or self.proposed_category

    @property
    def proposed_category(self) -> aashto.Category | None:
        """The one that the detail's kind and sizes give."""
        detail = self.detail
        if not detail.kind:
            return None
        flange_mm, _ = flange_at(self.site.bridge, detail)
        return proposed_aashto(
            detail.kind, flange_mm, detail.attachment_mm, detail.attachment_thickness_mm
        )

    @cached_property
    def eurocode_category(self) -> float | None:
        return self.detail.eurocode or self.proposed_eurocode

    @property
    def proposed_eurocode(self) -> float | None:
        """It is proposed only for a detail whose kind is given."""
        detail, category = self.detail, self.aashto_category
        if not (detail.kind and category):
            return None
        flange_mm, _ = flange_at(self.site.bridge, detail)
        return proposed_eurocode(detail.kind, category, flange_mm, detail.attachment_mm)

    @cached_property
    def resistance(self) -> aashto.Resistance | None:
        if self.aashto_category is None:
            return None
        listed, own = aashto.CATEGORIES[self.aashto_category], self.detail.code_values
        return aashto.Resistance(
            own.constant_mpa3 or listed.constant_mpa3,
            listed.threshold_mpa if own.threshold_mpa is None else own.threshold_mpa,
            own.resistance_factors or listed.factors,
        )

    @property
    def eurocode_curve(self) -> EurocodeCurve | None:
        """The design curve, which has γMf in it."""
        category = self.eurocode_category
        return EurocodeCurve(category / self.detail.gamma_mf) if category else None

    @cached_property
    def sn_model(self) -> SnModel | None:
        """On Eurocode's curve, to which the JCSS refers, or else on AASHTO's."""
        if self.eurocode_category:
            characteristic_mpa3 = 2e6 * self.eurocode_category**3
        elif self.resistance:
            characteristic_mpa3 = self.resistance.constant_mpa3
        else:
            return None
        own = self.detail.code_values
        return SnModel(
            characteristic_mpa3,
            own.constant_cov,
            own.miner_cov,
            own.global_cov,
            own.concentration_cov,
        )

    @property
    def span_m(self) -> float | None:
        """L, in the multiple presence factor."""
        detail, beam = self.detail, self.site.bridge
        if detail.span_m:
            return detail.span_m
        if beam:
            return max(beam.spans_m) if detail.at_m is None else beam.span_for_presence(detail.at_m)
        return detail.lines.span_m if detail.lines else None

    @property
    def cycles_per_truck(self) -> float:
        """AASHTO's n."""
        return self.detail.code_values.cycles_per_truck or self.truck_cycles.counted

    @cached_property
    def truck_cycles(self) -> TruckCycles:
        """What n is found from. A typed range has no history, so it takes that of its span."""
        detail, beam = self.detail, self.site.bridge
        counts = [rainflow_ranges(self._truck_histories_mpa)]
        if detail.truck_range_mpa and detail.span_m and not detail.lines:
            counts.append(ranges_on_beam((detail.span_m,), None))
        if detail.truck_range_mpa and beam and not self.lines:
            counts.append(ranges_on_beam(beam.spans_m, detail.at_m))
        return truck_cycles(beam, detail.at_m, most_damaging(counts))


def _lines_of(placed: Placed | None) -> list[tuple[InfluenceLine, float]]:
    return [(placed.moment, scale) for scale in placed.stress_per_moment] if placed else []


def per_scenario(work: Callable[[DetailModel, S], T]) -> Callable[[DetailModel, S], T]:
    """Make a function of a detail and a scenario go through `DetailModel.remembered`."""

    @wraps(work)
    def remembered(model: DetailModel, scenario: S) -> T:
        return model.remembered((work, scenario), lambda: work(model, scenario))

    return remembered


def for_site(site: Site, key: Hashable, work: Callable[[], T]) -> T:
    """What `work` gives for this very site, names and notes included, kept among recent results."""
    return CACHE.remembered((models_of(site), key), work)


def models_of(site: Site) -> tuple[DetailModel, ...]:
    """A model of each detail. They are light, since the cache holds what was slow to work out."""
    return CACHE.remembered(
        (site, site.name, site.assessed_year),
        lambda: tuple(_model_of(site, detail) for detail in site.details),
        role=(site.name, "models"),
    )


def _model_of(site: Site, detail: Detail) -> DetailModel:
    """A faulty strain record is set aside if the site's fleet does the detail more damage."""
    model = DetailModel(site, detail)
    if not (detail.record and detail.record.is_faulty and site.adtt and model.loading):
        return model
    by_fleet = DetailModel(site, detail.model_copy(update={"record": None}))
    traffic = Period.one_year(site.nameless_fleet, site.adtt)

    def cubes_a_day(one: DetailModel) -> float:
        assert one.spectrum
        return float(one.spectrum.cycles_a_day(traffic)[0] @ one.spectrum.ranges_mpa**3)

    return max(model, by_fleet, key=cubes_a_day)
