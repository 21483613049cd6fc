"""Tables that are stored by column: Parquet files, and LabVIEW's TDMS."""

import io
import logging
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np

from spanlife.readers.tables.cells import ROWS_AT_ONCE, Piece, require_few_columns
from spanlife.readers.tables.source import Source
from spanlife.support.errors import Ambiguous, InputError, quoted

_LONGEST_LIST = 20  # A column of lists, such as each truck's axle loads, becomes so many columns.
_LEAD_IN_BYTES = 28  # Of a TDMS segment
_BIG_ENDIAN = 1 << 6  # In the first byte of a segment's table of contents


class Columns(NamedTuple):
    headings: tuple[str, ...]
    pieces: Callable[[Sequence[int]], Iterator[Piece]]
    """Their rows count as lines, from 1."""
    steps_s: dict[int, float]
    is_cut_short: bool = False


def parquet_columns(source: Source) -> Columns:
    import pyarrow as pa
    import pyarrow.compute as pc
    import pyarrow.parquet as pq

    places: list[tuple[str, int | None]] = []
    with _opened(source, "a Parquet file", pq.ParquetFile) as file:
        for field in file.schema_arrow:
            if pa.types.is_list(field.type) or pa.types.is_large_list(field.type):
                places += [(field.name, item) for item in range(_LONGEST_LIST)]
            elif not pa.types.is_nested(field.type) and "binary" not in str(field.type):
                places.append((field.name, None))
        require_few_columns(source, len(places))
        source.require_unpacked(file.metadata.num_rows * file.metadata.num_columns)

    def column(batch: Any, name: str, item: int | None) -> Any:
        if item is None:
            return batch[name]
        return pc.list_element(pc.list_slice(batch[name], item, item + 1, 1, True), 0)

    def pieces(columns: Sequence[int]) -> Iterator[Piece]:
        names, before = list({places[at][0] for at in columns}), 0
        with _opened(source, "a Parquet file", pq.ParquetFile) as file:
            for batch in file.iter_batches(ROWS_AT_ONCE, columns=names):
                cells = {at: column(batch, *places[at]) for at in columns}
                yield _piece(before, batch.num_rows, cells)
                before += batch.num_rows

    headings = (name if item is None else f"{name} {item + 1}" for name, item in places)
    return Columns(tuple(headings), pieces, {})


def tdms_columns(source: Source, chosen: str | None) -> Columns:
    """A group of channels counts as a sheet, and `chosen` is its number."""
    import pyarrow as pa
    from nptdms import TdmsFile
    from nptdms.log import log_manager

    log_manager.set_level(logging.ERROR)  # It would print its own words for a file cut short.
    with _opened(source, "a TDMS file", TdmsFile.open) as file:
        groups = {
            str(number): group
            for number, group in enumerate(file.groups(), start=1)
            if any(map(len, group.channels()))
        }
        if not groups:
            raise source.fault("is damaged or cut short" if _is_cut_short(source) else "is empty")
        if chosen not in groups and (chosen or len(groups) > 1):
            names = ", ".join(f"{n} is '{quoted(group.name)}'" for n, group in groups.items())
            doubt = f"{quoted(source.name)} has these groups of channels: {names[:300]}"
            raise Ambiguous(doubt, "sheet", tuple(groups))
        group = groups[chosen or next(iter(groups))]
        channels = [channel for channel in group.channels() if len(channel)]
        require_few_columns(source, len(channels))
        source.require_unpacked(sum(map(len, channels)))
        units = [channel.properties.get("unit_string") for channel in channels]
        steps = {
            at: float(channel.properties["wf_increment"])
            for at, channel in enumerate(channels)
            if "wf_increment" in channel.properties
            and channel.properties.get("wf_xunit_string", "s") == "s"
        }

    def pieces(columns: Sequence[int]) -> Iterator[Piece]:
        rows, at_once = max(len(channels[at]) for at in columns), 10 * ROWS_AT_ONCE
        with _opened(source, "a TDMS file", TdmsFile.open) as file:
            for before in range(0, rows, at_once):
                cells = {
                    at: pa.array(file[group.name][channels[at].name][before : before + at_once])
                    for at in columns
                }
                yield _piece(before, min(at_once, rows - before), cells)

    pairs = zip(channels, units, strict=True)
    headings = (f"{channel.name} [{unit}]" if unit else channel.name for channel, unit in pairs)
    return Columns(tuple(headings), pieces, steps, _is_cut_short(source))


def _is_cut_short(source: Source) -> bool:
    """Each segment of a TDMS file states its length, and the last must end where the file does.

    npTDMS reports a cut among a segment's samples, but not one in its header.
    """
    with source.stream() as stream:
        size, end = stream.seek(0, io.SEEK_END), 0
        while end + _LEAD_IN_BYTES <= size:
            stream.seek(end)
            lead_in = stream.read(_LEAD_IN_BYTES)
            length = int.from_bytes(lead_in[12:20], "big" if lead_in[4] & _BIG_ENDIAN else "little")
            end += _LEAD_IN_BYTES + length
    return end != size


def _piece(before: int, rows: int, columns: dict[int, Any]) -> Piece:
    """As text, so that they are read just as any other table is. Short columns are padded."""
    import pyarrow as pa

    cells = {
        at: pa.concat_arrays(
            [values.cast(pa.string()), pa.nulls(rows - len(values), pa.string())]
        ).fill_null("")
        for at, values in columns.items()
    }
    return Piece(before + 1 + np.arange(rows), cells, np.zeros(rows, dtype=np.bool_))


@contextmanager
def _opened(source: Source, kind: str, reader: Callable[[Any], Any]) -> Iterator[Any]:
    with source.stream() as stream:
        try:
            yield reader(stream)
        except InputError:
            raise
        except Exception as error:  # Neither library says what a damaged file may raise.
            raise source.fault(f"is {kind} that is damaged or cut short") from error
