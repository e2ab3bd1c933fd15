"""Some slips derail reading far from where they were made. This looks back for them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Final

from ..diagnostics import CompileError, Diagnostic, error
from . import mistakes
from .source import Source
from .tokens import SEPARATORS, Token

_COMMENT_START: Final = re.compile(r"#+|//+|--+")
_NECKS: Final = ("<=>", "==>", ":-")
_QUOTED: Final = ("QUOTED", "STRING", "CODES")
_SPACED_OPERATOR: Final = re.compile(r"< *= *>|= *= *>|= *[:\\] *=|= *<|> *=|: *-")
_MODULO: Final = re.compile(r" *(%) *(?:[0-9]+|[A-Z]\w*) *(?:[-+*=<>,|)].*)?[.,|] *$", re.MULTILINE)
_UNESCAPED_NEWLINE: Final = re.compile(r"(?<!\\)(?<!\\c)\n")


def root_cause(source: Source, tokens: list[Token], symptom: CompileError) -> CompileError:
    """The likeliest cause of `symptom`, an error in the clause that `tokens` begin."""
    offset = symptom.diagnostics[0].offset
    if comment := _foreign_comment(source, tokens, offset):
        return comment
    if quote := _runaway_quote(source, tokens):
        return CompileError(quote, *symptom.diagnostics)  # both, as the quote may be meant
    return (
        _split_operator(source, tokens, offset)
        or _percent_as_modulo(source, tokens, offset)
        or _unfinished_line(source, tokens, offset)
        or symptom
    )


def _foreign_comment(source: Source, tokens: list[Token], offset: int) -> CompileError | None:
    for index, token in enumerate(tokens):
        if _COMMENT_START.fullmatch(token.text) and _reads_as_comment(
            source, tokens, index, offset
        ):
            message = f"`{token.text}` does not start a comment; write `%` or `/* ... */`"
            return error(source, token.start, message)
    return None


def _reads_as_comment(source: Source, tokens: list[Token], index: int, offset: int) -> bool:
    """`#` and `//` are operators too, so only their surroundings can tell."""
    following = [token.kind for token in tokens[index + 1 : index + 3]]
    if following and following[0].startswith(("OPEN_ROUND", "CLOSE", *SEPARATORS)):
        return False
    if index == 0:
        return True
    before, line = tokens[index - 1], source.line_of(tokens[index].start)
    if before.kind in SEPARATORS or before.text in _NECKS:
        return True
    starts_line = source.line_of(before.start) < line
    return line == source.line_of(offset) and (starts_line or following == ["NAME", "NAME"])


def _runaway_quote(source: Source, tokens: list[Token]) -> Diagnostic | None:
    """Quoted text may span lines, so a lone quote pairs with the next one, however far off."""
    for token in tokens:
        if token.kind in _QUOTED and _UNESCAPED_NEWLINE.search(token.text):
            quote, line = token.text[0], source.line_of(token.end - 1)
            message = f"this quote runs on to line {line}; is its closing {quote} missing?"
            return Diagnostic(source, token.start, message)
    return None


def _split_operator(source: Source, tokens: list[Token], offset: int) -> CompileError | None:
    for token in tokens:
        spaced = token.kind == "SYMBOL" and _SPACED_OPERATOR.match(source.text, token.start)
        if spaced and spaced.end() > token.end and token.start <= offset < spaced.end():
            message = f"an operator has no spaces in it; write `{spaced[0].replace(' ', '')}`"
            return error(source, token.start, message)
    return None


def _percent_as_modulo(source: Source, tokens: list[Token], offset: int) -> CompileError | None:
    """The error follows a variable, and a comment that reads like the rest of its clause."""
    for token in tokens:
        found = token.kind == "VARIABLE" and _MODULO.match(source.text, token.end)
        if found and source.line_of(token.start) == source.line_of(offset):
            message = "`%` starts a comment; for a remainder, write `mod`"
            return error(source, found.start(1), message)
    return None


def _unfinished_line(source: Source, tokens: list[Token], offset: int) -> CompileError | None:
    """An error between a line that could end a clause and one that could start the next."""
    for before, token in _outside_brackets(tokens):
        if not before.end <= offset <= token.start:
            continue
        line, column = source.position(token.start)
        ends_term = before.kind not in ("SYMBOL", *SEPARATORS) or before.text == "!"
        starts_term = token.kind in ("NAME", "QUOTED", "VARIABLE") or token.text == ":-"
        if ends_term and starts_term and line > source.line_of(before.end):
            if column <= source.position(tokens[0].start)[1]:
                return mistakes.missing_full_stop(source, before)
            return error(source, before.end, "missing comma or full stop at the end of this line")
    return None


def _outside_brackets(tokens: list[Token]) -> Iterator[tuple[Token, Token]]:
    """The pairs of neighbouring tokens that meet outside all brackets."""
    depth = 0
    for before, token in pairwise(tokens):
        depth += before.kind.startswith("OPEN") - before.kind.startswith("CLOSE")
        if depth == 0:
            yield before, token
