"""Every strategy against brute force, on seeded random problems."""

import itertools
from random import Random

import pytest

import chrc
from chrc import ChrError, Term, search
from chrc.handlers import boolean
from chrc.search.restarts import luby

RELATIONS = chrc.loads("""
:- chr_constraint differ/2, less/2, next/2, same_if/4, avoid/4, fragile/1.
differ(X, X) <=> fail.
less(X, Y) <=> X >= Y | fail.
next(X, Y) <=> nonvar(X) | Z is X + 1, Y = Z.
next(X, Y) <=> nonvar(Y) | Z is Y - 1, X = Z.
same_if(A, A, X, Y) <=> X = Y.
avoid(A, A, B, B) <=> fail.
fragile(X) <=> nonvar(X) | _ is 1 // X.
""")
MEANINGS = {
    "differ": lambda x, y: x != y,
    "less": lambda x, y: x < y,
    "next": lambda x, y: y == x + 1,
    "same_if": lambda z, a, x, y: z != a or x == y,
    "avoid": lambda x, a, y, b: (x, y) != (a, b),
}
METHODS = [
    *({"strategy": name} for name in ("cbt", "cbj", "dbt", "fbt", "cdcl")),
    *({"strategy": name, "order": "activity"} for name in ("cbt", "cbj", "dbt", "fbt")),
    {"strategy": "cdcl", "order": "input", "restarts": False, "max_nogoods": 2},
]
every_method = pytest.mark.parametrize(
    "method", METHODS, ids=lambda method: "-".join(map(str, method.values()))
)


class Problem:
    """Each constraint is its own label."""

    def __init__(self, seed, size=5):
        self.random = random = Random(seed)
        self.solver = RELATIONS.Solver()
        self.domains = {
            self.solver.var(): random.sample(range(5), random.randint(2, 5)) for _ in range(size)
        }
        self.constraints = []
        for _ in range(random.randint(3, 12)):
            self.add()

    def add(self):
        x, y, z = self.random.sample(list(self.domains), 3)
        a, b = self.random.choice(self.domains[x]), self.random.choice(self.domains[y])
        terms = [Term(name, x, y) for name in ("differ", "less", "next")]
        terms += [Term("same_if", x, a, y, z), Term("avoid", x, a, y, b)]
        (term,) = self.random.choices(terms, [4, 1, 1, 3, 4])
        if term not in self.constraints:
            self.constraints.append(term)
            self.solver.post(term, why=term)

    def delete(self):
        self.solver.delete(self.constraints.pop(self.random.randrange(len(self.constraints))))

    def brute_force(self, constraints):
        for values in itertools.product(*self.domains.values()):
            of = dict(zip(self.domains, values, strict=True))
            if all(MEANINGS[c.name](*[of.get(a, a) for a in c.args]) for c in constraints):
                yield values

    def check(self, result):
        if result.status == "sat":
            assert tuple(result.values.values()) in self.brute_force(self.constraints)
        else:
            assert result.status == "unsat"
            assert result.explanation <= set(self.constraints)
            assert not list(self.brute_force(result.explanation))

    def state(self):
        return self.solver.constraints(), self.solver.value(list(self.domains))


def pigeons(holes):
    solver = RELATIONS.Solver()
    domains = {solver.var(): range(holes) for _ in range(holes + 1)}
    for x, y in itertools.combinations(domains, 2):
        solver.differ(x, y, why="apart")
    return solver, domains


@every_method
def test_solutions_are_those_of_brute_force_each_once(method):
    for seed in range(40):
        problem = Problem(seed)
        before = problem.state()
        expected = sorted(problem.brute_force(problem.constraints))
        found = search.solutions(problem.solver, problem.domains, **method)
        assert sorted(tuple(values.values()) for values in found) == expected
        assert found.status == ("sat" if expected else "unsat")
        problem.check(search.solve(problem.solver, problem.domains, **method))
        assert problem.state() == before


@every_method
def test_a_search_stays_right_through_edits_in_fewer_steps(method):
    resumed = afresh = 0
    for seed in range(8):
        problem = Problem(seed)
        kept = search.Search(problem.solver, problem.domains, **method)
        for _ in range(25):
            result = kept.solve()
            problem.check(result)
            resumed += result.steps
            afresh += search.solve(problem.solver, problem.domains, **method).steps
            if result.status == "unsat" or problem.random.random() < 0.2:
                problem.delete()
            for _ in range(problem.random.randint(0, 2) if problem.constraints else 1):
                problem.add()
    assert resumed < afresh


@every_method
def test_nogoods_go_with_their_own_labels_only(method):
    solver, domains = pigeons(3)
    x, y, *_ = domains
    kept = search.Search(solver, domains, **method)
    assert kept.solve().explanation == {"apart"}
    solver.differ(solver.var(), x, why="aside")
    solver.delete("aside")
    assert kept.solve().steps == 0
    solver.delete("apart")
    solver.less(y, x, why="apart")  # the same label on another goal
    values = kept.solve().values
    assert values[y] < values[x]
    assert kept.solve() == search.Result(status="sat", steps=0, values=values)


@every_method
def test_limits(method):
    solver, domains = pigeons(4)
    assert search.solve(solver, domains, max_steps=3, **method) == search.Result(
        status="unknown", steps=3
    )
    assert search.solve(solver, domains, timeout=0, **method).status == "unknown"
    found = search.solutions(solver, domains, max_steps=3, **method)
    assert (list(found), found.status, found.steps) == ([], "unknown", 3)
    kept = search.Search(solver, domains, max_steps=5, **method | {"max_nogoods": None})
    assert "unsat" in (kept.solve().status for _ in range(500))


