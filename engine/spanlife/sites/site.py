"""A user's own site: a bridge, its traffic and its details, in one versioned file."""

from dataclasses import replace
from typing import Annotated, Any, Literal, Self

from pydantic import (
    BeforeValidator,
    Field,
    SerializerFunctionWrapHandler,
    WrapSerializer,
    model_validator,
)

from spanlife.fatigue.aashto import Level
from spanlife.readers.tables.source import Source
from spanlife.readers.weighings.doubts import ABOUT_THE_COUNT, Doubt
from spanlife.readers.weighings.survey import FEW_TRUCKS, Survey
from spanlife.sites.beam import Beam
from spanlife.sites.cracked_girder import CrackedGirder
from spanlife.sites.detail import MOST_LANES, Detail, Name, Note, Year
from spanlife.sites.lanes import line_range, worst_fast_lane_share
from spanlife.sites.migrations import FIRST_DETAIL, to_version_2
from spanlife.sites.needs import Code
from spanlife.sites.road import Lane, require_shares, traffic_shares
from spanlife.study.scenario import Scenario, Value
from spanlife.support import clock, storage
from spanlife.support.caching import cached_property
from spanlife.support.display import Described
from spanlife.support.errors import File, InputError, quoted, require_path, unknown
from spanlife.support.storage import Fields, Record, Versioned, digest
from spanlife.traffic.fleet import Fleet
from spanlife.traffic.ready import READY_FLEETS
from spanlife.traffic.wisconsin import WISCONSIN

LARGEST_FILE = 20_000_000
MOST_DETAILS = 50
MOST_UNFINISHED = 100
GROWTH_RANGE = (-5.0, 10.0)
"""Of the trucks a day, in % a year."""
_MOST_IN_FAST_LANE = 0.5
_USUAL_ADTT, _MOST_ADTT = 3000.0, 10_000.0  # As in the girder study

COUNT_RANGE = (0.1, 1e6)
"""Of the trucks a day on any road. A file of version 1 may have an `adtt` outside it."""

Count = Annotated[float, Field(ge=COUNT_RANGE[0], le=COUNT_RANGE[1])]
Celsius = Annotated[float, Field(ge=-120, le=80)]
Topic = Literal["opened", "adtt", "volume_growth", "fleet", "lanes", "bridge", "steel"]


def _from_name(fleet: Any) -> Any:
    if not isinstance(fleet, str):
        return fleet
    by_name = {name.lower(): ready for name, ready in READY_FLEETS.items()}
    if fleet.lower() not in by_name:
        raise unknown("fleet", fleet, READY_FLEETS)
    return by_name[fleet.lower()]


def _to_name(fleet: Fleet, in_full: SerializerFunctionWrapHandler) -> Any:
    return ready_name(fleet) or in_full(fleet)


def ready_name(fleet: Fleet) -> str | None:
    """The name that a site's file gives a fleet by, if it is one of the ready ones."""
    return next((name for name, ready in READY_FLEETS.items() if ready == fleet), None)


class Steel(Record):
    yield_mpa: float | None = Field(default=None, ge=100, le=1200)
    t27j_c: Celsius | None = None
    """The temperature at which a Charpy test absorbs 27 J."""


class Weighed(Record):
    """What weighings gave a site, so that a report credits them for as long as it is in use."""

    adtt: float | None = None
    lane_shares: tuple[float | None, ...] = Field(default=(), max_length=MOST_LANES)
    earlier_sources: dict[Topic, Note] = Field(default_factory=dict)
    """The user's sources at the time, which describe the values that the weighings replaced."""


class SpareFleet(Record):
    """A site's own fleet with what belongs to it, kept while a ready fleet is in use."""

    fleet: Fleet
    trucks_weighed: int | None = Field(default=None, ge=1)
    doubts: tuple[Doubt, ...] = ()
    source: Note | None = None

    @model_validator(mode="after")
    def _usable(self) -> Self:
        self.fleet.require_realistic()
        return self


NOT_IN_RESULTS = frozenset({"name", "sources", "weighed", "spare_fleet"})
"""The keys of a site that no calculation reads."""


