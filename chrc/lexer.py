"""Highlights CHR for Pygments, which finds this module through an entry point."""

from __future__ import annotations

from collections.abc import Iterator
from re import Match
from typing import ClassVar

from pygments.lexer import RegexLexer, words
from pygments.token import (
    Comment,
    Keyword,
    Name,
    Number,
    Operator,
    Punctuation,
    String,
    Whitespace,
)

from chrc_runtime.operators import STANDARD, chr_operators

_SYMBOL = r"[-+*/\\^<>=~:.?@#$&]"
_ESCAPE = r"\\(?:x[0-9a-fA-F]+\\?|[0-7]+\\?|[\s\S])"
_DECLARATIONS = [name for name in chr_operators().prefix if name.startswith("chr_")]
_WORD_OPERATORS = [name for name in STANDARD.infix if name.isalpha()]


def _quoted(quote: str) -> str:
    return rf"{quote}(?>(?:[^{quote}\\]+|{quote}{quote}|{_ESCAPE})*){quote}"


def _word(lexer: RegexLexer, match: Match[str]) -> Iterator[tuple[int, object, str]]:
    """A pattern cannot tell capitals beyond ASCII, and they decide what is a variable."""
    text = match[0]
    if text[0] == "_" or text[0].isupper():
        kind = Name.Variable
    else:
        kind = Name.Function if match.string.startswith("(", match.end()) else String.Symbol
    yield match.start(), kind, text


class ChrLexer(RegexLexer):
    """Constraint Handling Rules, in the syntax of SWI-Prolog."""

    name = "CHR"
    aliases = ("chr",)
    filenames = ("*.chr",)
    mimetypes = ("text/x-chr",)

    tokens: ClassVar = {
        "root": [
            (r"\s+", Whitespace),
            (r"%.*|\A#!.*", Comment.Single),
            (r"/\*", Comment.Multiline, "comment"),
            (rf"0'(?:{_ESCAPE}|''|.)", String.Char),
            (r"\d+(?:\.\d+(?:Inf|NaN|[eE][-+]?\d+)?|[eE][-+]?\d+)", Number.Float),
            (r"0[xob]\w+|\d+'\w+|\d[\d_]*", Number.Integer),
            (_quoted("'"), String.Single),
            (_quoted('"'), String.Double),
            (_quoted("`"), String.Backtick),
            (rf"[a-z]\w*(?=\s*@(?!{_SYMBOL}))", Name.Label),
            (words([*_DECLARATIONS, "chr_option", "pragma"], suffix=r"\b"), Keyword.Declaration),
            (words(_WORD_OPERATORS, suffix=r"\b"), Operator.Word),
            (r"\w+", _word),
            (rf"(?:<=>|==>|--->|:-|@|\\)(?!{_SYMBOL})", Keyword),
            (r"\.(?=[\s%]|\Z)|[()\[\]{},|]", Punctuation),
            (rf"{_SYMBOL}+|[^\s'\"`]", Operator),
        ],
        "comment": [
            (r"/\*", Comment.Multiline, "#push"),
            (r"\*/", Comment.Multiline, "#pop"),
            (r"[^*/]+|[*/]", Comment.Multiline),
        ],
    }
