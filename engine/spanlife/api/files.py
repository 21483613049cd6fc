"""The public functions that read a user's weighings, influence lines and strain records."""

from collections.abc import Mapping

from spanlife.api.sites import SiteLike, girder_on
from spanlife.papers.girder.measured import USED, measured_life
from spanlife.readers.influence_lines import InfluenceLines, conversion_in, read_lines
from spanlife.readers.strain_record import count_record
from spanlife.readers.tables.source import MB, Source
from spanlife.readers.weighings.survey import Survey, survey
from spanlife.sites.site import Site
from spanlife.support.display import made_from
from spanlife.support.errors import File, require_path, unknown
from spanlife.support.settings import Settings
from spanlife.views.sentences.record import MeasuredLife, reported_life
from spanlife.views.sentences.stand_ins import detail_stand_ins
from spanlife.views.sentences.survey import with_replacement_warning


def wim(
    file: File,
    /,
    *more_files: File,
    save: File | None = None,
    read: Mapping[str, str] | None = None,
) -> Survey:
    """Report on one site's weigh-in-motion files, and fit a fleet to them.

    Args:
        file: The weighings, as a table, in one of FHWA's or BTLS's formats, or an archive of those.
        *more_files: More weighings of the same site, such as other months.
        save: A site file to keep the fleet in. One that exists keeps its bridge. For a `Site`,
            pass the result to its `with_traffic`.
        read: How to read the files where they are ambiguous or misread, by the names of `--read`.

    Returns:
        What was read and dropped, the trucks a day, the fitted fleet, and any warnings.

    Example:
        >>> spanlife.wim("may.csv", "june.csv", save="site.json").adtt  # doctest: +SKIP
    """
    site, most = _site_to_change(save), Settings.from_environment().file_mb * MB
    paths = [require_path("file", one) for one in (file, *more_files)]
    sources = [one for path in paths for one in Source.all_in(path, path.name, most)]
    found, histograms = survey(sources, read or {})
    if save:
        site.with_traffic(found).save(save)
    return made_from(histograms, with_replacement_warning(found, site.trucks_weighed))


def lines(
    file: File, /, *, save: File | None = None, read: Mapping[str, str] | None = None
) -> InfluenceLines:
    """Read one or two lanes' influence lines.

    Args:
        file: A table of positions and each lane's ordinates, or a BTLS file.
        save: A site file to keep the lines in, as stresses. One that exists keeps its traffic.
        read: How to read the file, by the names of `--read`. Saving takes the ordinates' `unit`
            if the file does not state it, and for moments the section `modulus` in m³.

    Returns:
        Each line's positions in m and its ordinates as in the file, their unit, and any warnings.

    Example:
        >>> spanlife.lines("girder.csv").lines[0].ordinates  # doctest: +SKIP
    """
    site, (conversion, readings) = _site_to_change(save), conversion_in(read or {})
    found = read_lines(_source(file), readings)
    if save:
        stresses = found.as_stresses(conversion.unit, conversion.modulus_m3, conversion.impact)
        site.with_detail(conversion.detail, lines=stresses._asdict()).save(save)
    return found.reported(conversion.unit)


def rainflow(
    file: File,
    /,
    *,
    hours: float | None = None,
    site: SiteLike | None = None,
    read: Mapping[str, str] | None = None,
    **inputs: object,
) -> MeasuredLife:
    """Count a stress or strain record's cycles, and give the cracked girder's life under them.

    Args:
        file: The record, as a table.
        hours: Its duration, if it has no times of its own.
        site: A `Site`, a dict or a file's path, which gives the flange and the crack.
        read: How to read the file where it is ambiguous or misread, by the names of `--read`.
        **inputs: The girder study's flange, crack, steel, target and horizon, by name.

    Returns:
        The ranges and their counts, and the life if the unit and the duration are known.

    Example:
        >>> spanlife.rainflow("gauge.csv", hours=168, crack=6).life_years  # doctest: +SKIP
    """
    for name in inputs.keys() - USED:
        raise unknown("input for a record", name, USED)
    girder = girder_on(site)
    scenario = girder.scenario(inputs)
    life = measured_life(count_record(_source(file), read or {}), scenario, hours)
    stand_ins = detail_stand_ins(own, scenario) if (own := girder.own_site) and life.inputs else []
    return made_from(stand_ins, reported_life(life, scenario))


def _site_to_change(file: File | None) -> Site:
    return Site.read(file) if file and require_path("save", file).exists() else Site()


def _source(file: File) -> Source:
    path = require_path("file", file)
    return Source.of(path, path.name, Settings.from_environment().file_mb * MB)
