"""Terms as Python sees them, and their way into a solver and out again."""

import copy
import enum
import pickle
from collections import namedtuple
from dataclasses import dataclass
from itertools import combinations

import pytest

from chrc import ChrError, String, Term, Var
from solvers import solver, variables


class Size(enum.IntEnum):
    ONE = 1


class Colour(enum.StrEnum):
    A = "a"


@dataclass(frozen=True)
class Point:
    x: int


Pair = namedtuple("Pair", "left right")
OPAQUE = [True, None, Size.ONE, Colour.A, Point(1), ("f", 1), Pair("f", 1), b"a", frozenset("a")]
DISTINCT = [
    *(1, 1.0, 0.0, -0.0, 10**40, "a", "1", "", "[]", String("a"), [], [1], [1.0], [[]]),
    *(Term("f", 1), Term("f", 1.0), Term("f", True), Term("f", 1, 1), Term("[|]", 1, 2)),
    *OPAQUE,
]


class TestTerm:
    def test_parts_and_match(self):
        match Term("f", 1, Term("g", "a")):
            case Term("f", (1, Term(name, args))):
                assert (name, args) == ("g", ("a",))
            case _:
                pytest.fail("no match")

    def test_it_is_immutable(self):
        with pytest.raises(AttributeError):
            Term("f", 1).name = "g"

    def test_equality_and_hash(self):
        terms = [Term("p", each) for each in DISTINCT]
        assert all(a != b for a, b in combinations(terms, 2))
        assert len({*terms, *[Term("p", each) for each in DISTINCT]}) == len(terms)

    def test_copy_and_pickle(self):
        term = Term("f", [1, String("s")], Term("g", "a"))
        assert pickle.loads(pickle.dumps(term)) == copy.deepcopy(term) == eval(repr(term)) == term

    @pytest.mark.parametrize(
        ("term", "text"),
        [
            (Term("stop"), "stop"),
            (Term("f", "A b", String("s"), [1, 2.0], Var("X")), "f('A b',\"s\",[1,2.0],X)"),
            (Term("*", Term("+", 1, 2), -3), "(1+2)* -3"),
            (Term("[|]", 1, Var("T")), "[1|T]"),
        ],
    )
    def test_str_is_writeq(self, term, text):
        assert str(term) == text

    def test_without_arguments_it_is_the_atom_as_an_argument(self):
        assert Term("f", Term("a")) == Term("f", "a")
        assert Term("f", [Term("a")]) == Term("f", ["a"])
        assert solver("p/1").equal(Term("a"), "a")

    def test_a_string_is_not_an_atom(self):
        assert String("a") == String("a") != "a"


class TestInASolver:
    @pytest.mark.parametrize("item", DISTINCT, ids=repr)
    def test_a_value_comes_back_as_it_went_in(self, item):
        s = solver("p/1")
        x = s.var()
        s.equal(x, item)
        s.p(x)
        for back in s.value(x), s.get_p_1()[0][0]:
            assert (type(back), repr(back)) == (type(item), repr(item))

    def test_distinct_values_do_not_unify(self):
        s = solver("p/1")
        for a, b in combinations(DISTINCT, 2):
            assert not s.equal(a, b, why="try"), (a, b)
            s.delete("try")
            assert s.equal(a, copy.deepcopy(a))

    @pytest.mark.parametrize("mode", ["?", "+"])
    def test_indexes_tell_distinct_values_apart(self, mode):
        s = solver(f"p({mode})", r"p(X) \ p(X) <=> true.")
        for item in DISTINCT + copy.deepcopy(DISTINCT):
            s.p(item)
        assert s.constraints() == [Term("p", item) for item in DISTINCT]

    @pytest.mark.parametrize("mode", ["?", "+"])
    def test_a_head_matches_only_its_own_constant(self, mode):
        s = solver(f"p({mode})", "p(1) <=> true. p(a) <=> true. p(0.0) <=> true. p(f(1)) <=> true.")
        for item in DISTINCT:
            s.p(item)
        assert len(s.constraints()) == len(DISTINCT) - 4

    @pytest.mark.parametrize("item", OPAQUE, ids=repr)
    def test_an_opaque_constant_is_atomic_and_comes_after_atoms(self, item):
        s = solver("p/1")
        assert s.run(r"atomic(X), \+ atom(X), \+ number(X), zzz @< X, X @< f(a)", {"X": item})
        with pytest.raises(ChrError):
            s.run("_ is X + 1", {"X": item})

    @pytest.mark.parametrize("item", [{}, {1}, ([],), bytearray()], ids=repr)
    def test_an_unhashable_object_is_refused(self, item):
        with pytest.raises(ChrError, match="hashable"):
            solver("p/1").p(item)

    def test_a_list_that_contains_itself_is_refused(self):
        items = []
        items.append(items)
        with pytest.raises(ChrError, match="itself"):
            solver("p/1").p(items)

    def test_a_partial_list_becomes_a_list_once_it_is_closed(self):
        s = solver("p/1")
        tail = s.var()
        partial = Term("[|]", 1, tail)
        assert s.value(partial) == partial
        s.equal(tail, [2])
        assert s.value(partial) == [1, 2]

    def test_a_cyclic_value_stops_at_the_variable_that_closes_it(self):
        s = solver("p/1")
        x, y = variables(s, "XY")
        s.equal(x, Term("f", x))
        s.equal(y, Term("[|]", 1, y))
        assert s.value([x, y]) == [Term("f", x), Term("[|]", 1, y)]

    def test_shared_parts_stay_shared(self):
        term = "a"
        for _ in range(100):
            term = Term("f", term, term)
        s = solver("p/1", r"p(X) \ p(X) <=> true.")
        s.p(term)
        s.p(term)
        [(back,)] = s.get_p_1()
        shared = back.args[0] is back.args[1]
        assert shared

    def test_a_variable_of_an_undone_firing_is_unbound_and_unattached(self):
        s = solver("p/1, q/1", "p(X) <=> X = f(Y, Z), Y = 1, q(Z). q(1) <=> fail.")
        x = s.var()
        s.p(x, why="p")
        made = s.value(x).args[1]
        s.delete("p")
        assert s.value(made) is made
        assert s.equal(made, 1)

    def test_a_variable_of_a_failed_goal_is_unbound(self):
        s = solver("p/1")
        x = s.var()
        s.run("X = 1, fail", {"X": x}, why="no")
        s.delete("no")
        assert s.value(x) is x
