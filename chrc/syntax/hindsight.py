"""Some slips derail reading far from where they were made. This looks back for them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Final

from ..diagnostics import CompileError, error
from . import mistakes
from .source import Source
from .tokens import SEPARATORS, Token

_COMMENT_STARTS: Final = ("#", "//", "--")
_NECKS: Final = ("<=>", "==>", ":-")
_QUOTED: Final = ("QUOTED", "STRING", "CODES")
_UNESCAPED_NEWLINE: Final = re.compile(r"(?<!\\)(?<!\\c)\n")


def root_cause(source: Source, tokens: list[Token], symptom: CompileError) -> CompileError:
    """The likeliest cause of `symptom`, an error in the clause that `tokens` begin."""
    offset = symptom.diagnostics[0].offset
    return (
        _foreign_comment(source, tokens, offset)
        or _runaway_quote(source, tokens)
        or _merged_clauses(source, tokens, offset)
        or symptom
    )


def _foreign_comment(source: Source, tokens: list[Token], offset: int) -> CompileError | None:
    """A `#` or `//` where no infix operator can stand, or at the start of the faulty line."""
    for before, token in zip([None, *tokens], tokens, strict=False):
        if token.kind != "SYMBOL" or not token.text.startswith(_COMMENT_STARTS):
            continue
        if token.text.strip(token.text[0]) or source.text.startswith(("(", ",", ")"), token.end):
            continue  # `#=`, `-->`, or an atom
        line = source.line_of(token.start)
        if (
            before is None
            or (before.kind in SEPARATORS or before.text in _NECKS)
            or source.line_of(before.start) < line == source.line_of(offset)
        ):
            message = f"`{token.text}` does not start a comment; write `%` or `/* ... */`"
            return error(source, token.start, message)
    return None


def _runaway_quote(source: Source, tokens: list[Token]) -> CompileError | None:
    """Quoted text may span lines, so a lone quote pairs with the next one, however far off."""
    for token in tokens:
        if token.kind in _QUOTED and _UNESCAPED_NEWLINE.search(token.text):
            quote, line = token.text[0], source.line_of(token.end - 1)
            message = f"this {quote} is not closed on its line, and runs on to line {line}"
            return error(source, token.start, f"{message}; is the closing {quote} missing?")
    return None


def _merged_clauses(source: Source, tokens: list[Token], offset: int) -> CompileError | None:
    """A line that starts as far left as the clause did, after a line that could end a clause."""
    margin = source.position(tokens[0].start)[1] if tokens else 0
    for before, token in _outside_brackets(tokens):
        if before.end > offset:
            break
        line, column = source.position(token.start)
        if column > margin or line == source.line_of(before.end):
            continue
        ends_term = before.kind not in ("SYMBOL", *SEPARATORS) or before.text == "!"
        starts_clause = token.kind in ("NAME", "QUOTED", "VARIABLE") or token.text == ":-"
        if ends_term and starts_clause and offset <= token.start:
            return mistakes.missing_full_stop(source, before)
    return None


def _outside_brackets(tokens: list[Token]) -> Iterator[tuple[Token, Token]]:
    """The pairs of neighbouring tokens that meet outside all brackets."""
    depth = 0
    for before, token in pairwise(tokens):
        depth += before.kind.startswith("OPEN") - before.kind.startswith("CLOSE")
        if depth == 0:
            yield before, token
