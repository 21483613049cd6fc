"""A user's file, unpacked and decoded. Its kind follows from its content, never from its name."""

import codecs
import gzip
import io
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from pathlib import Path
from typing import IO, Literal, Self, cast

from spanlife.readers.tables.vocabulary import chinese_words_in
from spanlife.support.errors import InputError, quoted

Kind = Literal["text", "workbook", "parquet", "tdms"]

MB = 1_000_000
_SAMPLE_BYTES = 1 << 16
_LARGEST_WORKBOOK = 300 * MB  # Unpacked. A workbook is read into memory whole.
MOST_FILES = 1000
_KINDS: dict[bytes, Kind] = {b"\xd0\xcf\x11\xe0": "workbook", b"PAR1": "parquet", b"TDSm": "tdms"}
_NO_FILE = r"(^|[/\\])(\.(?!\.?[/\\])|__MACOSX|Thumbs\.db|desktop\.ini)|/$|\.tdms_index$"
_DOCUMENT = (
    r"(?i)(^|[/\\])(read.?me|licen[cs]e|lies.?mich|lisez.?moi|l[eé]ame|leia.?me|leggimi|lees.?mij"
    r"|说明)[^/]*$|\.(pdf|md|docx?|png|jpe?g|html?)$"
)
_OTHER_KINDS = {
    b"%PDF": "a PDF document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"Rar!": "a RAR archive",
    b"7z\xbc\xaf": "a 7z archive",
    b"SQLite": "a database",
}
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_DAMAGE = (
    zipfile.BadZipFile,
    tarfile.TarError,
    zlib.error,
    EOFError,
    gzip.BadGzipFile,
    RuntimeError,
)


