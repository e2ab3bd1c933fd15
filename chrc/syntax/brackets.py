"""The first step of reading: Lark cuts the text into tokens and pairs the brackets."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any, Final

import lark

from ..diagnostics import CompileError, error
from ..limits import MAX_NESTING
from . import mistakes
from .characters import classified
from .source import Source
from .tokens import Clause, Group, Item, Token

_COMMENT_MARK: Final = re.compile(r"/(?=\*)|\*/")


class Scanner:
    """Hands out the clauses of a source, and looks no further than the one asked for."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._classified = classified(source.text)
        self._lexemes = self._lex(0)
        self.tokens: list[Token] = []  # of the latest clause, as far as it was read

    def next_clause(self) -> Clause | None:
        parser = _grammar().parse_interactive("")
        unclosed: list[Token] = []
        self.tokens = []
        try:
            for lexeme in self._lexemes:
                token: Token = lexeme.value
                self.tokens.append(token)
                parser.feed_token(lexeme)
                if token.kind == "END":
                    break
                self._track_brackets(token, unclosed)
            clause: Clause = parser.feed_token(lark.Token("$END", ""))
        except lark.UnexpectedCharacters as problem:
            raise mistakes.bad_character(self._source, problem.pos_in_stream or 0) from None
        except lark.UnexpectedToken:
            opener = unclosed[-1] if unclosed else None
            raise mistakes.unbalanced(self._source, opener, self.tokens[-1]) from None
        return clause if self.tokens else None

    def resume(self, offset: int) -> None:
        self._lexemes = self._lex(offset)

    def _track_brackets(self, token: Token, unclosed: list[Token]) -> None:
        if token.kind.startswith("CLOSE"):
            unclosed.pop()
        elif token.kind.startswith("OPEN"):
            unclosed.append(token)
            if len(unclosed) > MAX_NESTING:
                message = f"brackets are nested more than {MAX_NESTING:,} deep; split the term"
                raise error(self._source, token.start, message)

    def _lex(self, offset: int) -> Iterator[lark.Token]:
        """Lark's tokens, each with a `Token` of the real text as its value."""
        text = self._source.text
        parser = _grammar().parse_interactive(self._classified)
        lexer: Any = parser.lexer_thread  # which Lark leaves untyped
        lexer.state.line_ctr.feed(text[:offset])
        for lexeme in lexer.lex(parser.parser_state):
            start, end = lexeme.start_pos, lexeme.end_pos
            if lexeme.type == "COMMENT":
                lexer.state.line_ctr.feed(text[end : self._end_of_comment(start)])
            else:
                lexeme.value = Token(lexeme.type, text[start:end], start, end)
                yield lexeme

    def _end_of_comment(self, start: int) -> int:
        depth, nested = 1, False
        for mark in _COMMENT_MARK.finditer(self._source.text, start + 2):
            depth += 1 if mark[0] == "/" else -1
            nested = nested or depth > 1
            if depth == 0:
                return mark.end()
        raise self._unclosed_comment(start, nested)

    def _unclosed_comment(self, start: int, nested: bool) -> CompileError:
        fix = "comments nest, so each `/*` in it needs its own `*/`" if nested else "add `*/`"
        return error(self._source, start, f"this comment is never closed; {fix}")


class _Builder(lark.Transformer[lark.Token, Clause]):
    """Lark calls these as it reduces, so that no parse tree is built."""

    def group(self, children: list[lark.Token | Group]) -> Group:
        opener, *items, closer = _items(children)
        return Group(opener.kind, opener.text, opener.start, closer.end, items)

    def clause(self, children: list[lark.Token | Group]) -> Clause:
        match items := _items(children):
            case [*rest, Token(kind="END") as stop]:
                return Clause(rest, stop)
        return Clause(items, None)


def _items(children: list[lark.Token | Group]) -> list[Item]:
    return [child if isinstance(child, Group) else child.value for child in children]


@cache
def _grammar() -> lark.Lark:
    text = Path(__file__).with_name("clause.lark").read_text(encoding="utf-8")
    return lark.Lark(text, parser="lalr", lexer="basic", start="clause", transformer=_Builder())
