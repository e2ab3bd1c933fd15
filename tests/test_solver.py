"""The Python interface of a solver."""

import warnings
from concurrent.futures import ThreadPoolExecutor

import pytest

import chrc
import chrc_runtime
from chrc import ChrError, Program, Rule, String, Term, Var
from chrc.handlers import leq
from solvers import module, solver, store, variables


def test_the_example_of_the_manual():
    s = leq.Solver()
    a, b, c = variables(s, "ABC")
    assert s.leq(a, b, why="spec") is True
    s.leq(b, c, why="review")
    s.leq(c, a, why="guess")
    assert s.value(a) is s.value(b) is s.value(c)
    s.equal(a, 1, why="low")
    assert s.equal(c, 2, why="high") is False
    assert s.consistent is False
    assert type(s.explanation()) is frozenset
    assert s.explanation() == {"spec", "review", "guess", "low", "high"}
    assert s.delete("guess") is True
    assert (s.value(a), s.value(c)) == (1, 2)


@pytest.mark.parametrize("name", ["Term", "Var", "String", "ChrError"])
def test_both_packages_export_the_same_classes(name):
    assert getattr(chrc, name) is getattr(chrc_runtime, name)


class TestAdding:
    def test_three_ways_to_add_a_constraint(self):
        s = solver("p/1")
        assert s.p(1) is s.p_1(2) is s.post(Term("p", 3)) is True
        assert s.get_p_1() == [(1,), (2,), (3,)]

    def test_a_constraint_without_arguments(self):
        s = solver("stop/0")
        s.stop()
        s.post(Term("stop"))
        assert (s.constraints(), s.get_stop_0()) == ([Term("stop")] * 2, [(), ()])

    def test_one_name_with_two_arities(self):
        s = solver("p/1, p/2")
        s.p(1, why="one")
        s.p(1, 2)
        assert store(s) == ["p(1)", "p(1,2)"]

    @pytest.mark.parametrize("term", [Term("lq", 1, 2), Term("leq", 1)])
    def test_an_unknown_constraint_gets_the_nearest_name(self, term):
        with pytest.raises(ChrError, match="leq/2"):
            leq.Solver().post(term)

    @pytest.mark.parametrize("term", [1, None, [1], ("leq", 1, 2)])
    def test_post_wants_a_term(self, term):
        with pytest.raises(ChrError, match="Term"):
            leq.Solver().post(term)

    @pytest.mark.parametrize(
        "use",
        [
            lambda s, x: s.leq(Term("f", [x]), 1),
            lambda s, x: s.equal(x, 1),
            lambda s, x: s.value(x),
            lambda s, x: s.support(x),
            lambda s, x: s.run("X = 1", {"X": x}),
        ],
    )
    def test_a_variable_belongs_to_one_solver(self, use):
        for stranger in leq.Solver().var("X"), Var("X"):
            with pytest.raises(ChrError, match="solver"):
                use(leq.Solver(), stranger)

    def test_a_list_is_copied_when_it_is_added(self):
        s = solver("p/1")
        items = [1]
        s.equal(1, 2, why="clash")
        s.p(items)
        items.append(2)
        s.delete("clash")
        assert s.get_p_1() == [([1],)]

    def test_a_consistent_solver_has_nothing_to_explain(self):
        with pytest.raises(ChrError, match="consistent"):
            leq.Solver().explanation()


class TestLabels:
    @pytest.mark.parametrize("label", [0, "", (), (1, 2), False, 2.5, Term("f", [1]), object()])
    def test_anything_hashable(self, label):
        s = solver("p/1")
        s.p(1, why=label)
        assert s.support(Term("p", 1)) == {label}
        s.delete(label)
        assert store(s) == []

    def test_they_compare_as_dict_keys(self):
        s = solver("p/1")
        s.p(1, why=1)
        s.p(2, why=True)
        s.delete(1.0)
        assert store(s) == []

    @pytest.mark.parametrize("kind", [set, frozenset])
    def test_a_set_is_several(self, kind):
        s = solver("p/1")
        s.p(1, why=kind("ab"))
        s.p(2, why="c")
        s.p(3, why="d")
        s.p(4, why=kind())
        assert s.support(Term("p", 1)) == {"a", "b"}
        s.delete(kind("bc"), "unused")
        assert store(s) == ["p(3)", "p(4)"]

    def test_deleting_nothing(self):
        s = solver("p/1")
        s.p(1)
        assert s.delete() is s.delete("unused") is s.delete(None) is True
        assert store(s) == ["p(1)"]

    def test_a_list_is_refused(self):
        s = solver("p/1")
        with pytest.raises(ChrError, match="set"):
            s.p(1, why=["a", "b"])
        assert store(s) == []

    def test_the_support_of_a_value_covers_its_parts(self):
        s = solver("p/1")
        x, y, z = variables(s, "XYZ")
        s.equal(x, Term("f", y), why="outer")
        s.equal(y, 1, why="inner")
        assert (s.support(x), s.support(y), s.support(z)) == ({"outer", "inner"}, {"inner"}, set())

    def test_the_support_of_a_constraint_that_is_not_there(self):
        with pytest.raises(ChrError, match="not in the store"):
            solver("p/1").support(Term("p", 1))