@dataclass(frozen=True)
class Source:
    """It can be opened again and again, so a large file is never held in memory."""

    name: str
    _open: Callable[[], IO[bytes]]
    _most_bytes: int
    kind: Kind = "text"
    left_out: tuple[str, ...] = ()
    """The names of the documents that were beside it in its archive."""
    _is_archive: bool = False

    @classmethod
    def of(cls, file: Path | bytes, name: str, most_bytes: int) -> Self:
        """One file, which may be packed. `most_bytes` holds for it both packed and unpacked."""
        first, *others = cls.all_in(file, name, most_bytes)
        if others:
            raise InputError(
                f"{quoted(name)} is an archive of {len(others) + 1} files, and must hold only one"
            )
        return first

    @classmethod
    def all_in(cls, file: Path | bytes, name: str, most_bytes: int) -> list[Self]:
        """As `of`, but an archive may hold many files. They come in the order of their names."""
        source = cls(
            name,
            lambda: file.open("rb") if isinstance(file, Path) else io.BytesIO(file),
            most_bytes,
        )
        with source.stream() as stream:
            source._require_small(stream.seek(0, io.SEEK_END), most_bytes, "is")
        return source._unpacked(layers=3)  # Such as a workbook in a gzipped tar

    def require_unpacked(self, size: int) -> None:
        self._require_small(size, self._most_bytes, "unpacks to")

    def fault(self, reason: str) -> InputError:
        return InputError(f"{quoted(self.name)} {reason}")

    @contextmanager
    def stream(self) -> Iterator[IO[bytes]]:
        try:
            with self._open() as stream:
                yield stream
        except InputError:
            raise
        except (*_DAMAGE, ValueError) as error:
            if not self._is_archive:
                raise
            raise self.fault("is an archive that is damaged or cut short") from error
        except OSError as error:
            raise self.fault(f"cannot be read: {error.strerror or error}") from error

    @contextmanager
    def text(self) -> Iterator[IO[str]]:
        """With every kind of line end as a newline."""
        encoding = self._encoding()
        with self.stream() as stream:
            try:
                yield io.TextIOWrapper(stream, encoding, errors="replace")
            except UnicodeError as error:
                raise self.fault("is not text in any encoding that is known") from error

    def first_lines(self) -> list[str]:
        with self.text() as text:
            sample = text.read(_SAMPLE_BYTES)
        if not sample.strip():
            raise self.fault("is empty")
        if len(re.findall(r"[\x00-\x08\x0e-\x19\ufffd]", sample)) > 0.05 * len(sample):
            raise self.fault("is binary, not a table or text")
        lines = sample.split("\n")
        return lines[:-1] if len(sample) == _SAMPLE_BYTES and lines[1:] else lines

    def _start(self) -> bytes:
        with self.stream() as stream:
            return stream.read(_SAMPLE_BYTES)

    def _encoding(self) -> str:
        start = self._start()
        for mark, kind in _OTHER_KINDS.items():
            if start.startswith(mark):
                raise self.fault(f"is {kind}, not a table or text")
        for mark, encoding in _MARKS.items():
            if start.startswith(mark):
                return encoding
        for half, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
            if start[half::2].count(0) > 0.4 * len(start) > 4 * start[1 - half :: 2].count(0):
                return encoding
        try:
            codecs.getincrementaldecoder("utf-8")().decode(start)
        except UnicodeDecodeError:
            return _code_page(start)
        return "utf-8"

    def _require_small(self, size: int, most: int, verb: str) -> None:
        if size > most:
            raise self.fault(f"{verb} over {most / MB:,g} MB, which is the limit")

    def _unpacked(self, layers: int) -> list[Self]:
        start, archive = self._start(), replace(self, _is_archive=True)
        if layers and start.startswith(b"\x1f\x8b"):
            return archive._gunzipped()._unpacked(layers - 1)
        if layers and start.startswith(b"PK\x03\x04"):
            return archive._unzipped(layers)
        if layers and start[257:262] == b"ustar":
            return archive._untarred(layers)
        kind = next((kind for mark, kind in _KINDS.items() if start.startswith(mark)), self.kind)
        return [replace(self, kind=kind)]

    def _gunzipped(self) -> Self:
        source = replace(self, _open=lambda: gzip.GzipFile(fileobj=self._open()))  # type: ignore[arg-type, return-value]
        with source.stream() as stream:  # Only unpacking tells its size.
            size = 0
            while block := stream.read(16 * MB):
                size += len(block)
                self.require_unpacked(size)
        return source

    def _unzipped(self, layers: int) -> list[Self]:
        with self.stream() as stream:
            members = zipfile.ZipFile(stream).infolist()
        size, names = sum(one.file_size for one in members), {one.filename for one in members}
        if "xl/workbook.xml" in names:
            self._require_small(size, min(self._most_bytes, _LARGEST_WORKBOOK), "unpacks to")
            return [replace(self, kind="workbook")]
        if names & {"[Content_Types].xml", "mimetype"}:
            raise self.fault("is an office document other than xlsx; save the table as xlsx or CSV")
        if any(one.flag_bits & 1 for one in members):
            raise self.fault("is an archive with a password")

        def opened(member: zipfile.ZipInfo) -> IO[bytes]:
            return zipfile.ZipFile(self._open()).open(member)

        files = [(one.filename, one.file_size, partial(opened, one)) for one in members]
        return self._members(files, layers)

    def _untarred(self, layers: int) -> list[Self]:
        with self.stream() as stream, tarfile.open(fileobj=stream, mode="r:") as archive:
            members = [one for one in islice(archive, 10 * MOST_FILES) if one.isfile()]

        def opened(member: tarfile.TarInfo) -> IO[bytes]:
            return cast(IO[bytes], tarfile.TarFile(fileobj=self._open()).extractfile(member))

        return self._members(
            [(one.name, one.size, partial(opened, one)) for one in members], layers
        )

    def _members(
        self, members: Sequence[tuple[str, int, Callable[[], IO[bytes]]]], layers: int
    ) -> list[Self]:
        """From each one's name, size and opener. Nothing is ever written under such a name."""
        total = sum(size for _, size, _ in members)
        self.require_unpacked(total)
        files = [member for member in members if not re.search(_NO_FILE, member[0])]
        data = [member for member in files if not re.search(_DOCUMENT, member[0])] or files
        if not 0 < len(data) <= MOST_FILES:
            raise self.fault(
                f"is an archive of {len(data):,} files, and may hold 1 to {MOST_FILES:,}"
            )
        left_out = tuple(
            name for name, *_ in files if len(data) < len(files) and re.search(_DOCUMENT, name)
        )
        found: list[Self] = []
        for name, size, opener in sorted(data, key=lambda member: member[0]):
            # Members that are packed themselves share the limit, each by its size.
            most = self._most_bytes if len(data) == 1 else self._most_bytes * size // max(total, 1)
            name = self.name if len(data) == 1 else name
            member = replace(self, name=name, _open=opener, _most_bytes=most, left_out=left_out)
            found += member._unpacked(layers - 1)
            if len(found) > MOST_FILES:
                raise self.fault(f"is an archive of over {MOST_FILES:,} files, which is the limit")
        return found


def _code_page(sample: bytes) -> str:
    """Digits read the same in all of them, so only a heading's letters depend on this guess."""
    for encoding in ("gb18030", "big5"):  # A few headings are too short for a statistical guess.
        if chinese_words_in(sample[:4096].decode(encoding, "replace")):
            return encoding
    if not re.search(rb"[\x80-\xff]{3}", sample):
        return "cp1252"  # Lone accents are too few to tell code pages apart.
    from charset_normalizer import from_bytes

    best = from_bytes(sample).best()
    return best.encoding if best and not best.encoding.startswith("utf") else "cp1252"