class Site(Described, Versioned):
    """Your own bridge, with its traffic and its details. It is checked when made, and frozen.

    The keywords are the keys of a site's file, with dicts and lists for its parts. What is None is
    not known: a method that needs it asks for it, or takes the safe side. The public methods are
    `read`, `save`, `changed`, `with_detail` and `with_traffic`.

    Raises:
        InputError: If a key or a value cannot be used. The message says which and why.
    """

    migrations = (to_version_2,)

    format_version: int = 2
    kind: Literal["site"] = "site"
    name: Name = "My bridge"
    code: Code | None = Field(default=None, exclude_if=lambda value: value is None)
    """The one that judges the details with no known crack. Without it, all three are given."""
    aashto_life: Level = Field(default="minimum", exclude_if=lambda value: value == "minimum")
    """Which of AASHTO's four lives counts."""
    opened: Year | None = None
    year: Year | None = None
    """Of the assessment. The default is the present one."""

    adtt: Annotated[float, Field(gt=0)] | None = None
    """Trucks a day in all lanes, in that year."""
    first_adtt: Count | None = None
    """In the year of opening."""
    adtt_cap: Count | None = None
    """The most that growth can bring."""
    volume_growth: float = Field(default=0.0, ge=GROWTH_RANGE[0], le=GROWTH_RANGE[1])
    """Compound, in % a year. Without `first_adtt` it also runs back to the opening."""
    fleet: Annotated[Fleet, BeforeValidator(_from_name), WrapSerializer(_to_name)] = WISCONSIN
    trucks_weighed: int | None = Field(default=None, ge=1)
    """That the fleet was fitted to."""
    doubts: tuple[Doubt, ...] = ()
    """About the weighings."""
    # A file that does not need the keys with `exclude_if` lacks them, and opens in 0.2.0 too.
    weighed: Weighed | None = Field(default=None, exclude_if=lambda value: value is None)
    spare_fleet: SpareFleet | None = Field(default=None, exclude_if=lambda value: value is None)
    lanes: tuple[Lane, ...] = Field(default=(), max_length=MOST_LANES)
    speed_kmh: float = Field(default=90.0, ge=10, le=140)
    least_gap_m: float = Field(default=10.0, ge=1, le=100)
    """From a truck's last axle to the next one's first. With the speed, it sets how often trucks
    share the bridge."""

    bridge: Beam | None = None
    steel: Steel = Steel()
    lowest_c: Celsius | None = None
    """The lowest temperature of the steel."""
    details: tuple[Detail, ...] = Field(default=(), max_length=MOST_DETAILS)
    sources: dict[Topic, Note] = Field(default_factory=dict)
    """Where the inputs come from, for the report."""
    unfinished: tuple[str, ...] = Field(
        default=(), max_length=MOST_UNFINISHED, exclude_if=lambda entries: not entries
    )
    """The entries in the dashboard's form that this site lacks, because they were not valid."""

    def __init__(self, /, **fields: Any) -> None:
        with storage.as_input_error(fields):
            super().__init__(**fields)

    # Without this mark, pydantic would also validate files through `__init__`, and its callers
    # would get the first fault as text in place of the list of them all.
    __init__.__pydantic_base_init__ = True  # type: ignore[attr-defined]

    def __setattr__(self, name: str, value: object) -> None:
        raise InputError(f"a site is frozen: `site.changed({name}=...)` gives a new one")

    @model_validator(mode="after")
    def _usable(self) -> Self:
        self.fleet.require_realistic()
        require_shares(self.lanes)
        if self.opened and self.opened > self.assessed_year:
            raise InputError(
                f"opened={self.opened}: must not be after the assessment's year, "
                f"{self.assessed_year}"
            )
        names = [detail.name for detail in self.details]
        for detail in self.details:
            if names.count(detail.name) > 1:
                raise InputError(f"two details are named '{quoted(detail.name)}'")
            self._require_in_service(detail)
            at_m, beam = detail.at_m, self.bridge
            if beam and at_m is not None and not 0.01 <= at_m <= beam.length_m - 0.01:
                raise InputError(
                    f"'{quoted(detail.name)}' must lie between the beam's ends, 0 and "
                    f"{beam.length_m:g} m"
                )
        return self

    def _require_in_service(self, detail: Detail) -> None:
        crack = detail.crack
        read_in = [crack.year, *(one.year for one in crack.readings)] if crack else []
        dated = [("an inspection", one.year) for one in detail.inspections]
        for what, year in [*dated, *(("a crack's reading", year) for year in read_in)]:
            if year and not (self.opened or 0) <= year < self.assessed_year + 1:
                raise InputError(
                    f"'{quoted(detail.name)}' has {what} in {year:g}, which must lie between the "
                    f"opening and the assessment's year, {self.assessed_year}"
                )

    def __hash__(self) -> int:
        return hash(self.tag)

    @classmethod
    def read(cls, file: File) -> Self:
        """The site in a file that this or any earlier release saved."""
        path = require_path("file", file)
        with Source.of(path, path.name, LARGEST_FILE).stream() as stream:
            return cls.parse(stream.read(), path.name)

    def save(self, file: File) -> None:
        """Write the file that the commands and the dashboard open. It replaces one that exists."""
        storage.write_record(require_path("file", file), self)

    @classmethod
    def parse(cls, content: bytes, name: str) -> Self:
        return storage.users_record(content, name, cls, "site", LARGEST_FILE)

    def changed(self, **changes: object) -> Self:
        """A new site with these keys replaced. It is checked again, which a plain copy is not."""
        fields = {name: getattr(self, name) for name in type(self).model_fields}
        return storage.validated(type(self), fields | changes)

    def with_detail(self, name: str | None = None, /, **changes: object) -> Self:
        """A new site with these keys of the named detail replaced. A new name adds a detail.

        With no name, it is the detail that the girder study takes.
        """
        if not isinstance(name, str | None):
            raise InputError(f"name={quoted(name)}: must be a detail's name")
        studied = self.cracked_girder.detail
        name = name or (studied.name if studied else FIRST_DETAIL)
        details: dict[str, Fields] = {detail.name: dict(detail) for detail in self.details}
        details[name] = details.get(name, {"name": name}) | changes
        return self.changed(details=list(details.values()))

    def with_traffic(self, survey: Survey) -> Self:
        """A new site with the fleet, the count and the lanes that `spanlife.wim` found.

        The site keeps its own count and lanes where the weighings give none. A count that is kept
        from earlier weighings keeps their doubts about it. Reports credit the weighings with what
        they gave, and the text in `sources` stays as it is.
        """
        if not isinstance(survey, Survey):
            raise InputError(f"survey={quoted(survey)}: must be what `spanlife.wim` returns")
        keeps_count = self.adtt and not survey.adtt
        earlier = [doubt for doubt in self.doubts if keeps_count and doubt in ABOUT_THE_COUNT]
        lanes, share = self.lanes, survey.second_lane_share or survey.fast_lane_share
        before = self.weighed or Weighed()
        lane_shares = before.lane_shares
        if share is not None and len(lanes) in (0, 2) and "many_lanes" not in survey.doubts:
            slow, fast = (lane.direction for lane in lanes or (Lane(), Lane()))
            lanes = Lane(share=1 - share, direction=slow), Lane(share=share, direction=fast)
            lane_shares = 1 - share, share
        weighed = Weighed(
            adtt=survey.adtt or before.adtt, lane_shares=lane_shares, earlier_sources=self.sources
        )
        return self.changed(
            fleet=survey.fleet,
            trucks_weighed=survey.trucks_kept,
            doubts=tuple(dict.fromkeys([*survey.doubts, *earlier])),
            adtt=survey.adtt or self.adtt,
            lanes=lanes,
            weighed=None if weighed == Weighed() else weighed,
            spare_fleet=None,
        )

    def with_fleet(self, ready: str | None) -> Self:
        """A new site with the named ready fleet, or with its own fleet again for None.

        The site's own fleet is kept as the spare. A weighed count stays in use under a ready fleet,
        and so do the doubts about it.
        """
        own = self.custom_fleet
        if ready is not None:
            doubts = tuple(doubt for doubt in self.doubts if doubt in ABOUT_THE_COUNT)
            return self.changed(fleet=ready, trucks_weighed=None, doubts=doubts, spare_fleet=own)
        if own is None:
            raise InputError("the site has no fleet of its own")
        return self.changed(
            fleet=own.fleet, trucks_weighed=own.trucks_weighed, doubts=own.doubts, spare_fleet=None
        )

    @property
    def custom_fleet(self) -> SpareFleet | None:
        """The fleet that is not a ready one, whether it is in use or is the spare."""
        if ready_name(self.fleet):
            return self.spare_fleet
        return SpareFleet(
            fleet=self.fleet,
            trucks_weighed=self.trucks_weighed,
            doubts=self.doubts,
            source=self.sources.get("fleet"),
        )

    def is_weighed(self, topic: Topic) -> bool:
        """Whether the value that is in use for this topic came from weighings."""
        weighed, shares = self.weighed or Weighed(), tuple(lane.share for lane in self.lanes)
        return {
            "fleet": bool(self.trucks_weighed),
            "adtt": self.adtt is not None and self.adtt == weighed.adtt,
            "lanes": bool(shares) and shares == weighed.lane_shares,
        }.get(topic, False)

    @property
    def assessed_year(self) -> int:
        return self.year or clock.today().year

    @cached_property
    def traffic_shares(self) -> tuple[float, ...]:
        """Each lane's share of the trucks."""
        return traffic_shares(self.lanes)

    @cached_property
    def cracked_girder(self) -> CrackedGirder:
        return CrackedGirder.of(self.bridge, self.lanes, self.details)

    @cached_property
    def tag(self) -> str:
        """A short hash that identifies the site in links and results.

        With no year of opening it covers only the trucks and the cracked girder's stress, because
        the links of release 0.1.0 depend on that recipe.
        """
        if self.opened is None:
            bridge = self.cracked_girder.bridge
            rest = bridge.model_dump_json(exclude={"doubts"}) if bridge else None
        else:
            rest = self.model_dump_json(exclude={"fleet", *NOT_IN_RESULTS}, exclude_defaults=True)
        return digest([self.fleet.numbers(), rest])[:10]

    @cached_property
    def nameless_fleet(self) -> Fleet:
        """For the studies, so that none of the user's own text reaches a model or a message."""
        classes = (replace(c, name=f"Type {n}") for n, c in enumerate(self.fleet.classes, start=1))
        return replace(self.fleet, name="A user's", classes=tuple(classes))

    @property
    def has_own_fleet(self) -> bool:
        """Whether the trucks are other than the example's, which a site starts with."""
        return self.fleet.numbers() != WISCONSIN.numbers()

    @property
    def has_few_weighings(self) -> bool:
        """Whether the fleet was fitted to too few trucks to hold the rare heavy ones."""
        return self.trucks_weighed is not None and self.trucks_weighed < FEW_TRUCKS

    @property
    def known_fast_lane_share(self) -> float | None:
        """None if not given, or if the road has over two lanes, as a share over a half shows."""
        share = self.cracked_girder.fast_lane_share
        unfit = share is None or share > _MOST_IN_FAST_LANE or "many_lanes" in self.doubts
        return None if unfit else share

    @cached_property
    def safe_fast_lane_share(self) -> float:
        """The share that does the cracked girder the most damage."""
        if (bridge := self.cracked_girder.bridge) is None:
            return 0.0  # The example's fast lane has half the slow lane's effect.
        slow, fast = map(line_range, bridge.bridge().lanes)
        adtt = min(self.adtt or _USUAL_ADTT, _MOST_ADTT)
        return worst_fast_lane_share(fast / slow, bridge.span_m, adtt, _MOST_IN_FAST_LANE)

    def inputs(self, kind: type[Scenario]) -> dict[str, Value]:
        """Those of a scenario's inputs that the site gives.

        The count and its growth are held within their sliders' ranges, and an unknown share of the
        fast lane takes the safe side.
        """
        parameters = kind.parameters()
        found: dict[str, Value] = {}
        if "pfl" in parameters:
            share = self.known_fast_lane_share
            found["pfl"] = self.safe_fast_lane_share if share is None else float(f"{share:.4g}")
            found |= self.cracked_girder.sizes
        for name, given in (("adtt", self.adtt), ("volume_growth", self.volume_growth)):
            if given and name in parameters:
                held = min(max(given, parameters[name].low), parameters[name].high)
                found[name] = float(f"{held:.4g}" if held < 1e4 else round(held))
        return {name: value for name, value in found.items() if name in parameters}