@every_method
def test_the_solver_is_left_as_found_after_an_error_or_an_early_close(method):
    solver = RELATIONS.Solver()
    x, y = solver.var(), solver.var()
    solver.fragile(y)
    for run in search.solve, lambda *problem, **method: list(search.solutions(*problem, **method)):
        with pytest.raises(ChrError, match="division by zero"):
            run(solver, {x: [1, 2], y: [0, 1]}, **method)
        assert solver.value([x, y]) == [x, y]
    with search.solutions(solver, {x: [1, 2]}, **method) as found:
        assert next(found) == {x: 1}
    assert (solver.value(x), found.status) == (x, "unknown")
    next(search.solutions(solver, {x: [1, 2]}, **method))
    assert solver.value(x) is x


@every_method
def test_domains(method):
    solver = boolean.Solver()
    x, y = solver.var(), solver.var()
    values = [1, 1.0, True, "a", [1], Term("f", 1)]
    found = [solution[x] for solution in search.solutions(solver, {x: values * 2}, **method)]
    assert sorted(map(repr, found)) == sorted(map(repr, values))
    assert search.solve(solver, {x: range(10**9)}, **method).values == {x: 0}
    assert search.solve(solver, {x: []}, **method).explanation == frozenset()
    assert list(search.solutions(solver, {}, **method)) == [{}]
    solver.equal(x, Term("f", y), why="shape")
    assert search.solve(solver, {x: values}, **method).values == {x: Term("f", 1)}
    solver.equal(y, 2, why="two")
    assert search.solve(solver, {x: values}, **method).explanation == {"shape", "two"}


@every_method
def test_depth_needs_no_recursion(method):
    solver = boolean.Solver()
    domains = {solver.var(): [0, 1] for _ in range(3000)}
    assert search.solve(solver, domains, **method).values == dict.fromkeys(domains, 0)


@pytest.mark.parametrize("seed", range(12))
def test_nogoods_over_derived_bindings_lose_no_solution(seed):
    """Circuits have what the small problems lack: long chains of bindings, and aliases."""
    random = Random(seed)
    solver = boolean.Solver()
    wires = [solver.var() for _ in range(8)]
    for number in range(30):
        wires.append(output := solver.var())
        gate = random.choice(["or", "and", "xor"])
        solver.post(Term(gate, *random.sample(wires[:-1], 2), output), why=number)
    for _ in range(3):
        solver.imp(*random.sample(wires, 2))
    domains = {wire: [0, 1] for wire in random.sample(wires, len(wires))}
    learned, chronological = (
        sorted(
            tuple(values.values()) for values in search.solutions(solver, domains, strategy=name)
        )
        for name in ("cdcl", "cbt")
    )
    assert learned == chronological


@every_method
def test_propagation_that_binds_an_eliminated_value_is_a_conflict(method):
    solver = RELATIONS.Solver()
    x, y, z = solver.var(), solver.var(), solver.var()
    solver.avoid(x, 0, y, 0)
    solver.avoid(x, 0, y, 1)
    kept = search.Search(solver, {z: [0, 1], x: [0, 1, 2], y: [0, 1]}, max_steps=50, **method)
    assert kept.solve().values[x] == 1
    solver.same_if(z, 0, x, 0)
    assert kept.solve().values[z] == 1


def test_restarts_follow_the_luby_sequence():
    runs = "".join("|" if due else "." for due in itertools.islice(luby(1), 12))
    assert [len(run) + 1 for run in runs.split("|")[:-1]] == [1, 1, 2, 1, 1, 2, 4]


def test_dynamic_backtracking_keeps_what_backjumping_undoes():
    def bystander_assignments(strategy):
        solver = RELATIONS.Solver()
        x, bystander, y = solver.var(), solver.var(), solver.var()
        solver.avoid(x, 0, y, 0)
        assigned, equal = [], solver.equal
        solver.equal = lambda *pair, why: assigned.append(pair[0]) or equal(*pair, why=why)
        search.solve(solver, {x: [0, 1], bystander: [0, 1], y: [0]}, strategy=strategy)
        return assigned.count(bystander)

    assert [bystander_assignments(name) for name in ("cbt", "cbj", "dbt", "fbt")] == [3, 2, 1, 1]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"strategy": "best"}, "no strategy 'best': choose from cbt"),
        ({"order": "random"}, "no order 'random'"),
        ({"strategy": "cbj", "restarts": True}, "restarts needs the strategy 'cdcl'"),
        ({"max_steps": -1}, "max_steps must be a number"),
        ({"timeout": "1"}, "timeout must be a number"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(ChrError, match=message):
        search.solve(boolean.Solver(), {}, **options)


def test_bad_domains():
    solver = boolean.Solver()
    x = solver.var("X")
    for domains, message in [
        ([x], "a list does not"),
        ({"X": [0]}, "is no variable"),
        ({x: 2}, "domain of X must list its values"),
        ({x: [x]}, "not ground"),
        ({boolean.Solver().var(): [0]}, "another solver"),
    ]:
        with pytest.raises(ChrError, match=message):
            search.solve(solver, domains)


def test_a_second_search_is_refused_while_solutions_are_being_read():
    s = boolean.Solver()
    x, y = s.var(), s.var()
    s.or_3(x, y, 1)
    domains = {x: [0, 1], y: [0, 1]}
    with search.solutions(s, domains) as solutions:
        next(solutions)
        with pytest.raises(chrc.ChrError, match="close it first"):
            search.solve(s, domains)
        with pytest.raises(chrc.ChrError, match="close it first"):
            next(search.solutions(s, domains))
        assert len(list(solutions)) == 2
    assert len(list(search.solutions(s, domains))) == 3
