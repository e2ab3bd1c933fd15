"""Reads formulas in DIMACS CNF, as people have them."""

from __future__ import annotations

import gzip
import io
import re
import sys
import zlib
from contextlib import nullcontext
from dataclasses import dataclass, field
from typing import Final

from chrc_runtime import ChrError

from ..limits import MAX_FORMULA_SIZE
from ..syntax.source import encoding_of

_MAX_VARIABLE: Final = 2**31 - 1
_MAX_UNUSED: Final = 10_000_000  # a model lists every variable, in a clause or not
_INTEGER: Final = re.compile(r"[-+]?[0-9]+")
_NEWLINE: Final = re.compile(r"\r{0,2}\n|\r")
_COMMENT: Final = re.compile(r"(?:^\s*[cC]|\sc(?:\s|$)).*")
_HEADER: Final = re.compile(r"p\s+cnf\s+([0-9]{1,18})\s+([0-9]{1,18})", re.IGNORECASE)
_OTHER_ARCHIVES: Final = {b"BZh": "bzip2", b"\xfd7zXZ": "xz", b"PK\x03\x04": "zip"}
_DASHES: Final = tuple("\u2010\u2011\u2012\u2013\u2014\u2212")


class DimacsError(ChrError):
    """A file is not a formula."""


@dataclass
class Formula:
    """Variables count from 1, and a negative literal is a negated variable."""

    variables: int = 0
    clauses: list[list[int]] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def read(path: str) -> Formula:
    """Read a file, or standard input for `-`. Either may be compressed with gzip."""
    name = "<stdin>" if path == "-" else path
    try:
        with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as file:
            data = file.read(MAX_FORMULA_SIZE + 1)
    except OSError as error:
        raise DimacsError(f"{name}: cannot read it: {error.strerror}") from None
    return parse(_decode(data, name), name)


def parse(text: str, name: str) -> Formula:
    formula = Formula()
    header: tuple[str, int, int] | None = None
    clause: list[int] = []
    end = 0
    for number, raw in enumerate(_NEWLINE.split(text), 1):
        line = _COMMENT.sub("", raw).strip()
        place = f"{name}:{number}"
        if line.startswith("%"):  # SATLIB ends its files so, with a stray 0 after it
            end = end or number
        elif end:
            if line not in ("", "0"):
                raise DimacsError(
                    f"{place}: text after the `%` in line {end}, which ends the formula;"
                    " a comment starts with `c`"
                )
        elif line.startswith(("p", "P")):
            if header is not None:
                raise DimacsError(f"{place}: a second header; the first is at {header[0]}")
            header = (place, *_counts(line, place))
        elif line and header is None:
            raise DimacsError(
                f"{place}: expected the header `p cnf VARIABLES CLAUSES`, found `{_brief(line)}`"
            )
        else:
            for word in line.split():
                if literal := _literal(word, place):
                    clause.append(literal)
                else:
                    formula.clauses.append(clause)
                    clause = []
    if header is None:
        raise DimacsError(f"{name}:1: there is no header `p cnf VARIABLES CLAUSES`")
    if clause:
        formula.clauses.append(clause)
    _check_counts(formula, *header)
    return formula


def _decode(data: bytes, name: str) -> str:
    if data.startswith(b"\x1f\x8b") and len(data) <= MAX_FORMULA_SIZE:
        try:
            data = gzip.GzipFile(fileobj=io.BytesIO(data)).read(MAX_FORMULA_SIZE + 1)
        except (OSError, EOFError, zlib.error) as error:
            raise DimacsError(f"{name}: the gzip data is damaged: {error}") from None
    if len(data) > MAX_FORMULA_SIZE:
        raise DimacsError(f"{name}: a formula may have up to {MAX_FORMULA_SIZE // 10**6} MB")
    for magic, archive in _OTHER_ARCHIVES.items():
        if data.startswith(magic):
            raise DimacsError(f"{name}: it is compressed with {archive}; unpack it, or use gzip")
    # Only comments have letters beyond ASCII, so their code page does not matter.
    text = data.decode(encoding_of(data), errors="replace").removeprefix("\ufeff")
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise DimacsError(f"{name}:{line}: a NUL byte; if this is text, save it as UTF-8")
    return text.removesuffix("\x1a")  # the end-of-file mark of DOS


def _counts(line: str, place: str) -> tuple[int, int]:
    if not (match := _HEADER.fullmatch(line)):
        raise DimacsError(
            f"{place}: the header must be `p cnf VARIABLES CLAUSES`, not `{_brief(line)}`"
        )
    return int(match[1]), int(match[2])


def _literal(word: str, place: str) -> int:
    if not _INTEGER.fullmatch(word):
        if word.startswith(_DASHES):
            raise DimacsError(f"{place}: {word[0]} is a dash, as pasted from a PDF; type `-`")
        if "\ufffd" in word:
            raise DimacsError(f"{place}: a byte of a legacy code page; save the file as UTF-8")
        raise DimacsError(f"{place}: expected a literal such as 3 or -3, found `{_brief(word)}`")
    if len(word) > 20 or abs(int(word)) > _MAX_VARIABLE:
        raise DimacsError(f"{place}: the variable {_brief(word)} is beyond {_MAX_VARIABLE}")
    return int(word)


def _check_counts(formula: Formula, place: str, variables: int, clauses: int) -> None:
    used = {abs(literal) for clause in formula.clauses for literal in clause}
    highest = max(used, default=0)
    formula.variables = max(variables, highest)
    if formula.variables - len(used) > _MAX_UNUSED:
        raise DimacsError(
            f"{place}: the variables go up to {formula.variables}, but the clauses use only"
            f" {len(used)}; number them from 1 without such gaps"
        )
    if highest > variables:
        formula.warnings.append(
            f"{place}: warning: the header counts {variables} variables, but {highest} is used"
        )
    if len(formula.clauses) != clauses:
        formula.warnings.append(
            f"{place}: warning: the header counts {clauses} clauses,"
            f" but the file has {len(formula.clauses)}"
        )


def _brief(text: str) -> str:
    return text if len(text) <= 40 else text[:37] + "..."
