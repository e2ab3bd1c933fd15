"""The standard order. But for opaque constants, it is as SWI-Prolog 9.0.4 sorts."""

import itertools
from decimal import Decimal
from enum import Enum
from functools import cmp_to_key
from math import inf, nan
from typing import Any

from hypothesis import given, settings
from hypothesis import strategies as st

from chrc_runtime.order import compare
from chrc_runtime.terms import String
from chrc_runtime.values import NIL, Clock, Opaque, Value, Variable, make_list

CLOCK = Clock()


class Colour(Enum):
    RED = 1
    BLUE = 2


class Notes(list[object]):
    note = list.append


def variable(value: Value = None, cause: Any = None) -> Variable:
    result = Variable(CLOCK)
    result.ref, result.cause = value, cause
    return result


def cycle(*items: Value) -> Variable:
    start = variable()
    start.ref = make_list(items, start)
    return start


def assert_ascending(*terms: Value) -> None:
    for (i, left), (j, right) in itertools.product(enumerate(terms), repeat=2):
        assert compare(left, right) == (i > j) - (i < j), (i, j)


def test_kinds() -> None:
    assert_ascending(variable(), variable(), 1, String("s"), NIL, "", Opaque(None), ("a", 1))


def test_numbers() -> None:
    assert_ascending(nan, -inf, -1, -0.0, 0.0, 0, 1.0, 1, 1.5, 10**400)


def test_an_integer_meets_a_float_as_a_float() -> None:
    assert_ascending(2.0**53, 2**53, 2**53 + 1, 2.0**53 + 4, 2**53 + 3, 2**53 + 4)


def test_atoms() -> None:
    assert_ascending("", "Z", "[]", "a", "zz", "é", "日")


def test_compounds() -> None:
    assert_ascending(("a", 9), ("z", 1), ("a", 1, 9), ("a", 2, 1.0), ("a", 2, 1))


def test_opaque_constants() -> None:
    values = [Colour.BLUE, Colour.RED, Decimal(2), Decimal(10), False, True, (2,), (10,), ("a",)]
    assert_ascending(*map(Opaque, values))
    assert compare(Opaque((1,)), Opaque((1.0,))) == 0
    assert compare(Opaque(object()), Opaque(object())) != 0
    assert compare(Opaque(Decimal("nan")), Opaque(Decimal(1))) != 0


OBJECTS = st.recursive(
    st.sampled_from([None, True, 1, 1.0, 2, 10, 1j, "a", "b", b"a", *Colour]),
    lambda parts: st.frozensets(parts, max_size=3) | st.lists(parts, max_size=3).map(tuple),
    max_leaves=5,
)


@settings(derandomize=True, database=None, deadline=None)
@given(st.lists(OBJECTS.map(Opaque), max_size=8))
def test_the_order_of_opaque_constants_is_total(constants: list[Opaque]) -> None:
    for left, right in itertools.combinations(sorted(constants, key=cmp_to_key(compare)), 2):
        assert compare(left, right) == -compare(right, left) == (0 if left == right else -1)


def test_only_the_bindings_that_decide_are_noted() -> None:
    seen: Any = Notes()
    same = variable(0, "same")
    left = ("f", same, variable(1, "decisive"), variable(3, "later"))
    assert compare(left, ("f", same, 2, 2), seen) == -1
    assert seen == ["decisive"]


def test_deep_terms() -> None:
    assert_ascending(make_list(range(20_000), 1), make_list(range(20_000), 2))


def test_shared_terms() -> None:
    left: Value = 1
    right: Value = 1
    for _ in range(200):
        left, right = ("f", left, left), ("f", right, right)
    assert compare(left, right) == 0
    assert compare(("g", left, 1), ("g", right, 2)) == -1


def test_cyclic_terms() -> None:
    assert compare(cycle(*[1] * 1000), cycle(*[1] * 1001)) == 0
    assert_ascending(cycle(1), cycle(*[1] * 500, 2), cycle(1, 2))
