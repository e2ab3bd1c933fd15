"""Syntax errors in a beginner's words: from where reading stopped to what was likely meant."""

from __future__ import annotations

import re
import unicodedata
from difflib import get_close_matches
from typing import Final

from chrc_runtime.operators import Operators

from ..diagnostics import CompileError, error
from .characters import CURLY_QUOTES
from .source import Source
from .tokens import SEPARATORS, Item, Token, touching

_CLOSERS: Final = {"(": ")", "[": "]", "{": "}"}
_QUOTES: Final = {"'": "quoted atom", '"': "string", "`": "back-quoted text"}
_NECKS: Final = (":-", "<=>", "==>", "@")
_OLD_DIRECTIVES: Final = {"constraints", "handler", "rules"}  # accepted, but never suggested

# What other languages and printed papers write, and how it is spelled here.
_SPELLINGS: Final = {
    foreign: native
    for native, spellings in {
        "`=<` to compare, or `<=>` after the heads of a rule": "<=",
        "`=<`": "\u2264 \u2a7d",
        "`>=`": "\u2265 \u2a7e",
        "`=\\=` for numbers or `\\==` for terms": "!= !== <> /= =/= ~= \u2260",
        "`=:=` for numbers or `==` for terms": "===",
        "`<=>`": "<==> <-> <--> \u21d4 \u27fa \u2194",
        "`==>`": "===> \u21d2 \u27f9",
        "`->`": "\u2192",
        "`:-`": "<- \u2190",
        "`,`": "& && and \u2227 \uff0c",
        "`;`": "|| or \u2228 \uff1b",
        "`\\+`": "not \u00ac",
        "a new variable, as in `N1 is N + 1`": "+= -= *= ++",
        "`( Condition -> Then ; Else )`, or a guard": "if then else",
        "`-`": "\u2010 \u2011 \u2013 \u2014 \u2212",
        "`*`": "\u00d7 \u00b7 \u2217",
    }.items()
    for foreign in spellings.split()
}
_GLUED_SYMBOLS: Final = re.compile(r"!=+|\|\|")  # these are two tokens to Prolog


def bad_character(source: Source, offset: int) -> CompileError:
    """No token starts at `offset`."""
    char = source.text[offset]
    if char in _QUOTES:
        message = f"this {_QUOTES[char]} is never closed; add the closing {char}"
    elif char in CURLY_QUOTES:
        message = f"{char} is a curly quote, as pasted from a PDF; type a straight ' or \" instead"
    else:
        name = f"U+{ord(char):04X} {unicodedata.name(char, '')}".rstrip()
        message = f"the character {name} is only allowed in quotes; delete it"
    return error(source, offset, message)


def unbalanced(source: Source, opener: Token | None, last: Token) -> CompileError:
    """The brackets fail to pair at `last`. `opener` is the innermost one still open."""
    if opener is None:
        message = f"this `{last.text}` closes nothing; remove it, or add its opening bracket"
        return error(source, last.start, message)
    closer = _CLOSERS[opener.text]
    if last.kind.startswith("CLOSE") and last.text != closer:
        line, column = source.position(opener.start)
        message = (
            f"expected `{closer}` to close the `{opener.text}` at line {line}, column {column}, "
            f"but found `{last.text}`"
        )
        return error(source, last.start, message)
    line = source.line_of(last.start)
    limit = f"the full stop on line {line}" if last.kind == "END" else "the end of the text"
    message = f"this `{opener.text}` is never closed; add `{closer}` before {limit}"
    return error(source, opener.start, message)


def missing_full_stop(source: Source, last: Item) -> CompileError:
    if last.kind == "SYMBOL" and last.text.endswith("."):
        message = f"`{last.text}` is read as one symbol; put a space before the full stop"
        return error(source, last.end - 1, message)
    return error(source, last.end, "missing full stop; end the clause with `.`")


def term_expected(source: Source, items: list[Item], index: int) -> CompileError:
    """A term must start at `index`, where there is a separator or nothing."""
    if index == len(items):
        last = items[-1]
        fix = "remove it or add one" if last.kind in SEPARATORS else "add its right operand"
        if last.text in ("<=>", "==>") or (last.kind == "BAR" and _has_neck(items)):
            fix = "write `true` for a body that does nothing"
        return error(source, last.start, f"a term is missing after `{last.text}`; {fix}")
    item = items[index]
    if index and (problem := _misspelling(source, items[index - 1])):
        return problem
    place = f"between `{items[index - 1].text}` and" if index else "before"
    return error(source, item.start, f"a term is missing {place} `{item.text}`")


def _has_neck(items: list[Item]) -> bool:
    return any(item.text in _NECKS for item in items)


def priority_clash(source: Source, outer: Item, inner: Item) -> CompileError:
    """The term made by the operator `inner` binds too loosely to be an operand of `outer`."""
    first, second = (outer, inner) if outer.start < inner.start else (inner, outer)
    line = source.line_of(first.start)
    if first.text in _NECKS and second.text in _NECKS:
        fix = f"does the clause on line {line} lack its full stop, or end in a comma or `;`?"
    elif second.text == "=>":
        fix = "did you mean `>=` or `==>`?"
    elif first.text in ("<", "=<", ">", ">="):
        fix = "comparisons do not chain, so write `A < B, B < C`, or add parentheses"
    else:
        fix = "add parentheses to say which applies first"
    message = f"operator priority clash between `{first.text}` and `{second.text}`; {fix}"
    return error(source, second.start, message)


