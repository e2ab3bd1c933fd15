"""The writer. Expected texts are SWI-Prolog 9.0.4's, for terms that it has."""

from math import inf, nan

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chrc_runtime.operators import STANDARD
from chrc_runtime.terms import String, Var
from chrc_runtime.values import NIL, Clock, Opaque, Value, Variable, make_list
from chrc_runtime.writer import brief, functor_text, write_term


def named(name: str) -> Variable:
    variable = Variable(Clock())
    variable.handle = Var(name)
    return variable


@pytest.mark.parametrize(
    ("term", "text"),
    [
        (("-", 1), "- 1"),
        (("-", -1), "- -1"),
        (("-", ("-", "a")), "- -a"),
        (("-", 1, -1), "1- -1"),
        (("-", ("^", 1, 2)), "- 1^2"),
        (("^", ("-", 1), 2), "(- 1)^2"),
        (("^", -1, 2), "-1^2"),
        (("+", 1), "+1"),
        (("-", 1, ("-", 2, 3)), "1-(2-3)"),
        (("-", ("-", 1, 2), 3), "1-2-3"),
        (("*", ("+", 1, 2), 3), "(1+2)*3"),
        (("\\+", (",", "a", "b")), "\\+ (a,b)"),
        (("=", "a", ("\\+", "b")), "a=(\\+b)"),
        (("-", "-"), "- (-)"),
        (("+", "+", 1), "(+)+1"),
        (("f", ":-", ",", "|"), "f(:-,',','|')"),
        (("f", (":-", "a", "b")), "f((a:-b))"),
        ((":-", "a", (";", (",", "b", "c"), ("->", "d", "e"))), "a:-b,c;d->e"),
        (("|", "a", "b"), "a|b"),
        (("mod", "a", ("+", "b", "c")), "a mod (b+c)"),
        (("mod", ("+", "a", "b"), "c"), "(a+b)mod c"),
        (("mod", "A", "B"), "'A'mod'B'"),
        (("dynamic", make_list(["a"])), "dynamic[a]"),
        (("-", ("{}", "a")), "- {a}"),
        (("{}", (",", "a", "b")), "{a,b}"),
        (("{}", "a", "b"), "{}(a,b)"),
        (make_list([1, (",", 2, 3)], "t"), "[1,(2,3)|t]"),
        (make_list([NIL, "[]", "{}"]), "[[],'[]',{}]"),
        (("[|]", 1), "'[|]'(1)"),
        (("$VAR", 27), "B1"),
        (("$VAR", -1), "S_1"),
        (("$VAR", "Foo"), "Foo"),
        (("$VAR", "a"), "'$VAR'(a)"),
        ("", "''"),
        ("aB_1", "aB_1"),
        ("_a", "'_a'"),
        ("two words", "'two words'"),
        (".", "'.'"),
        ("/*", "'/*'"),
        ("=..", "=.."),
        ("é", "é"),
        ("É", "'É'"),
        ("日本", "日本"),
        ("→", "→"),
        ("a→", "'a→'"),
        ("a'b\"c\\", "'a\\'b\"c\\\\'"),
        ("\x1b\0\x7f\xa0\a\n\t", "'\\x1B\\\\x0\\\\x7F\\\\xA0\\\\a\\n\\t'"),
        (String("a\"b'c\n"), '"a\\"b\'c\\n"'),
        (1e10, "10000000000.0"),
        (1e14, "100000000000000.0"),
        (1e15, "1.0e+15"),
        (1234567890123456.0, "1.234567890123456e+15"),
        (1234567890123456.5, "1234567890123456.5"),
        (1e22, "1.0e+22"),
        (1e-4, "0.0001"),
        (1e-5, "1.0e-5"),
        (-0.0, "-0.0"),
        (-inf, "-1.0Inf"),
        (nan, "1.5NaN"),
    ],
)
def test_writeq(term: Value, text: str) -> None:
    assert write_term(term) == text


def test_options() -> None:
    term = ("=", ("$VAR", 1), make_list(["A b", String("s")]))
    assert write_term(term, quoted=False) == "B=[A b,s]"
    assert write_term(term, priority=699) == "(B=['A b',\"s\"])"
    assert write_term(term, ignore_ops=True, numbervars=False) == "=('$VAR'(1),['A b',\"s\"])"


def test_own_operators() -> None:
    operators = STANDARD.copy()
    operators.define(300, "yf", "++")
    operators.define(0, "yfx", "*")
    assert write_term(("++", ("++", ("*", 1, 2))), operators=operators) == "*(1,2)++ ++"
    assert write_term(("++", ("+", 1, 2)), operators=operators) == "(1+2)++"


def test_variables() -> None:
    term = ("is", named("X"), Variable(Clock()))
    assert write_term(term) == "X is _G1"
    assert write_term(term, name_of=lambda _: "_") == "_ is _"


def test_opaque_constant() -> None:
    assert write_term(("f", Opaque((1, None)))) == "f((1, None))"


def test_cycles_stop_at_the_variable() -> None:
    x, xs = named("X"), named("Xs")
    x.ref, xs.ref = ("f", x), make_list([1, 2], xs)
    assert write_term(x) == write_term(x.ref) == "f(X)"
    assert write_term(("g", x, x, xs)) == "g(f(X),f(X),[1,2|Xs])"


def test_deep_terms() -> None:
    term: Value = 0
    for _ in range(20_000):
        term = ("s", term)
    assert write_term(term) == "s(" * 20_000 + "0" + ")" * 20_000
    assert write_term(make_list([0] * 20_000)) == "[" + ",".join("0" * 20_000) + "]"


def test_huge_integer() -> None:
    assert write_term(-(10**10_000) - 7) == "-1" + "0" * 9_999 + "7"


@settings(derandomize=True, database=None, deadline=None)
@given(st.floats(allow_nan=False, allow_infinity=False))
def test_floats_read_back(number: float) -> None:
    text = write_term(number)
    assert "." in text
    assert float(text).hex() == number.hex()


def test_functor_text() -> None:
    assert functor_text("two words", 1) == "'two words'/1"


def test_brief_keeps_a_short_term() -> None:
    assert brief(("f", "A", String("s"))) == "f('A',\"s\")"


def test_brief_cuts_large_terms() -> None:
    shared: Value = 1
    for _ in range(1000):
        shared = ("+", shared, shared)
    for term in shared, make_list(range(10_000)), ("f", *range(10_000)), "a" * 10_000:
        assert len(brief(term)) == 80
        assert brief(term).endswith("...")
    assert brief(1 << 10**7) == "<integer of 10000001 bits>"
