"""`format/2` and its directives."""

from __future__ import annotations

import re
from string import ascii_lowercase, digits
from typing import Final, final

from ..arithmetic import to_float
from ..causes import Cause
from ..errors import RunError
from ..evaluate import number
from ..spelling import integer_text
from ..store import BaseStore
from ..values import NIL, Number, Value, deref
from .arguments import domain_error, integer, split_list
from .columns import Columns
from .registry import built_in
from .showing import letters, shown, shown_with
from .streams import Stream, current_stream, fill_sink, stream_named
from .text import any_text, atomic_text, character

_PIECE: Final = re.compile(r"([^~]+)|~(\d+|\*|`.)?:?(.?)", re.DOTALL)


@built_in("format", 1, binds=False)
def format_1(s: BaseStore, template: Value, cause: Cause | None) -> None:
    format_2(s, template, NIL, cause)


@built_in("format", 2, binds=False)
def format_2(s: BaseStore, template: Value, arguments: Value, cause: Cause | None) -> None:
    _Formatter(s, current_stream(s), arguments, cause).run(template)


@built_in("format", 3)
def format_3(
    s: BaseStore, sink: Value, template: Value, arguments: Value, cause: Cause | None
) -> None:
    if type(deref(sink, cause)) is tuple:
        buffer = Stream()
        _Formatter(s, buffer, arguments, cause).run(template)
        fill_sink(s, sink, "".join(buffer.pieces), cause)
    else:
        _Formatter(s, stream_named(s, sink, cause), arguments, cause).run(template)


@final
class _Formatter:
    def __init__(self, s: BaseStore, stream: Stream, arguments: Value, cause: Cause | None) -> None:
        items, tail = split_list(arguments, cause)
        self.s = s
        self.cause = cause
        self.out = Columns(stream)
        self.unused = items[::-1] if tail is NIL else [arguments]

    def run(self, template: Value) -> None:
        for literal, count, letter in _PIECE.findall(any_text(template, self.cause)):
            if literal:
                self.out.write(literal)
            else:
                self.directive(letter, self.count(count))
        self.out.flush()
        if self.unused:
            raise _format_error("too many arguments")

    def take(self) -> Value:
        if not self.unused:
            raise _format_error("too few arguments")
        return deref(self.unused.pop(), self.cause)

    def count(self, text: str) -> int | None:
        """The number between the tilde and the letter."""
        if text == "*":
            count = self.take()
            if type(count) is not int or count < 0:
                raise _format_error("no or negative integer for `*' argument")
            return count
        if not text:
            return None
        return ord(text[1]) if text[0] == "`" else int(text)

    def directive(self, letter: str, count: int | None) -> None:
        out = self.out
        if letter == "t":
            out.fill(" " if count is None else character(count, None))
        elif letter == "|":
            out.stop(out.column if count is None else count)
        elif letter == "+":
            out.stop(out.last_stop + (8 if count is None else count))
        elif letter == "n":
            out.write("\n" * (1 if count is None else count))
        elif letter == "N":
            out.write("\n" if out.column else "")
        elif letter == "~":
            out.write("~")
        elif letter == "i":
            self.take()
        else:
            out.write(self.argument(letter, count))

    def argument(self, letter: str, count: int | None) -> str:
        s, cause = self.s, self.cause
        if letter in ("w", "p", "q"):
            return shown(s, self.take(), cause, quoted=letter != "w")
        if letter == "k":
            term = self.take()
            return shown(s, term, cause, quoted=True, ignore_ops=True, names=letters(term, cause))
        if letter == "W":
            return shown_with(s, self.take(), self.take(), cause)
        if letter == "a":
            return atomic_text(self.take(), cause)
        if letter == "s":
            return any_text(self.take(), cause)
        if letter == "c":
            return character(integer(self.take(), cause), cause) * (1 if count is None else count)
        if letter in ("d", "D"):
            return _decimal(self.integer(), count or 0, "," if letter == "D" else "")
        if letter == "I":
            return _decimal(self.integer(), 0, "_")
        if letter in ("e", "f", "g"):
            return _real(number(self.take(), cause), 6 if count is None else count, letter)
        if letter in ("r", "R"):
            if count is None:
                raise _format_error("r,R requires radix specifier")
            text = _in_radix(self.integer(), count)
            return text.upper() if letter == "R" else text
        raise _format_error(f"unknown directive: ~{letter}")

    def integer(self) -> int:
        return integer(number(self.take(), self.cause), self.cause)


def _format_error(message: str) -> RunError:
    return RunError(f"format: {message}", ("format", message))


def _decimal(value: int, places: int, separator: str) -> str:
    """An integer with a point before its last `places` digits, and the others in threes."""
    text = integer_text(abs(value)).zfill(places + 1)
    whole, fraction = text[: len(text) - places], text[len(text) - places :]
    groups = [whole[max(end - 3, 0) : end] for end in range(len(whole), 0, -3)]
    sign = "-" if value < 0 else ""
    return sign + separator.join(reversed(groups)) + ("." + fraction if places else "")


def _real(value: Number, places: int, letter: str) -> str:
    if letter == "f" and type(value) is int:
        return _decimal(value * 10**places, places, "")
    return f"{value if type(value) is float else to_float(value):.{places}{letter}}"


def _in_radix(value: int, radix: int) -> str:
    if not 2 <= radix <= 36:
        raise domain_error("radix", radix)
    found: list[str] = []
    rest = abs(value)
    while rest or not found:
        rest, digit = divmod(rest, radix)
        found.append((digits + ascii_lowercase)[digit])
    return ("-" if value < 0 else "") + "".join(reversed(found))
