"""Where reading goes on after a syntax error, so that one slip makes one message."""

from __future__ import annotations

import re
from typing import Final

from .source import Source
from .tokens import Token

_FOREIGN_COMMENT: Final = re.compile(r"(#|//|--).*")
_LINE_WITH_STOP: Final = re.compile(r"^[^%\n]*\.[^\S\n]*(%.*)?$", re.MULTILINE)


def next_clause_start(source: Source, tokens: list[Token], offset: int) -> int:
    """`tokens` are those of a clause with an error at `offset`, as far as it was read."""
    text = source.text
    if tokens and tokens[0].start == offset and (comment := _FOREIGN_COMMENT.match(text, offset)):
        return comment.end()
    if text.startswith("/*", offset):
        return len(text)
    if tokens and tokens[-1].kind == "END" and not any("\n" in token.text for token in tokens):
        return tokens[-1].end
    # A stray quote turns all tokens after it inside out, so only the layout can be trusted.
    line = _LINE_WITH_STOP.search(text, text.rfind("\n", 0, offset) + 1)
    return len(text) if line is None else line.end()