class TestRun:
    def test_it_returns_values_by_name(self):
        s = leq.Solver()
        answer = s.run('leq(A, B), leq(B, A), C is 2 + 3, D = [a, "b" | E]')
        assert answer["A"] is answer["B"]
        assert answer["C"] == 5
        assert answer["D"] == Term("[|]", "a", Term("[|]", String("b"), answer["E"]))

    def test_variables_are_new_unless_given(self):
        s = leq.Solver()
        x = s.var("X")
        assert s.run("X = 1") == {"X": 1}
        assert s.run("X = N.", {"X": x, "N": 2}, why="text") == {"X": 2, "N": 2}
        assert s.value(x) == 2
        s.delete("text")
        assert s.value(x) is x

    def test_success_without_variables_is_not_failure(self):
        assert leq.Solver().run("true") == {}
        assert leq.Solver().run("fail") is None

    @pytest.mark.parametrize("text", ["leq(1, 2), leq(", "leq(1, 2), lq(1, 2)", "", "1", "X"])
    def test_a_bad_goal_adds_nothing(self, text):
        s = leq.Solver()
        with pytest.raises(ChrError):
            s.run(text)
        assert store(s) == []

    def test_it_knows_the_operators_of_the_program(self):
        s = chrc.loads(":- op(700, xfx, ~>). :- chr_constraint (~>)/2.").Solver()
        s.run("a ~> b")
        assert s.constraints() == [Term("~>", "a", "b")]

    @pytest.mark.parametrize("name", ["S", "Cause", "Class", "None", "Unify", "Leq_2", "Ünï", "_1"])
    def test_any_name_of_a_variable(self, name):
        assert leq.Solver().run(f"leq({name}, 1), leq(1, {name})")[name] == 1


class TestModesAndTypes:
    PROGRAM = (
        "n(+int), nat(+natural), x(+float), g(+), out(-), opt(?int), c(?colour), l(+list(int))",
        ":- chr_type colour ---> red ; blue. :- chr_type list(T) ---> [] ; [T | list(T)].",
    )

    @pytest.mark.parametrize(
        ("name", "good", "bad"),
        [
            ("n", -(10**30), [1.0, True, "a", ...]),
            ("nat", 0, [-1]),
            ("x", 1.0, [1]),
            ("g", Term("f", [1]), [...]),
            ("out", ..., [1]),
            ("opt", ..., ["a"]),
            ("c", "red", ["green", 1, Term("red", 1)]),
            ("l", [1, 2], [[1, "a"], 1, ...]),
        ],
    )
    def test_a_goal_that_breaks_one_is_an_error_at_that_call(self, name, good, bad):
        s = solver(*self.PROGRAM)
        for value in bad:
            with pytest.raises(ChrError, match=f"{name}/1"):
                s.post(Term(name, s.var() if value is ... else value))
        assert store(s) == []
        assert s.post(Term(name, s.var() if good is ... else good))

    @pytest.mark.parametrize("goal", ["n(a)", "n(_)", "X = a, n(X)", "g(f(_))", "c(green)"])
    def test_likewise_in_text(self, goal):
        with pytest.raises(ChrError):
            solver(*self.PROGRAM).run(goal)

    def test_likewise_while_inconsistent(self):
        s = solver(*self.PROGRAM)
        s.equal(1, 2, why="clash")
        with pytest.raises(ChrError):
            s.n("a")
        assert s.delete("clash")

    def test_a_plus_argument_may_be_bound_by_a_goal_that_is_waiting(self):
        s = solver(*self.PROGRAM)
        x = s.var()
        s.equal(1, 2, why="clash")
        s.equal(x, 1)
        s.n(x)
        s.delete("clash")
        assert store(s) == ["n(1)"]


