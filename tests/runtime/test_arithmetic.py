"""Arithmetic. Expected values are SWI-Prolog 9.0.4's, unless a test says otherwise."""

import builtins
import itertools
from math import inf, nan
from typing import Any

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chrc_runtime import arithmetic
from chrc_runtime.arithmetic import FUNCTIONS
from chrc_runtime.errors import InstantiationError, RunError
from chrc_runtime.evaluate import number, try_number
from chrc_runtime.terms import String
from chrc_runtime.values import NIL, Clock, Number, Opaque, Value, Variable, make_list

ZERO_DIVISOR = ("evaluation_error", "zero_divisor")
UNDEFINED = ("evaluation_error", "undefined")
OVERFLOW = ("evaluation_error", "float_overflow")
TOO_LARGE = ("resource_error", "stack")


class Notes(list[object]):
    note = list.append


def variable(value: Value = None, cause: Any = None) -> Variable:
    result = Variable(Clock())
    result.ref, result.cause = value, cause
    return result


def error_of(term: Value) -> Any:
    with pytest.raises(RunError) as caught:
        number(term)
    return caught.value.formal


@pytest.mark.parametrize(
    ("term", "expected"),
    [
        (("-", ("*", 2, 3), ("/", 1, 4)), 5.75),
        (("/", 4, 2), 2),
        (("/", 4, 2.0), 2.0),
        (("/", 1, "inf"), 0),
        (("/", 2**53 + 1, 2), 4503599627370496.0),
        (("//", -7, 2), -3),
        (("div", -7, 2), -4),
        (("mod", -7, 2), 1),
        (("rem", -7, 2), -1),
        (("lcm", -2, 3), 6),
        (("**", 2, 70), 2**70),
        (("**", 2, -1), 0.5),
        (("^", 2, -1), 0.5),
        (("^", -1, -3), -1),
        (("**", -1, 10**30), 1),
        (("**", 2.0, 0), 1),
        (("**", 0, 2.5), 0),
        (("**", -1, 2.0), 1.0),
        (("<<", 1, -1), 0),
        ((">>", 1, -2), 4),
        ((">>", 1, 10**30), 0),
        (("max", 1, 1.0), 1.0),
        (("min", 1.0, 1), 1.0),
        (("max", 0, -0.0), 0),
        (("min", 0, -0.0), -0.0),
        (("max", "nan", 1), 1),
        (("min", 1, "nan"), 1),
        (("min", "inf", 3), 3),
        (("max", 2**53 + 1, 2.0**53), 2.0**53),
        (("sign", -0.0), 0.0),
        (("sign", -2.5), -1.0),
        (("copysign", 1, -0.0), -1),
        (("integer", 2.5), 3),
        (("round", -2.5), -3),
        (("round", 0.49999999999999994), 0),
        (("truncate", 1e30), 1000000000000000019884624838656),
        (("float_integer_part", 2), 2),
        (("float_fractional_part", -2.0), -0.0),
        (("atan2", 0, 0), 0.0),
        (("msb", 1000), 9),
        (("-", "inf"), -inf),
        (make_list(["a"]), 97),
        (make_list([97]), 97),
        (String("a"), 97),
    ],
)
def test_value(term: Value, expected: Number) -> None:
    assert repr(number(term)) == repr(expected)


@pytest.mark.parametrize(
    ("term", "formal"),
    [
        (("/", 0, 0), ZERO_DIVISOR),
        (("/", 1, 0.0), ZERO_DIVISOR),
        (("/", 0.0, 0), UNDEFINED),
        (("mod", 1, 0), ZERO_DIVISOR),
        (("**", 0, -1), ZERO_DIVISOR),
        (("**", -8, 0.5), UNDEFINED),
        (("**", 2.0, 10000), OVERFLOW),
        (("**", 2, 10**12), TOO_LARGE),
        (("+", "inf", 1), OVERFLOW),
        (("-", "inf", "inf"), UNDEFINED),
        (("/", 10**400, 3), OVERFLOW),
        (("sqrt", -1), UNDEFINED),
        (("log", 0), OVERFLOW),
        (("exp", 1000), OVERFLOW),
        (("mod", 1.0, 0), ("type_error", "integer", 1.0)),
        (("<<", 1, 1.5), ("type_error", "integer", 1.5)),
        (("msb", 0), ("domain_error", "not_less_than_one", 0)),
        (("foo", 1), ("type_error", "evaluable", ("/", "foo", 1))),
        (("+", variable(), "a"), ("type_error", "evaluable", ("/", "a", 0))),
        (("+", "a", variable()), "instantiation_error"),
        (NIL, ("type_error", "evaluable", NIL)),
        (String("ab"), ("type_error", NIL, String("ab"))),
        (make_list([1, 2]), ("type_error", NIL, make_list([1, 2]))),
        (make_list(["ab"]), ("type_error", "character", "ab")),
    ],
)
def test_error(term: Value, formal: Value) -> None:
    assert error_of(term) == formal


def test_errors_of_our_own() -> None:
    assert error_of(("floor", "inf")) == OVERFLOW  # SWI-Prolog returns the float
    assert error_of(("<<", 1, 10**12)) == TOO_LARGE  # SWI-Prolog drops the count's high bits
    assert error_of(Opaque(True)) == ("type_error", "evaluable", Opaque(True))


@pytest.mark.parametrize(("name", "arity"), FUNCTIONS)
def test_function_keeps_the_promises_of_the_table(name: str, arity: int) -> None:
    apply, kind, _ = FUNCTIONS[name, arity]
    assert getattr(arithmetic, apply.__name__) is apply
    assert not hasattr(builtins, apply.__name__)
    samples = [0, 1, -1, 7, -(2**63), 10**400, 0.0, -0.0, -2.5, 1e308, 5e-324, inf, -inf, nan]
    for args in itertools.product(samples, repeat=arity):
        try:
            result = apply(*args)
        except RunError:
            continue
        integral = kind == "int" or (kind == "same" and all(type(arg) is int for arg in args))
        assert type(result) in ((int,) if integral else (int, float))


@settings(derandomize=True, database=None, deadline=None)
@given(st.integers(), st.integers().filter(bool))
def test_quotients_and_remainders_agree(a: int, b: int) -> None:
    assert arithmetic.int_divide(a, b) * b + arithmetic.rem(a, b) == a
    assert arithmetic.floor_divide(a, b) * b + arithmetic.mod(a, b) == a
    assert arithmetic.rem(a, b) * a >= 0
    assert abs(arithmetic.rem(a, b)) < abs(b)


@pytest.mark.parametrize("term", [variable(), ("+", 1, variable()), make_list([variable()])])
def test_unbound_variable(term: Value) -> None:
    assert try_number(term) is None
    with pytest.raises(InstantiationError):
        number(term)


def test_bindings_are_noted() -> None:
    seen: Any = Notes()
    assert number(variable(("+", variable(1, "one"), 2), "sum"), seen) == 3
    assert seen == ["sum", "one"]


def test_deep_expression() -> None:
    term: Value = 0
    for _ in range(50_000):
        term = ("+", term, 1)
    assert number(term) == 50_000


def test_shared_expression() -> None:
    term: Value = 1
    for _ in range(200):
        term = ("+", term, term)
    assert number(term) == 2**200


def test_shared_impure_expression_is_evaluated_each_time() -> None:
    draw = ("random", 2**200)
    assert number(("+", ("-", draw, draw), ("*", 0, draw))) != 0


def test_cyclic_expression() -> None:
    x = variable()
    x.ref = ("+", x, 1)
    assert error_of(x)[:2] == ("type_error", "expression")
