"""Made-up weigh-in-motion files."""

from datetime import datetime, timedelta
from functools import cache

from spanlife.readers.tables.source import Source
from spanlife.readers.weighings.example import made_up_rows
from spanlife.readers.weighings.survey import survey
from spanlife.support.workers import generator
from spanlife.traffic.wisconsin import WISCONSIN

LB, FOOT = 0.0044482216, 0.3048


@cache
def rows(trucks=120, adtt=8):
    """Time, lane, class, gross, seven axles and six spacings, under their headings."""
    return made_up_rows(WISCONSIN, trucks, adtt, generator(0))


def text(table, delimiter=",", end="\n"):
    return "".join(delimiter.join(row) + end for row in table)


def read(content, **readings):
    data = content.encode() if isinstance(content, str) else content
    return survey(Source.all_in(data, "file", 10**7), readings).survey


def fixed_width(layout, when=datetime(2019, 3, 14, 9, 5, 7), axles=(50, 80, 70), gaps=(4.2, 1.3)):
    """One record, written field by field from the formats' descriptions."""
    gross, n, pairs = sum(axles), len(axles), list(zip(axles, (*gaps, 0), strict=True))
    tenths = [(round(kn / 0.980665), round(10 * m)) for kn, m in pairs]
    total = sum(load for load, _ in tenths)
    if layout == "FHWA-2016":
        body = "".join(f"{kn / LB:05.0f}{10 * m / FOOT:04.0f}" for kn, m in pairs)[:-4]
        return f"W55000123{1}{1}{when:%Y%m%d%H} 6   {gross / LB:06.0f}{n:02}{body}"
    if layout == "FHWA-2001":
        body = "".join(f"{load:3}{gap:3}" for load, gap in tenths)[:-3]
        return f"W55000123{1}{1}{when:%y%m%d%H} 6   {total:4}{n:2}{body}"
    if layout == "MON":
        body = "".join(f"{kn / 0.00980665:5.0f}{1000 * m:5.0f}" for kn, m in pairs)
        start = f"{7:9}{when:%d%m%Y%H%M}{1000 * when.second:5}{n:2}{2:2}{gross / 0.00980665:6.0f}"
        return f"{start}{80:3}{5500:5}10{1800:4}{body}"
    year = "%Y" if layout == "DITIS" else "%y"
    start = f"1001{when.strftime(f'%d%m{year}%H%M%S')}50{222:3}{total:4}{55:3}"
    if layout == "CASTOR":
        return f"{start}{n}11{18:3}" + "".join(f"{load:3}{gap:2}" for load, gap in tenths)
    track = "190" if layout == "DITIS" else ""
    return f"{start}{n:2}11{18:3}" + "".join(f"{load:3}{track}{gap:3}" for load, gap in tenths)


def hourly(layout, hours):
    start = datetime(2019, 3, 14)
    return [fixed_width(layout, start + timedelta(hours=hour)) for hour in hours]
