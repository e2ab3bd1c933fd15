"""The text of a program. Encodings and line ends are settled here, and nowhere else."""

from __future__ import annotations

import codecs
import os
import re
from bisect import bisect_right
from dataclasses import dataclass, field
from functools import cached_property
from typing import Final
from urllib.parse import quote, unquote

from ..diagnostics import CompileError, error
from ..limits import MAX_SIZE

# UTF-32 comes first, because its little-endian mark begins with UTF-16's.
_MARKS: Final = (
    (codecs.BOM_UTF32_LE, "UTF-32-LE"),
    (codecs.BOM_UTF32_BE, "UTF-32-BE"),
    (codecs.BOM_UTF16_LE, "UTF-16-LE"),
    (codecs.BOM_UTF16_BE, "UTF-16-BE"),
    (codecs.BOM_UTF8, "UTF-8"),
)
_LINE_MARKER: Final = re.compile(r"^%#line ([0-9]{1,9}) (\S+)$", re.MULTILINE)
_SURROGATE: Final = re.compile("[\ud800-\udfff]")


@dataclass(frozen=True)
class Source:
    name: str
    text: str = field(repr=False)

    def position(self, offset: int) -> tuple[int, int]:
        """The line and column of `offset`, both counted from 1."""
        line = self.line_of(offset)
        return line, offset - self._line_starts[line - 1] + 1

    def origin(self, offset: int) -> tuple[str, int]:
        """The file, from the folder of this one, and the line that `offset` was read from."""
        line = self.line_of(offset)
        place = bisect_right(self._markers, line, key=lambda marker: marker[0])
        if not place:
            return os.path.basename(self.name), line
        start, name, first = self._markers[place - 1]
        return name, first + line - start

    @cached_property
    def _markers(self) -> list[tuple[int, str, int]]:
        return [
            (self.line_of(marker.start()) + 1, unquote(marker[2]), int(marker[1]))
            for marker in _LINE_MARKER.finditer(self.text)
        ]

    def line_of(self, offset: int) -> int:
        return bisect_right(self._line_starts, offset)

    def line(self, number: int) -> str:
        """The text of a line, without its end."""
        start = self._line_starts[number - 1]
        end = self.text.find("\n", start)
        return self.text[start:] if end < 0 else self.text[start:end]

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *(match.end() for match in re.finditer("\n", self.text))]


def line_marker(name: str, line: int) -> str:
    """A comment that says where the text after it came from, once files have been joined."""
    return f"%#line {line} {quote(name, errors='replace')}\n"


def read_source(path: str | os.PathLike[str]) -> Source:
    name = os.fspath(path)
    if os.path.isdir(name):
        raise CompileError(f"{name}: error: this is a directory; name a .chr file in it")
    try:
        with open(name, "rb") as file:
            data = file.read(MAX_SIZE + 1)
    except FileNotFoundError:
        fix = f"did you mean {name}.chr?" if os.path.isfile(f"{name}.chr") else "check the path"
        raise CompileError(f"{name}: error: no such file; {fix}") from None
    except (OSError, ValueError) as problem:  # ValueError: a name that no file can have
        cause = getattr(problem, "strerror", None) or problem
        raise CompileError(f"{name}: error: cannot read this file: {cause}") from None
    if len(data) > MAX_SIZE:
        raise too_large(name)
    return decode(name, data)


def decode(name: str, data: bytes) -> Source:
    encoding = encoding_of(data)
    try:
        return from_text(name, data.decode(encoding))
    except UnicodeDecodeError as problem:
        source = Source(name, _normalised(data.decode(encoding, "replace")))
        offset = len(_normalised(data[: problem.start].decode(encoding)))
        cause = "a legacy code page such as Windows-1252" if encoding == "UTF-8" else "damage"
        message = (
            f"byte 0x{data[problem.start]:02X} is not valid {encoding} here, "
            f"which suggests {cause}; save the file as UTF-8"
        )
        raise error(source, offset, message) from None


def from_text(name: str, text: str) -> Source:
    if len(text) > MAX_SIZE:
        raise too_large(name)
    source = Source(name, _normalised(text))
    # Python turns bytes of the command line that it cannot decode into lone surrogates.
    if stray := _SURROGATE.search(source.text):
        raise error(source, stray.start(), "this is not a Unicode character; use UTF-8 text")
    return source


def too_large(name: str) -> CompileError:
    message = f"a program may have up to {MAX_SIZE // 10**6} MB; add bulk data as goals instead"
    return CompileError(f"{name}:1:1: error: {message}")


def _normalised(text: str) -> str:
    """DOS ends a file with Ctrl-Z, and a file converted for it twice has CR CR LF."""
    text = text.removeprefix("\ufeff").removesuffix("\x1a")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def encoding_of(data: bytes) -> str:
    """A name whose codec leaves the byte-order mark, if any, in the text."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Any program has some ASCII, which the wider encodings pad with zero bytes.
    if data.count(0) * 10 <= len(data):
        return "UTF-8"
    if not any(data[3::4]) and any(data[0::4]) and data[2::4].count(0) * 8 > len(data):
        return "UTF-32-LE"
    if not any(data[0::4]) and any(data[3::4]) and data[1::4].count(0) * 8 > len(data):
        return "UTF-32-BE"
    return "UTF-16-BE" if data[0::2].count(0) > data[1::2].count(0) else "UTF-16-LE"
