"""Where output goes: standard output, standard error, or a buffer that becomes a term."""

from __future__ import annotations

import sys
from typing import Final, TextIO, final

from ..causes import Cause
from ..errors import RunError
from ..store import BaseStore
from ..terms import String
from ..unify import unify
from ..values import Opaque, Value, deref, make_list
from ..writer import brief
from .arguments import domain_error, has_functor, is_unbound, unbound
from .global_variables import set_backtrackable, value_of
from .registry import built_in
from .text import Form, chars, codes

# The current stream is a backtrackable global, so a goal that fails or raises cannot leave the
# output redirected.
_CURRENT: Final = "$output"
_FORMS: Final[dict[str, Form]] = {"atom": str, "string": String, "codes": codes, "chars": chars}


@final
class Stream:
    """A standard stream by its alias, or else a buffer. `format/2` needs to know the column."""

    def __init__(self, alias: str | None = None) -> None:
        self.alias = alias
        self.pieces: list[str] = []
        self.column = 0

    def write(self, text: str) -> None:
        if self.alias is None:
            self.pieces.append(text)
        else:
            self._file().write(text)
        self.column = column_after(self.column, text)

    def flush(self) -> None:
        if self.alias is not None:
            self._file().flush()

    def _file(self) -> TextIO:
        return sys.stderr if self.alias == "user_error" else sys.stdout


def column_after(column: int, text: str) -> int:
    _, newline, line = text.rpartition("\n")
    if newline:
        column = 0
    *tabbed, rest = line.split("\t")
    for field in tabbed:
        column = ((column + len(field)) | 7) + 1
    return column + len(rest)


def current_stream(s: BaseStore) -> Stream:
    return stream_named(s, value_of(s, _CURRENT, None) or "user_output", None)


def stream_named(s: BaseStore, name: Value, cause: Cause | None) -> Stream:
    name = deref(name, cause)
    if type(name) is Opaque and type(name.value) is Stream:
        return name.value
    if is_unbound(name, cause):
        raise unbound("stream")
    if type(name) is not str:
        raise domain_error("stream_or_alias", name)
    if name == "current_output":
        return current_stream(s)
    alias = "user_output" if name == "user" else name
    if alias not in ("user_output", "user_error"):
        message = f"there is no stream {brief(name)}, only user_output and user_error"
        raise RunError(message, ("existence_error", "stream", name))
    if alias not in s.database:
        s.database[alias] = Stream(alias)
    stream: Stream = s.database[alias]
    return stream


def fill_sink(s: BaseStore, sink: Value, text: str, cause: Cause | None) -> None:
    """Give text to `atom(A)`, `string(S)`, `codes(Cs)`, `chars(Cs)` or `codes(Cs, Tail)`."""
    sink = deref(sink, cause)
    if has_functor(sink, "codes", 2):
        unify(s, sink[1], make_list([ord(char) for char in text], sink[2]), cause)
    elif type(sink) is tuple and len(sink) == 2 and sink[0] in _FORMS:
        unify(s, sink[1], _FORMS[sink[0]](text), cause)
    else:
        raise domain_error("output_sink", sink)


@built_in("current_output", 1)
def current_output_1(s: BaseStore, name: Value, cause: Cause | None) -> None:
    stream = current_stream(s)
    unify(s, name, stream.alias or Opaque(stream), cause)


@built_in("$redirect", 1, binds=False)
def redirect_1(s: BaseStore, name: Value, cause: Cause | None) -> None:
    set_backtrackable(s, _CURRENT, Opaque(stream_named(s, name, cause)), None)


@built_in("$new_buffer", 1)
def new_buffer_1(s: BaseStore, buffer: Value, cause: Cause | None) -> None:
    unify(s, buffer, Opaque(Stream()), cause)


@built_in("$buffer_to", 2)
def buffer_to_2(s: BaseStore, buffer: Value, sink: Value, cause: Cause | None) -> None:
    fill_sink(s, sink, "".join(stream_named(s, buffer, cause).pieces), cause)
