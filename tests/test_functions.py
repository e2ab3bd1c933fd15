"""A predicate that runs as a function does what its clauses do."""

import os
import random
import re

import pytest

import chrc
from answers import Outcome, canonical
from chrc import ChrError, Term
from chrc.loader import load_source
from chrc.options import Options
from chrc.syntax.source import from_text
from tools.checking import compiled

PROGRAMS = int(os.environ.get("CHRC_SEEDS", 40))
NAMES = "pqr"
RULES = """
:- chr_constraint watch/1, ask/3, told/2.
watch(X) <=> nonvar(X) | write(woken).
ask(L, A, N) <=> N == 1, p(L, A, B, C) | told(B, C).
ask(L, A, N) <=> N == 2, q(L, A, B, _), B \\== A | told(B, no).
ask(L, A, N) <=> N == 3, \\+ r(L, A, _, _) | told(no, no).
pick(0, R, R) :- !.
pick(X, [X | R], R).
small(X) :- X < 2.
size(X, low) :- X =< 1.
size(X, high) :- X >= 1.
"""


class RandomProgram:
    """Each predicate recurses on the tail of its first argument, a proper list, so calls end."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.pick = self.random.choice
        self.nested = self.random.random() < 0.4
        self.text = RULES + "\n".join(self.clauses(name) for name in NAMES)

    def clauses(self, name):
        empty = self.pick(["A, A, []", "A, [], A", "_, [], 0", "A, [A], []", "0, [], []"])
        base = f"{name}([], {empty}){self.pick(['', ' :- !'])}."
        count = self.random.randint(1, 3)
        clauses = [self.clause(name, last=number == count - 1) for number in range(count)]
        clauses.insert(self.pick([0, len(clauses)]), base)
        return "\n".join(clauses)

    def test(self):
        tests = ["X < A", "X >= A", "X =:= 1", "X == A", "X \\== A", "X = A", "X \\= 0", "atom(X)"]
        tests += ["X @< A", "small(X)", "\\+ small(X)", "( X = a ; X > 1 )", "X = f(_)", "var(X)"]
        tests += ["memberchk(X, T)", "\\+ memberchk(A, [1, a | T])"]
        return self.pick([*tests, "2 // X > 0", "size(X, high)", "compare(<, X, A)"])

    def clause(self, name, last):
        item = self.pick(["X", "f(X)", "X-A", "X-_"]) if self.nested else "X"
        second = self.pick(["A", "A", "A", "f(A)"])
        first, third = self.pick(["B", "B", "[X | U]", "[Y, X | U]"]), self.pick(["C", "V", "g(V)"])
        goals = [self.test() for _ in range(self.random.randint(0, 1 if last else 2))]
        goals += ["!"] * (not last and self.random.random() < 0.7)
        goals.append(
            self.pick(["Y is X + 1", "Y = A", "Y = f(X)", "size(X, Y)", "length(T, Y)", "Y = X"])
        )
        callee = self.pick([name, name, *NAMES[NAMES.index(name) :]])
        rest = [f"{callee}(T, {self.pick(['A', 'A', 'Y'])}, U, V)"]
        if first == "B":
            branches = f"( {self.test()} -> B = [Y | U] ; B = U )"
            rest.append(self.pick([branches, "B = U", "pick(Y, B, U)", "B = [V | U]"]))
        if third == "C":
            rest.append(self.pick(["C = V", "C = [X | V]", "C = U", "C = A"]))
        self.random.shuffle(rest)
        return f"{name}([{item} | T], {second}, {first}, {third}) :- {', '.join(goals + rest)}."

    def goal(self):
        odd = self.random.random() < 0.5
        values = ["0", "1", "2", "3"] + odd * ["a", "1.0", "W", "Z", "B", "1+1"]
        # Clauses may bind a variable to a pattern before they find that the same head clashes.
        shape = self.pick(["f({})", "{}-1"] + 4 * (not self.nested) * ["{}"])
        items = [shape.format(self.pick(values)) for _ in range(self.random.randint(0, 4))]
        inputs = (
            f"[{', '.join(items)}], {self.pick(['{}', '{}', 'f({})']).format(self.pick(values))}"
        )
        if self.random.random() < 0.25:
            return f"watch(W), ask({inputs}, {self.random.randint(1, 3)}), Z = 1"
        outputs = self.pick(5 * ["B, C"] + ["B, B", "W, C", "[], C", "[_ | B], C"])
        call = f"{self.pick(NAMES)}({inputs}, {outputs})"
        before = self.pick(["true", "Z = 1"])
        return f"watch(W), {before}, ( {call}, acyclic_term(B-C), print(B-C), fail ; true )"


def outcome(module, goal, why, capsys):
    solver = module.Solver()
    try:
        held = solver.run(goal, why=why) is not None
        result = canonical(Outcome(str(held), {}, solver.constraints()))
    except ChrError as error:
        result = re.sub(r"_G?\d+", "_", str(error))
    return result, re.sub(r"_G?\d+", "_", capsys.readouterr().out)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("seed", range(PROGRAMS))
def test_functions_change_no_outcome(seed, capsys):
    program = RandomProgram(seed)
    clauses, _ = load_source(from_text("<string>", program.text), Options(optimised=False))
    functions = chrc.loads(program.text)
    for number in range(25):
        goal, why = program.goal(), "label" if number % 4 == 0 else None
        expected = outcome(clauses, goal, why, capsys)
        assert outcome(functions, goal, why, capsys) == expected, f"{program.text}\n?- {goal}."


def has_function(clauses):
    files = compiled(clauses).files
    return "_value(s: Store" in files["helpers.py"]


@pytest.mark.parametrize(
    ("clauses", "expected"),
    [
        ("p([], 0). p([_ | T], N) :- p(T, M), N is M + 1.", True),
        ("p(X, Y, X) :- X >= Y, !. p(_, Y, Y).", True),
        ("p(X, [X | _]). p(X, [_ | T]) :- p(X, T).", False),
        ("p([]). p([X | T]) :- write(X), p(T).", False),
        ("p(0, []) :- !. p(N, [X | T]) :- X is random(9), M is N - 1, p(M, T).", False),
        ("p([]). p([_ | T]) :- q(T). q([_ | T]) :- p(T).", False),
    ],
)
def test_which_predicates_are_functions(clauses, expected):
    assert has_function(clauses) is expected


SUMS = """
:- chr_constraint sum/1, total/1.
sum(L) <=> doubled(L, D), sum_list(D, N), total(N).
doubled([], []).
doubled([X | Xs], [Y | Ys]) :- Y is 2 * X, doubled(Xs, Ys).
"""


@pytest.mark.parametrize("label", ["element", "tail"])
def test_a_function_records_the_bindings_that_it_reads(label):
    solver = chrc.loads(SUMS).Solver()
    x, tail = solver.var(), solver.var()
    solver.equal(x, 5, why="element")
    solver.equal(tail, [7], why="tail")
    solver.sum(Term("[|]", x, tail), why="sum")
    assert solver.support(Term("total", 24)) == {"element", "tail", "sum"}
    solver.delete("sum", label)
    assert solver.constraints() == []


def test_giving_up_late_is_not_quadratic():
    program = "size([], 0). size([X | T], N) :- X >= 0, size(T, M), N is M + 1."
    goal = "numlist(1, 50000, _L), append(_L, [0.5], _M), size(_M, N)"
    assert chrc.loads(program).Solver().run(goal)["N"] == 50001


def test_an_error_names_the_predicate_that_raised_it():
    program = "each([], []).\neach([X | T], [Y | U]) :- over(X, Y), each(T, U).\n"
    solver = chrc.loads(program + "over(X, Y) :- Y is 6 // X.").Solver()
    with pytest.raises(ChrError, match=r":3: in over/2.*division by zero"):
        solver.run("each([1, 0], L)")