def operator_expected(
    source: Source, operators: Operators, items: list[Item], index: int
) -> CompileError:
    """A complete term ends before `index`, and no infix or postfix operator follows it."""
    before, item = items[index - 1], items[index]
    if source.line_of(before.end) < source.line_of(item.start):
        if before.kind == "SYMBOL" and before.text.endswith("."):
            return missing_full_stop(source, before)
        if item.kind != "SYMBOL" or item.text in operators.prefix:
            return _misspelling(source, before) or _missing_comma(source, before, item)
    return (
        _misspelling(source, item)
        or _misspelling(source, before)
        or _bad_suffix(source, before, item)
        or _bad_operator(source, operators, items, index)
        or _missing_comma(source, before, item)
    )


def _misspelling(source: Source, item: Item) -> CompileError | None:
    glued = _GLUED_SYMBOLS.match(source.text, item.start)
    text = glued[0] if glued else item.text
    if text not in _SPELLINGS:
        return None
    return error(source, item.start, f"`{text}` is not an operator; write {_SPELLINGS[text]}")


def _bad_suffix(source: Source, before: Item, item: Item) -> CompileError | None:
    """Forms that other languages allow, such as `F(X)`, `a[1]`, `a.b` and `2x`."""
    if item.kind == "OPEN_ROUND" and before.kind == "VARIABLE":
        message = f"`{_brief(before)}` is a variable; a name before `(` must start in lower case"
        return error(source, before.start, message)
    if item.kind == "OPEN_ROUND" and before.kind in ("NAME", "QUOTED"):
        return error(source, before.end, f"remove the space between `{_brief(before)}` and `(`")
    if before.text == "." and item.kind == "NUMBER":
        return error(source, before.start, "a float needs a digit before the point, as in `0.5`")
    if not touching(before, item):
        return None
    if item.text.startswith(".."):
        message = f"`{_brief(item)}` is not an operator; a clause ends with a single full stop"
    elif item.text.startswith("."):
        message = "a full stop needs a space or a new line after it; dicts are not supported"
    elif item.kind == "OPEN_CURLY":
        message = "dicts are not supported; is a comma or an operator missing before `{`?"
    elif item.kind == "OPEN_SQUARE":
        message = "`[` cannot index a term; is a comma or an operator missing before it?"
    elif before.kind == "NUMBER" and item.kind in ("NAME", "VARIABLE", "OPEN_ROUND"):
        message = f"malformed number; is `*` or a comma missing before `{_brief(item)}`?"
    else:
        return None
    return error(source, item.start, message)


def _bad_operator(
    source: Source, operators: Operators, items: list[Item], index: int
) -> CompileError | None:
    """One of the items around `index` seems to be meant as an operator."""
    before, item = items[index - 1], items[index]
    if before.text in operators.infix:
        return error(source, before.start, f"a term is missing before `{before.text}`")
    if before.text == "!" and touching(before, item):
        return error(source, before.start, "`!` is the cut; for negation, write `\\+`")
    if index == 2 and items[0].text == ":-":
        for known in get_close_matches(before.text, operators.prefix.keys() - _OLD_DIRECTIVES, n=1):
            return error(source, before.start, f"`{_brief(before)}` is unknown; write `{known}`")
    if item.text in operators.prefix:
        return None
    for symbol in (item, before):
        if symbol.kind == "SYMBOL" and symbol.text not in ("!", *operators.prefix):
            return _unknown_operator(source, operators, symbol)
    # In `X in Set` a name stands between two terms; in `a b(X)` a comma is missing.
    after = items[index + 1] if index + 1 < len(items) else None
    between = after is not None and after.kind not in ("SYMBOL", "OPEN_ROUND", *SEPARATORS)
    if item.kind == "NAME" and between:
        return _unknown_operator(source, operators, item)
    return None


def _unknown_operator(source: Source, operators: Operators, item: Item) -> CompileError:
    for known in sorted(operators.infix, key=len, reverse=True):
        rest = item.text.removeprefix(known)
        if item.kind == "SYMBOL" and rest != item.text and rest in operators.prefix:
            message = f"`{item.text}` is read as one symbol; put a space in it: `{known} {rest}`"
            return error(source, item.start, message)
    fix = "add a comma" if item.kind == "NAME" else "check its spelling"
    message = f"`{_brief(item)}` is not a known operator; {fix}, or declare it with op/3"
    return error(source, item.start, message)


def _missing_comma(source: Source, before: Item, item: Item) -> CompileError:
    return error(source, before.end, f"missing comma or operator before `{_brief(item)}`")


def _brief(item: Item) -> str:
    return item.text if len(item.text) <= 30 else f"{item.text[:27]}..."
