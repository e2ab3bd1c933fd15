"""Write terms and characters."""

from __future__ import annotations

from ..causes import Cause
from ..evaluate import number
from ..store import BaseStore
from ..unify import unify
from ..values import Value, make_list
from .arguments import integer
from .registry import built_in
from .showing import letters, shown, shown_with
from .streams import current_stream, stream_named
from .text import character


@built_in("write", 1, binds=False)
def write_1(s: BaseStore, term: Value, cause: Cause | None) -> None:
    current_stream(s).write(shown(s, term, cause, quoted=False))


@built_in("write", 2, binds=False)
def write_2(s: BaseStore, stream: Value, term: Value, cause: Cause | None) -> None:
    stream_named(s, stream, cause).write(shown(s, term, cause, quoted=False))


@built_in("writeln", 1, binds=False)
def writeln_1(s: BaseStore, term: Value, cause: Cause | None) -> None:
    current_stream(s).write(shown(s, term, cause, quoted=False) + "\n")


@built_in("print", 1, binds=False)
@built_in("writeq", 1, binds=False)
def writeq_1(s: BaseStore, term: Value, cause: Cause | None) -> None:
    current_stream(s).write(shown(s, term, cause, quoted=True))


@built_in("write_canonical", 2, binds=False)
def write_canonical_2(s: BaseStore, stream: Value, term: Value, cause: Cause | None) -> None:
    names = letters(term, cause)
    text = shown(s, term, cause, quoted=True, ignore_ops=True, numbervars=False, names=names)
    stream_named(s, stream, cause).write(text)


@built_in("write_term", 3, binds=False)
def write_term_3(
    s: BaseStore, stream: Value, term: Value, options: Value, cause: Cause | None
) -> None:
    stream_named(s, stream, cause).write(shown_with(s, term, options, cause))


@built_in("$letters", 2)
def letters_2(s: BaseStore, term: Value, names: Value, cause: Cause | None) -> None:
    pairs = [("=", name, variable) for variable, name in letters(term, cause).items()]
    unify(s, names, make_list(pairs), cause)


@built_in("nl", 0, binds=False)
def nl_0(s: BaseStore, cause: Cause | None) -> None:
    current_stream(s).write("\n")


@built_in("tab", 2, binds=False)
def tab_2(s: BaseStore, stream: Value, count: Value, cause: Cause | None) -> None:
    stream_named(s, stream, cause).write(" " * integer(number(count, cause), cause))


@built_in("put_code", 2, binds=False)
@built_in("put_char", 2, binds=False)
def put_char_2(s: BaseStore, stream: Value, char: Value, cause: Cause | None) -> None:
    stream_named(s, stream, cause).write(character(char, cause))


@built_in("flush_output", 1, binds=False)
def flush_output_1(s: BaseStore, stream: Value, cause: Cause | None) -> None:
    stream_named(s, stream, cause).flush()
