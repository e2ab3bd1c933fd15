"""The warnings, and the programs that must not draw them."""

from pathlib import Path

import pytest

import chrc
from chrc.check.checker import check
from chrc.files import read_program
from chrc.lint import lint
from chrc.plan.planner import plan
from tools.checking import DECLARATIONS, diagnostics

ROOT = Path(__file__).parents[2]
TYPES = """\
:- chr_type colour ---> red ; blue.
:- chr_type list(T) ---> [] ; [T | list(T)].
:- chr_constraint paint(?colour), all(+list(colour)), count(+natural).
"""

# In each, `‸` marks where the warning must point.
SUSPECT = [
    ("a(‸X) <=> true.", "singleton variable `X`"),
    ("helper(‸X, Y, Y).", "singleton variable `X`"),
    (":- style_check(-singleton). a(X) <=> c. :- style_check(+singleton). b(‸Y) <=> c.", "`Y`"),
    ("all @ a(_) <=> true.\n‸a(0) <=> c.", "never fire: the rule `all` at t.chr:5"),
    ("a(0) <=> c.\na(f(_)) <=> c.\n‸a(f(1)) ==> c.", "never fire: the rule at t.chr:6"),
    ("a(_) <=> true.\n‸b(X), a(X) ==> c.", "never fire"),
    ("a(X), b(X) <=> true.\n‸a(1), b(1) <=> c.", "never fire"),
    ("‸a(X) # I <=> b(X) pragma passive(I).", "passive"),
    ("‸a(_) <=> fail | c.", "guard always fails"),
    ("a(X) <=> ‸X = 1 | c.", "cannot bind the head variable `X`"),
    ("a(X) <=> var(X), f(1) = ‸X | c.", "write `==`"),
    ("a(X), b(Y) <=> ‸Y is X + 1 | c.", "write `=:=`"),
    ("c <=> g(f(‸X)), a(X).", "declared `+`, but `X` is unbound"),
    ("c <=> out(‸1).", "declared `-`"),
    ("c <=> n(‸1.5).", "type int"),
    ("n(‸zero) <=> true.", "type int"),
    ("c <=> count(‸-1).", "type natural"),
    ("c <=> paint(‸green).", "type colour"),
    ("c <=> all([red, ‸1]).", "type colour"),
    ("n(X) <=> f(‸X).", "type float"),
    ("all(X) <=> paint(‸X).", "type colour"),
]
SOUND = [
    "a(_X), b(_) <=> true.",
    "a(X) <=> X > 0 | true.\na(0) <=> c.",
    "a(X), a(X) <=> true.\na(0) <=> c.",
    "a(X) ==> b(X).\na(_) <=> true.",
    "a(X), b(X) <=> true.\na(_) <=> true.",
    "a(X) <=> X = f(Y) | b(Y).",
    "a(X) <=> nonvar(X), X = 1 | c.",
    "a(X) <=> \\+ X = 1 | c.",
    "a(X) <=> Y is X + 1, Y > 0 | b(Y).",
    "g(X) <=> X = 1 | c.",
    "c <=> out(X), g(X).",
    "a(X) <=> ( X > 0 -> Y = 1 ; Y = 2 ), n(Y).",
    "n(X) <=> count(X).",
    "all([H | T]) <=> paint(H), all(T), paint(_).",
    "a(X) <=> X is pi + e + [a] + cputime.",
    ":- chr_python size/1.\na(X) <=> size(X) > 1 | c.",
]


@pytest.mark.parametrize(("marked", "cause"), SUSPECT)
def test_a_warning_names_place_and_cause(marked, cause):
    text = DECLARATIONS + TYPES + marked
    [warning] = diagnostics(text.replace("‸", ""))
    assert (warning.severity, warning.offset) == ("warning", text.index("‸"))
    assert cause in warning.message


@pytest.mark.parametrize("text", SOUND)
def test_no_false_alarm(text):
    assert list(map(str, diagnostics(DECLARATIONS + TYPES + text))) == []


@pytest.mark.parametrize("folder", ["handlers", "examples", "benchmarks"])
def test_what_is_shipped_draws_no_warning(folder):
    programs = [check(read_program(path).source) for path in (ROOT / folder).rglob("*.chr")]
    assert programs
    assert [str(warning) for program in programs for warning in lint(plan(program))] == []


def test_loading_warns_at_the_caller_even_from_the_cache():
    for _ in "built", "cached":
        with pytest.warns(chrc.ChrWarning, match="<string>:2:3: warning: singleton") as caught:
            chrc.loads(DECLARATIONS + "a(X) <=> true.")
        assert [warning.filename for warning in caught] == [__file__]
