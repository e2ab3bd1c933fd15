"""Broken programs. In each, `‸` marks where the error must point."""

import pytest

from chrc.diagnostics import CompileError, Diagnostic
from chrc.syntax.parser import read_clauses
from chrc.syntax.source import Source
from chrc_runtime.operators import chr_operators

MISTAKES = [
    # Full stops and commas
    ("a <=> b‸", "missing full stop"),
    ("a <=> b‸ % note\n\nc <=> d.", "missing full stop"),
    ("  a <=> b(X)‸\n  r @ c <=> d.", "missing full stop"),
    (":- chr_constraint a/1‸\n:- chr_constraint b/1.", "missing full stop"),
    ("a <=>\n  b(X)‸\n  c(Y).", "missing comma or full stop"),
    ("a <=> b,\nc ‸<=> d.", "end in a comma"),
    ("a <=> b‸ c(X).", "missing comma"),
    ("f(a‸\nb).", "missing comma"),
    ("[1‸ 2 3].", "missing comma"),
    ("a(1)‸.b(2).", "needs a space"),
    ("X = +‸.\nb.", "space before the full stop"),
    ("a‸..", "single full stop"),
    ("a. ‸.", "ends nothing"),
    # Brackets, quotes and comments
    ("a‸(X <=> b.\nc.", "add `)` before the full stop on line 1"),
    ("a(‸[X", "add `]` before the end"),
    ("a(X)‸) <=> b.", "closes nothing"),
    ("a([X‸) <=> b.", "expected `]` to close the `[` at line 1, column 3"),
    ('a(‸"x).', "string is never closed"),
    ("a(‸'x).\nb('y').", "runs on to line 2"),
    ("a. ‸/* b.", "add `*/`"),
    ("‸/* a/*b */ c.", "comments nest"),
    ("‸# it's a note\na.", "does not start a comment"),
    ("a. ‸// note\nb.", "does not start a comment"),
    ("a <=> b, ‸# note\n  c.", "does not start a comment"),
    ("a <=> b ‸// not this one\n  , c.", "does not start a comment"),
    ("f(a, //, b‸ c).", "missing comma"),
    # Missing terms
    ("f(a‸,).", "missing after `,`"),
    ("f(a,‸,b).", "missing between"),
    ("a <=> ‸| b.", "missing between `<=>` and `|`"),
    ("‸<=> b.", "missing before `<=>`"),
    ("X is 1 ‸+ .", "right operand"),
    ("X = ‸().", "missing between `(` and `)`"),
    ("[a|b‸,c].", "the tail"),
    # Operators
    ("a <=> X ‸<= 1 | b.", "write `=<`"),
    ("a <=> X ‸!= 1 | b.", "write `=\\=`"),
    ("a <=> p ‸|| q.", "write `;`"),
    ("a <=> ‸not p.", "write `\\+`"),
    ("X‸=-1.", "`= -`"),
    ("X ‸in Set.", "op/3"),
    ("X ‸#= Y.", "op/3"),
    ("X = ‸\\+ b.", "priority clash"),
    ("1 < X ‸< 3.", "do not chain"),
    ("foo‸ (X).", "remove the space"),
    ("‸Foo(X).", "is a variable"),
    ("a‸[1].", "cannot index"),
    # Pasted text
    ("a(‸\u201cx\u201d).", "curly quote"),
    ("a ‸\u21d4 b.", "write `<=>`"),
    ("X is ‸\u22121.", "write `-`"),
    ("a‸\u200b.", "ZERO WIDTH SPACE"),
    ("a‸\0.", "U+0000"),
    # Literals
    ("X is 2‸x.", "malformed number"),
    ("X is ‸.5.", "digit before the point"),
    ("X is ‸0b12.", "not a digit in base 2"),
    ("X is ‸37'1.", "from 2 to 36"),
    ("X is ‸1e999.", "too large"),
    ("X = 'C:‸\\dir'.", "not an escape"),
    ("X = '‸\\u12'.", "4 hexadecimal digits"),
    ("X = '‸\\xD800\\'.", "Unicode"),
    # Unsupported forms
    ("X is ‸1r3.", "rational"),
    ("X = point‸{x: 1}.", "dicts"),
    ("X = Point‸.x.", "dicts"),
    ("f‸().", "without `()`"),
]


def diagnostics(text: str) -> tuple[Diagnostic, ...]:
    with pytest.raises(CompileError) as caught:
        list(read_clauses(Source("t.chr", text), chr_operators()))
    return caught.value.diagnostics


@pytest.mark.parametrize(("marked", "cause"), MISTAKES)
def test_names_place_and_cause(marked: str, cause: str) -> None:
    first = diagnostics(marked.replace("‸", ""))[0]
    assert cause in first.message
    assert first.offset == marked.index("‸")


def test_a_quote_over_two_lines_does_not_hide_another_mistake() -> None:
    assert "write `=<`" in diagnostics("a('two\nlines') <=> 1 <= 2.")[-1].message
