"""Mistakes that beginners make. Each gets its line, and a message that says what to write."""

import pytest

from tools.checking import DECLARATIONS, messages

MISTAKES = [
    ("a(X) <=> b(X)", "end the clause with `.`"),
    ("a(X) <=> b(X) c.", "missing comma"),
    ("a(X) <=> b(X.", "add `)`"),
    ("a(X) <=> b(X),.", "remove it"),
    ("a(_) <=> write('hi).", "add the closing '"),
    ("# a comment", "write `%`"),
    ("// a comment", "write `%`"),
    ("a(X) => b(X).", "write `==>`"),
    ("a(X) -> b(X).", "write `==>`"),
    ("a(_) --> [].", "write `==>`"),
    ("a(X) <= b(X).", "`<=>`"),
    ("a(X) <-> b(X).", "write `<=>`"),
    ("a(X) == > b(X).", "write `==>`"),
    ("a(X) :- b(X).", "rules with `<=>` or `==>`"),
    ("a(X) \\ b(X) ==> c.", "write `<=>`"),
    ("a(X) / b(X) <=> c.", "write `\\`"),
    ("name: a(X) <=> b(X).", "`name @"),
    ("a(X), X > 0 <=> c.", "`Heads <=> Guard | Body`"),
    ("a(X) | X > 0 <=> c.", "`Heads <=> Guard | Body`"),
    ("a(X) <=> b(X) | c.", "make it a head"),
    ("a(X) <=> X > 0 | .", "write `true`"),
    ("a(X) <=> X <= 1 | c.", "write `=<`"),
    ("a(X) <=> X => 1 | c.", "write `>=`"),
    ("a(X) <=> X != 1 | c.", "write `=\\=`"),
    ("a(X) <=> 0 < X < 9 | c.", "write `A < B, B < C`"),
    ("a(X) <=> X > 0 and X < 9 | c.", "write `,`"),
    ("a(X) <=> X < 0 || X > 9 | c.", "write `;`"),
    ("a(X) <=> !var(X) | c.", "write `\\+`"),
    ("a(X) <=> X % 2 =:= 0 | c.", "write `mod`"),
    ("a(X) <=> X = 1 | c.", "write `==`"),
    ("a(X) <=> if X > 0 then c.", "write `( Condition -> Then ; Else )`"),
    ("a(X) <=> X += 1.", "`N1 is N + 1`"),
    ("a(X) <=> X is X + 1, b(X).", "`X1 is"),
    ("a(X) <=> Y := X + 1, b(Y).", "write `is`"),
    ("a(X) <=> Y is sqr(X), b(Y).", "did you mean sqrt/1"),
    ("n(N) <=> n(N - 1).", "compute it first with `is`"),
    ("a(x) <=> x > 0 | c.", "write `X`"),
    ("a(X) <=> b(x).", "write `X`"),
    ("a(x), b(y) <=> x = y.", "write `X`"),
    ("a(_) <=> True.", "write `true`"),
    ("A(X) <=> b(X).", "must start in lower case"),
    ("a (X) <=> b(X).", "remove the space"),
    ("a(_) <=> c().", "without `()`"),
    ("a(X) <=> b(X, X).", "did you mean b/1"),
    ("zip(X) <=> b(X).", "add `:- chr_constraint zip/1.`"),
    ("chr_constraint d/1.", "starts with `:-`"),
    (":- chr_constraints d/1.", "write `chr_constraint`"),
    (":- chr_constraint d(X).", "as in `+int`"),
    (":- chr_constraint d(+integer).", "did you mean int"),
]


@pytest.mark.parametrize(("mistake", "advice"), MISTAKES)
def test_a_mistake_gets_one_message(mistake, advice):
    [(line, message)] = messages(f"{DECLARATIONS}\n{mistake}\nb(0) <=> true.\n")
    assert line == 3
    assert advice in message