class TestNames:
    @pytest.mark.parametrize(
        "name",
        [
            *("class", "delete", "two words", "None", "self", "why", "store", "solver", "rules"),
            *("program", "list", "int", "tuple", "bool", "Any", "__init__", "_add", "_engine"),
            *("consistent", "value", "var_", "get_p_1", "p_1", "é", "ﬁ", "日本", "+++", "", "P"),
        ],
    )
    def test_a_constraint_may_have_any_name(self, name):
        s = solver(f"('{name}')/1, p/1", f"'{name}'(0) <=> p(0). p(1) <=> '{name}'(1).")
        s.post(Term(name, 0))
        s.post(Term("p", 1), why="one")
        assert s.constraints() == [Term(name, 1), Term("p", 0)]
        assert s.delete("one") is s.consistent is True
        assert s.value(s.constraints()) == [Term("p", 0)]

    def test_a_reserved_name_is_reached_with_its_arity(self):
        s = solver("delete/1, class/1")
        s.delete_1(1)
        s.class_1(2)
        assert (s.get_delete_1(), s.get_class_1()) == ([(1,)], [(2,)])

    def test_a_constraint_wins_over_a_getter(self):
        s = solver("p/1, get_p/1")
        assert s.get_p_1(5) is True
        assert store(s) == ["get_p(5)"]


class TestErrors:
    @pytest.mark.parametrize(
        "rest",
        [
            "_ is 1 / X",
            "_ is 1 // X",
            "_ is 1 mod X",
            "_ is X + _",
            "Y = a, _ is X + Y",
            "1 mod X > 0 | true",
            "Y = a, n(Y)",
            "(1 / X > 0 -> true ; true)",
        ],
    )
    @pytest.mark.parametrize("mode", ["?any", "+int"])
    def test_a_run_time_error_names_the_rule(self, rest, mode):
        rules = f"outer @ go <=> p(0), n(1).\nculprit @ p(X) <=> {rest}."
        s = solver(f"go/0, p({mode}), n(+int)", rules)
        with pytest.raises(ChrError, match=r":3:.*culprit"):
            s.go()

    def test_an_error_after_a_call_names_the_caller(self):
        s = solver("go/1, p/0", "inner @ p <=> true. outer @ go(X) <=> p, _ is 1 / X.")
        with pytest.raises(ChrError, match="outer"):
            s.go(0)


class TestNotYet:
    @pytest.mark.parametrize(
        ("guard", "yes", "no"),
        [
            ("X > 0", 1, 0),
            ("X = 1", 1, 0),
            (r"X \= 1", 0, 1),
            (r"\+ X > 0", 0, 1),
            (r"\+ \+ X = 1", 1, 0),
            ("Y is X + 1, Y > 1", 1, 0),
            ("(X > 0 -> fail ; true)", 0, 1),
            ("(X = 1 -> true ; fail)", 1, 0),
            (r"\+ (X > 0 ; fail)", 0, 1),
            ("X = f(_)", Term("f", 1), 1),
            ("X is 1", 1, 1.0),
        ],
    )
    def test_a_guard_waits(self, guard, yes, no):
        s = solver("p/1, fired/0", f"p(X) <=> {guard} | fired.")
        x = s.var("X")
        s.p(x)
        assert store(s) == ["p(X)"]
        s.equal(x, no, why="no")
        assert store(s) == [f"p({no})"]
        s.delete("no")
        s.equal(x, yes)
        assert store(s) == ["fired"]

    @pytest.mark.parametrize("guard", ["var(X)", r"X \== 1", "(X > 0 ; true)", r"f(X) \= g(X)"])
    def test_a_guard_answers_at_once(self, guard):
        s = solver("p/1, fired/0", f"p(X) <=> {guard} | fired.")
        s.p(s.var())
        assert store(s) == ["fired"]


