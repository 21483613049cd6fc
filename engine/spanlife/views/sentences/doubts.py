"""The faults of a user's files, in words, for every answer that rests on those files."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import TypeVar

from spanlife.readers.influence_lines import LineDoubt
from spanlife.readers.records.doubts import UNDERSTATING, RecordDoubt
from spanlife.readers.weighings.doubts import ABOUT_THE_COUNT, DOUBTS, TOO_LIGHT
from spanlife.sites import needs
from spanlife.sites.detail import Detail, Lines, StressRecord
from spanlife.sites.lanes import line_range
from spanlife.sites.site import Site
from spanlife.study.notice import Notice, Unworded, decisive, decisive_first

Code = TypeVar("Code", bound=str)

_OPEN_END = 0.1  # Of a line's range
_TOO_LONG = "so treat the lives from it as too long."

RECORD_DOUBTS: dict[RecordDoubt, str] = {
    "clipped": "The strain record's peaks are cut flat, as when a gauge runs out of range. The "
    "true ranges are larger, so the lives from it are too long.",
    "peaks_missing": "The strain record has no values at its peaks, as when a gauge runs out of "
    "range. The true ranges are larger, so the lives from it are too long.",
    "slow_sampling": "The strain record has under ten samples a second. It misses the trucks' "
    "peaks, so the lives from it are too long.",
    "quiet": "The strain record counts a long time in which no truck stands out. The gauge may "
    f"have been dead, {_TOO_LONG}",
    "stuck": "The gauge stuck or went dead for part of the strain record, which was left out. It "
    f"may have missed trucks at other times too, {_TOO_LONG}",
    "spikes_removed": "Spikes were left out of the strain record. If any was a real load, it was "
    f"the largest, {_TOO_LONG}",
    "small_ranges": "The strain record's largest range is less than trucks usually cause. Its "
    f"unit may be wrong, {_TOO_LONG}",
    "cut_short": "The strain record's file is cut short. The part that is missing may hold the "
    f"heaviest trucks, {_TOO_LONG}",
    "large_ranges": "The strain record's largest range is more than trucks usually cause. If its "
    "unit is wrong, the lives from it are too short.",
    "unit_overruled": "The strain record was read in another unit than its heading states. If it "
    "is the wrong one, so is every stress.",
    "duration_overruled": "The strain record was given a longer duration than its own times show. "
    "If trucks crossed in the rest of that time, the lives from it are too long.",
    "few_cycles": "The three largest cycles make over half of the strain record's damage, so the "
    "lives from it rest on them. Check that they are trucks.",
    "spikes_kept": "The strain record may have spikes. They are counted, so if they are not trucks "
    "the lives from it are too short.",
    "faults_kept": "The strain record's spikes, shifts or logger's codes are counted as they "
    "stand. If they are not trucks, the lives from it are too short.",
    "drift_kept": "The strain record's zero drifts, which adds over 10% to the damage. If that is "
    "not real stress, the lives from it are too short.",
    "drift_removed": "The drift of the strain record's zero was taken out. If it was real stress, "
    "such as from temperature, its damage is missing.",
    "shifts_removed": "The strain record's zero jumps, and the jumps were taken out. Check that "
    "the gauge had not come loose.",
    "time_unit_inferred": "The strain record's times state no unit, and were read as seconds. If "
    "that is wrong, so are its duration and every life from it.",
    "gaps": "The strain record has gaps or missing values. Its duration leaves that time out.",
}
LINE_DOUBTS: dict[LineDoubt, str] = {
    "lanes_not_named": "The influence lines' file did not name its lanes, so the larger line was "
    "taken for the slow lane, which is the safe side.",
    "unit_overruled": "The influence lines were read in a unit that their headings do not state. "
    "If it is the wrong one, so is every stress.",
    "moment_too_large": "An influence line's moment per unit load is larger than the line is long, "
    "which no beam gives. If a unit or the load is wrong, so is every life.",
    "position_unit_inferred": "The unit of the influence lines' positions was taken from their "
    "file's title, since their heading states none.",
    "unused_columns": "The influence lines' file has columns of numbers that were not used. If "
    "one is another lane's line, that lane's own effect is missing.",
    "stacked_lines": "The positions in the influence lines' file start again, so it was read as "
    "two lanes' lines. If the parts are two spans of one line, every stress is wrong.",
    "closing_rows": "The last rows of the influence lines' file start with text, and were left out "
    "as remarks. If they are points, that part of the line is missing.",
}

_DECISIVE_OF_RECORDS = UNDERSTATING | {
    "large_ranges",
    "unit_overruled",
    "duration_overruled",
    "few_cycles",
    "faults_kept",
}
_DECISIVE_OF_LINES = {"unit_overruled", "moment_too_large", "stacked_lines"}
_DECISIVE_OF_WEIGHINGS = TOO_LIGHT | {
    "many_dropped",
    "silent_lane",
    "short_count",
    "clock_jumps",
    "mixed_stations",
    "second_lane_busier",
}


def doubts_about(site: Site, detail: Detail) -> tuple[Notice, ...]:
    """The faults of all the files that a detail's assessment rests on, the decisive ones first.

    Every detail rests on the count of trucks, and only some on the fleet.
    """
    takes_fleet = not (detail.record or needs.for_stress(site.bridge, detail, "reliability"))
    return decisive_first([*detail_doubts(detail), *weighing_doubts(site, of_fleet=takes_fleet)])


def detail_doubts(detail: Detail) -> Iterator[Notice]:
    """The faults of a detail's own strain record and influence lines."""
    yield from record_doubts(detail.record) if detail.record else ()
    yield from line_doubts(detail.lines) if detail.lines else ()


def record_doubts(record: StressRecord) -> Iterator[Notice]:
    """The faults of a strain record. Those that make its lives too long come first."""
    codes = [code for code in RECORD_DOUBTS if code in record.doubts]
    yield from _stored("record", codes, RECORD_DOUBTS, _DECISIVE_OF_RECORDS)
    if record.is_short:
        yield decisive("record.short").says(
            "A record of under a week misses the rare heavy trucks and the quiet hours, so its "
            "lives may be far too long, and it cannot show an infinite life."
        )


def line_doubts(lines: Lines) -> Iterator[Notice]:
    """The faults of a detail's influence lines."""
    yield from _stored("lines", lines.doubts, LINE_DOUBTS, _DECISIVE_OF_LINES)
    if any(
        max(abs(line.ordinates[0]), abs(line.ordinates[-1])) > _OPEN_END * line_range(line)
        for line in lines.lanes
    ):
        yield decisive("lines.open_end").says(
            "An influence line does not end near zero. If it is cut short, the stresses from "
            "the rest of the bridge are missing."
        )


def weighing_doubts(site: Site, *, of_fleet: bool = True) -> Iterator[Notice]:
    """The faults of the weighings that gave the site its count, and those of its fleet if asked."""
    codes = [code for code in site.doubts if of_fleet or code in ABOUT_THE_COUNT]
    yield from _stored("weighings", codes, DOUBTS, _DECISIVE_OF_WEIGHINGS)
    if of_fleet and site.trucks_weighed and site.has_few_weighings:
        yield decisive("weighings.few_trucks", trucks=site.trucks_weighed).says(
            "The fleet rests on only {trucks:,} trucks, so the life is uncertain and may be too "
            "long."
        )


def _stored(
    file: str, codes: Iterable[Code], sentences: Mapping[Code, str], grave: Collection[str]
) -> list[Notice]:
    return [Unworded(f"{file}.{code}", code in grave, {}).says(sentences[code]) for code in codes]
