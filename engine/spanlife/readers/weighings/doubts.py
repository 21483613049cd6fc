"""Faults of a weigh-in-motion file that bear on every life worked out from it.

A site stores them by name, so that no text from a file reaches a page as a warning.
"""

from typing import Literal

Doubt = Literal[
    "heavy_dropped",
    "many_dropped",
    "silent_lane",
    "short_count",
    "gaps",
    "many_lanes",
    "dates_only",
    "stand_in_axles",
    "unit_inferred",
    "mixed_stations",
    "both_directions",
    "repeats_dropped",
    "repeats_kept",
    "clock_jumps",
    "overlap",
    "may_be_summary",
    "columns_inferred",
    "unused_labels",
    "second_lane_busier",
]

TOO_LIGHT: frozenset[Doubt] = frozenset({"heavy_dropped", "may_be_summary"})
"""With one of these, the fleet lacks the site's heaviest trucks."""

ABOUT_THE_COUNT: frozenset[Doubt] = frozenset(
    {
        "many_dropped",
        "silent_lane",
        "short_count",
        "gaps",
        "dates_only",
        "mixed_stations",
        "both_directions",
        "repeats_dropped",
        "repeats_kept",
        "clock_jumps",
        "overlap",
        "may_be_summary",
        "unused_labels",
        "second_lane_busier",
    }
)
"""These bear on the trucks a day, and so also on a life that does not use the fleet."""

DOUBTS: dict[Doubt, str] = {
    "heavy_dropped": "The trucks whose records were dropped are heavier than those kept, so the "
    "fleet is too light and the life too long.",
    "many_dropped": "Over 5% of the records that are not cars were dropped. Those with no weight "
    "are missing from the daily count too.",
    "silent_lane": "One lane recorded nothing for a day or more while others did. If its sensor "
    "failed, the daily count is too low and the life too long: cut that period from the file.",
    "short_count": "The daily count rests on less than a week. Trucks are fewer at weekends, so "
    "whole weeks are better.",
    "gaps": "The weighings have gaps in which nothing was recorded. The daily count leaves those "
    "hours out.",
    "many_lanes": "The weighings cover more than two lanes, and it is not known which of them load "
    "the girder. The lanes' shares take the safe side, so the life may be too short.",
    "dates_only": "The weighings have dates and no times, so the first and the last day count as "
    "whole. If they are not, the daily count is too low.",
    "stand_in_axles": "No axle loads or no spacings were found, so usual ones stand in. Shorter "
    "trucks, such as tippers, would give a shorter life.",
    "unit_inferred": "A unit of the weighings was not stated, and was inferred from the values.",
    "mixed_stations": "The weighings come from several stations, whose trucks are added together.",
    "both_directions": "The weighings cover more than one direction, and all are counted. If each "
    "has a deck of its own, choose the one that loads the girder.",
    "repeats_dropped": "Rows that repeat an earlier row's time, lane and weights were left out.",
    "repeats_kept": "Many rows have the same hour, lane and weights as another. They were counted, "
    "so if they are repeats the daily count is too high.",
    "clock_jumps": "The weighing station's clock jumps, so the time that the daily count rests on "
    "is uncertain.",
    "overlap": "The weighings go over the same hours twice, as when a clock is set back or two "
    "files overlap. All their trucks are counted, so the daily count may be too high.",
    "may_be_summary": "The weighings look like a summary, and were read as one vehicle a row. If "
    "they are means or counts, the heaviest trucks are missing and the life is too long.",
    "columns_inferred": "The meaning of some of the weighings' columns was inferred from their "
    "values, since their headings did not give it.",
    "unused_labels": "The weighings have a column of labels that was not used. If it names "
    "stations or directions, the daily count may be too high.",
    "second_lane_busier": "Most trucks were weighed in the lane with the higher number, which is "
    "taken for lane 2. If the station numbers its lanes from the other side, swap the lanes' "
    "shares.",
}