class TestIdentityOfExpressions:
    def test_it_is_read_as_arithmetic_with_a_warning(self):
        text = "handler old. constraints prime/1. prime(I) \\ prime(J) <=> J mod I == 0 | true."
        for _ in "built", "cached":
            with pytest.warns(UserWarning, match="=:="):
                s = chrc.loads(text).Solver()
        s.run("prime(4), prime(3), prime(2)")
        assert store(s) == ["prime(2)", "prime(3)"]

    def test_not_where_the_sides_could_be_identical(self):
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            s = chrc.loads(":- chr_constraint p/2. p(X, Y) <=> X == Y + 1 | true.").Solver()
        s.run("p(2, 1), p(1 + 1, 1)")
        assert store(s) == ["p(2,1)"]


class TestProgram:
    def test_rules_from_terms(self):
        x, y, z = map(Var, "XYZ")
        program = Program(
            ["leq/2"],
            [
                Rule(removed=Term("leq", x, x)),
                Rule(removed=[Term("leq", x, y), Term("leq", y, x)], body=Term("=", x, y)),
                Rule(kept=Term("leq", x, y), removed=Term("leq", x, y)),
                Rule(kept=[Term("leq", x, y), Term("leq", y, z)], body=Term("leq", x, z)),
            ],
        )
        answer = program.load().Solver().run("leq(A, B), leq(B, C), leq(C, A), A = 1")
        assert answer == {"A": 1, "B": 1, "C": 1}

    def test_modes_guards_and_names(self):
        x = Var()
        guard = Term(">", Term("/", 1, x), 0)
        rule = Rule(removed=Term("p", x), guard=guard, name="my rule")
        s = Program([Term("p", Term("+", "int"))], [rule]).load().Solver()
        s.p(1)
        s.p(-1)
        assert store(s) == ["p(-1)"]
        with pytest.raises(ChrError, match="my rule"):
            s.p(0)
        with pytest.raises(ChrError, match="int"):
            s.p("a")

    @pytest.mark.parametrize(
        "constant",
        [
            *("a. b", "it's\n", "X", "[]", "|", "-", "dynamic", String('"\\'), [], [1, ["a"]], -1),
            *(-0.0, 1e100, float("inf"), Term("-", 1), Term(",", 1, 2), Term("$VAR", 1)),
            *(Term("{}", "a"), Term("<=>", "a", "b"), Term("-", -1, -1)),
        ],
        ids=repr,
    )
    def test_constants_survive(self, constant):
        rule = Rule(removed=Term("p", constant), body=Term("q", constant))
        s = Program(["p/1", ("q", 1)], [rule]).load().Solver()
        s.p(constant)
        assert s.constraints() == [Term("q", constant)]

    @pytest.mark.parametrize("name", ["two words", "-", "dynamic", "+++"])
    def test_declarations_are_inferred_from_heads(self, name):
        s = Program(rules=[Rule(kept=name, removed=name)]).load().Solver()
        s.post(Term(name))
        s.post(Term(name))
        assert s.constraints() == [Term(name)]

    def test_variables_with_any_names_stay_apart(self):
        names = [Var("x"), Var("_2"), Var(), Var(), Var("a b")]
        s = Program(rules=[Rule(removed=Term("p", *names))]).load().Solver()
        s.p(1, 2, 3, 4, 5)
        assert store(s) == []

    @pytest.mark.parametrize(
        "build",
        [
            lambda: Rule(body="true"),
            lambda: Rule(removed=[1]),
            lambda: Program(["p"]),
            lambda: Program(["p/0"], [Rule(removed="q")]).load(),
            lambda: Program(rules=[Rule(removed=Term("p", (1, 2)))]).load(),
        ],
    )
    def test_mistakes(self, build):
        with pytest.raises(ChrError):
            build()


def test_each_thread_may_have_its_own_solver():
    sums = module("sum/2", "sum(0, S) <=> S = 0. sum(N, S) <=> M is N - 1, sum(M, T), S is T + N.")

    def work(n):
        s = sums.Solver()
        for label in range(4):
            s.delete(label - 1)
            answer = s.run("sum(N, S)", {"N": n}, why=label)
        return answer["S"]

    sizes = range(2000, 2008)
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(work, sizes)) == [n * (n + 1) // 2 for n in sizes]


def test_a_label_in_place_of_the_variables_is_refused():
    s = chrc.loads(":- chr_constraint p/1.").Solver()
    with pytest.raises(ChrError, match="why="):
        s.run("p(1)", "label")
    with pytest.raises(ChrError, match=r"use run\(\)"):
        s.post("p(1)")
    assert s.constraints() == []
