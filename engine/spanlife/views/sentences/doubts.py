"""The faults of a user's files, in words, for every answer that rests on those files."""

from typing import NamedTuple

from spanlife.readers.influence_lines import LineDoubt
from spanlife.readers.records.doubts import UNDERSTATING, RecordDoubt
from spanlife.readers.weighings.doubts import ABOUT_THE_COUNT, DOUBTS, TOO_LIGHT
from spanlife.sites.detail import Detail, Lines, StressRecord
from spanlife.sites.lanes import line_range
from spanlife.sites.placing import missing_for_beam
from spanlife.sites.user_site import UserSite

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
}

_DECISIVE_OF_RECORDS = UNDERSTATING | {
    "large_ranges",
    "unit_overruled",
    "duration_overruled",
    "few_cycles",
    "faults_kept",
}
_DECISIVE_OF_LINES = {"unit_overruled", "moment_too_large"}
_DECISIVE_OF_WEIGHINGS = TOO_LIGHT | {
    "many_dropped",
    "silent_lane",
    "short_count",
    "clock_jumps",
    "mixed_stations",
}


class FileDoubt(NamedTuple):
    """One fault of a strain record, of influence lines or of weighings."""

    code: str
    """As the site stores it. `short_record`, `open_end` and `few_trucks` are not stored, because
    the data show them."""
    sentence: str
    decisive: bool
    """Whether it could change the decision, so that it must stand wherever the advice does."""


def doubts_about(site: UserSite, detail: Detail) -> list[FileDoubt]:
    """The faults of all the files that a detail's assessment rests on, the decisive ones first.

    Every detail rests on the count of trucks, and only some on the fleet.
    """
    takes_fleet = not detail.record and (detail.lines or not missing_for_beam(site.bridge, detail))
    weighed = [one for one in weighing_doubts(site) if takes_fleet or one.code in ABOUT_THE_COUNT]
    return _decisive_first(detail_doubts(detail) + weighed)


def girder_doubts(site: UserSite) -> list[FileDoubt]:
    """The same for the cracked girder study and its limit, which use no strain record."""
    bridge = site.cracked_girder.bridge
    of_lines = line_doubts(bridge) if isinstance(bridge, Lines) else []
    return _decisive_first(of_lines + weighing_doubts(site))


def detail_doubts(detail: Detail) -> list[FileDoubt]:
    """The faults of a detail's own strain record and influence lines."""
    of_record = record_doubts(detail.record) if detail.record else []
    return _decisive_first(of_record + (line_doubts(detail.lines) if detail.lines else []))


def record_doubts(record: StressRecord) -> list[FileDoubt]:
    """The faults of a strain record. Those that make its lives too long come first."""
    found = [
        FileDoubt(code, sentence, code in _DECISIVE_OF_RECORDS)
        for code, sentence in RECORD_DOUBTS.items()
        if code in record.doubts
    ]
    if record.is_short:
        sentence = (
            "A record of under a week misses the rare heavy trucks and the quiet hours, so its "
            "lives may be far too long, and it cannot show an infinite life."
        )
        found.append(FileDoubt("short_record", sentence, True))
    return found


def line_doubts(lines: Lines) -> list[FileDoubt]:
    """The faults of a detail's influence lines."""
    found = [FileDoubt(one, LINE_DOUBTS[one], one in _DECISIVE_OF_LINES) for one in lines.doubts]
    if any(
        max(abs(line.ordinates[0]), abs(line.ordinates[-1])) > _OPEN_END * line_range(line)
        for line in lines.lanes
    ):
        sentence = (
            "An influence line does not end near zero. If it is cut short, the stresses from "
            "the rest of the bridge are missing."
        )
        found.append(FileDoubt("open_end", sentence, True))
    return found


def weighing_doubts(site: UserSite) -> list[FileDoubt]:
    """The faults of the weighings that gave the site its fleet or its count."""
    found = [FileDoubt(one, DOUBTS[one], one in _DECISIVE_OF_WEIGHINGS) for one in site.doubts]
    if site.has_few_weighings:
        sentence = (
            f"The fleet rests on only {site.trucks_weighed:,} trucks, so the life is uncertain "
            "and may be too long."
        )
        found.append(FileDoubt("few_trucks", sentence, True))
    return found


def _decisive_first(doubts: list[FileDoubt]) -> list[FileDoubt]:
    return sorted(doubts, key=lambda doubt: not doubt.decisive)
