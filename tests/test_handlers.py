"""The shipped handlers compute what their names say, on chrc and on SWI-Prolog."""

import itertools
from importlib import import_module
from pathlib import Path

import pytest

import swipl
from answers import Outcome, canonical
from chrc_runtime import Term

HANDLERS = Path(__file__).parents[1] / "handlers"
RELATIONS = {
    "neg": lambda x, y: x != y,
    "imp": lambda x, y: x <= y,
    "or": lambda x, y, z: x | y == z,
    "and": lambda x, y, z: x & y == z,
    "xor": lambda x, y, z: x ^ y == z,
}


def new_solver(handler):
    return import_module(f"chrc.handlers.{handler}").Solver()


def arity(relation):
    return RELATIONS[relation].__code__.co_argcount


def placements(relation, arguments):
    """Every constraint of one kind over the given arguments."""
    return [Term(relation, *args) for args in itertools.product(arguments, repeat=arity(relation))]


def problems(relation):
    """The relation alone, and beside each partner that a rule could pair it with."""
    general = Term(relation, *"XYZ"[: arity(relation)])
    partners = placements("neg", "XYZ") + placements(relation, "XYW")
    alone = [[term] for term in placements(relation, [0, 1, *"XYZ"])]
    return alone + [[general, partner] for partner in partners]


def assignments(problem):
    """Each assignment to a problem's variables, which are letters, and whether it is a solution."""
    names = sorted({arg for term in problem for arg in term.args if isinstance(arg, str)})
    for bits in itertools.product((0, 1), repeat=len(names)):
        values = dict(zip(names, bits, strict=True))
        holds = all(RELATIONS[term.name](*substituted(term, values).args) for term in problem)
        yield values, holds


def substituted(term, values):
    return Term(term.name, *(values.get(arg, arg) for arg in term.args))


def accepts(problem, values):
    solver = new_solver("boolean")
    variables = {name: solver.var(name) for name in values}
    for term in problem:
        solver.post(substituted(term, variables))
    for name, value in values.items():
        solver.equal(variables[name], value)
    return solver.consistent


def goal_text(problem, values):
    calls = [f"{term.name}({', '.join(map(str, term.args))})" for term in problem]
    return ", ".join(calls + [f"{name} = {value}" for name, value in values.items()])


@pytest.mark.parametrize("relation", RELATIONS)
def test_boolean_agrees_with_brute_force(relation):
    for problem in problems(relation):
        for values, holds in assignments(problem):
            assert accepts(problem, values) == holds, goal_text(problem, values)


@swipl.required
def test_boolean_agrees_with_brute_force_on_swipl():
    expected = {
        goal_text(problem, values): "true" if holds else "false"
        for relation in RELATIONS
        for problem in problems(relation)
        for values, holds in assignments(problem)
    }
    outcomes = swipl.solve(HANDLERS / "boolean.chr", expected)
    assert dict(zip(expected, (outcome.status for outcome in outcomes), strict=True)) == expected


EXAMPLES = [
    ("boolean", "or(X, Y, 0)", ["X = 0", "Y = 0"]),
    ("boolean", "or(X, Y, A), or(Y, X, B)", ["B = A", "or(X, Y, A)"]),
    ("boolean", "neg(X, Y), or(X, Y, Z)", ["Z = 1", "neg(X, Y)"]),
    ("boolean", "neg(X, Z), or(X, Y, Z)", ["X = 0", "Y = 1", "Z = 1"]),
    ("boolean", "neg(X, Y), neg(Y, Z)", ["Z = X", "neg(X, Y)"]),
    ("boolean", "neg(Z, Y), and(X, Y, Z)", ["X = 0", "Y = 1", "Z = 0"]),
    ("boolean", "xor(X, Y, 1)", ["neg(X, Y)"]),
    ("boolean", "imp(X, Y), imp(Y, X)", ["Y = X"]),
    ("leq", "leq(A, B), leq(B, C)", ["leq(A, B)", "leq(A, C)", "leq(B, C)"]),
    ("leq", "leq(A, B), leq(B, C), leq(C, A)", ["B = A", "C = A"]),
    ("primes", "candidates(10)", ["prime(2)", "prime(3)", "prime(5)", "prime(7)"]),
    ("primes", "candidates(1)", []),
]


@pytest.mark.parametrize(("handler", "goal", "lines"), EXAMPLES)
def test_example(handler, goal, lines):
    solver = new_solver(handler)
    bindings = solver.run(goal)
    assert canonical(Outcome("true", bindings, solver.constraints())) == [*lines, "true."]


@swipl.required
@pytest.mark.parametrize("path", sorted(HANDLERS.glob("*.chr")), ids=lambda path: path.stem)
def test_swipl_loads_the_handler_without_warnings_and_agrees(path):
    examples = {"true": []} | {goal: lines for name, goal, lines in EXAMPLES if name == path.stem}
    answers = [canonical(outcome) for outcome in swipl.solve(path, examples)]
    assert answers == [[*lines, "true."] for lines in examples.values()]


def test_leq_explains_a_clash_and_recovers():
    s = new_solver("leq")
    a, b, c = s.var("A"), s.var("B"), s.var("C")
    s.leq(a, b, why="spec")
    s.leq(b, c, why="review")
    s.leq(c, a, why="guess")
    assert s.value(a) is s.value(b) is s.value(c)

    assert s.equal(a, 1, why="low")
    assert not s.equal(c, 2, why="high")
    assert s.explanation() == {"spec", "review", "guess", "low", "high"}

    assert s.delete("guess")
    assert (s.value(a), s.value(c)) == (1, 2)


def stored_primes(solver):
    return sorted(number for (number,) in solver.get_prime_1())


def test_sieve_adapts_to_losing_and_regaining_two():
    s = new_solver("primes")
    for number in range(2, 4001):
        s.prime(number, why=number)
    primes = [n for n in range(2, 4001) if all(n % divisor for divisor in range(2, n))]
    assert stored_primes(s) == primes

    assert s.delete(2)
    assert stored_primes(s) == sorted([4, *primes[1:]])

    assert s.prime(2, why=2)
    assert stored_primes(s) == primes
