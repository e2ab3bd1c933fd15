"""The ways in which taking a goal back can go wrong."""

import pytest

from chrc import ChrError, Term, Var
from solvers import solver, store, variables


class TestRedundantEquations:
    @pytest.mark.parametrize(("deleted", "left"), [("first", "twin"), ("twin", "first")])
    def test_the_twin_takes_over(self, deleted, left):
        s = solver("p/1")
        x = s.var()
        s.equal(x, 1, why="first")
        s.equal(x, 1, why="twin")
        s.delete(deleted)
        assert (s.value(x), s.support(x)) == (1, {left})
        s.delete(left)
        assert s.value(x) is x

    def test_a_permanent_twin(self):
        s = solver("p/1")
        x = s.var()
        s.equal(x, 1, why="first")
        s.equal(x, 1)
        s.delete("first")
        assert (s.value(x), s.support(x)) == (1, set())

    def test_an_equation_that_followed_from_two_others(self):
        s = solver("p/1")
        x, y, z = variables(s, "XYZ")
        s.equal(x, y, why="xy")
        s.equal(y, z, why="yz")
        s.equal(Term("f", x), Term("f", z), why="xz")
        s.delete("xy")
        assert s.value(x) is s.value(y) is s.value(z)

    def test_an_equation_of_a_body(self):
        s = solver("one/1", "one(X) <=> X = 1.")
        x = s.var()
        s.equal(x, 1, why="first")
        s.one(x)
        s.delete("first")
        assert (s.value(x), store(s)) == (1, [])


class TestUndoneFirings:
    def test_it_fires_again_with_another_partner(self):
        s = solver("guard/1, thief/0", r"guard(_) \ thief <=> true.")
        s.guard(1, why=1)
        s.guard(2, why=2)
        s.thief()
        s.delete(2)
        assert store(s) == ["guard(1)"]
        s.delete(1)
        assert store(s) == ["thief"]

    def test_a_restored_head_matches_another_rule(self):
        s = solver("a/0, b/0, c/0, d/0", "a, b <=> true. b, c <=> d.")
        s.a(why="a")
        s.b()
        s.c()
        s.delete("a")
        assert store(s) == ["d"]

    def test_a_propagation_holds_for_another_reason(self):
        s = solver("p/2, q/0", "p(X, Y) ==> (X == 1 ; Y == 1) | q.")
        x, y = variables(s, "XY")
        s.p(x, y)
        s.equal(x, 1, why="x")
        s.equal(y, 1, why="y")
        s.delete("x")
        assert s.support(Term("q")) == {"y"}


class TestHistory:
    def test_an_undone_propagation_can_fire_again(self):
        s = solver("p/1, q/0", "p(1) ==> q.")
        x = s.var("X")
        s.p(x)
        for label in range(3):
            s.equal(x, 1, why=label)
            assert store(s) == ["p(1)", "q"]
            s.delete(label)
            assert store(s) == ["p(X)"]

    def test_a_restored_constraint_does_not_repeat_its_propagations(self):
        s = solver("p/0, r/0, q/0, kill/0", r"p ==> q. p, r ==> q. kill \ p <=> true.")
        s.r()
        s.p(why="p")
        s.kill(why="kill")
        s.delete("kill")
        assert store(s) == ["p", "q", "q", "r"]

    def test_a_failed_goal_leaves_no_entry(self):
        s = solver("p/1, q/0, no/0", "p(1) ==> q. q, no ==> fail.")
        x = s.var()
        s.p(x)
        s.no(why="no")
        assert not s.equal(x, 1)
        assert s.delete("no")
        assert store(s) == ["p(1)", "q"]


class TestWhatAFiringReads:
    @pytest.mark.parametrize(
        ("rule", "value"),
        [
            ("p(1) <=> out(yes).", 1),
            ("p(f(g(_))) <=> out(yes).", Term("f", Term("g", 0))),
            ("p(X), other(X) ==> out(yes).", 1),
            ("p(X), other(Y) ==> X == Y | out(yes).", 1),
            ("p(X) <=> X > 0 | out(yes).", 1),
            ("p(X) <=> X > 0 | out(yes).", Term("+", 1, 2)),
            ("p(X) <=> Y is X + 1, Y > 0 | out(yes).", 1),
            ("p(X) <=> nonvar(X) | out(yes).", 1),
            ("p(X) <=> ground(X) | out(yes).", [1, 2]),
            ("p(X) <=> is_list(X) | out(yes).", [1, 2]),
            ("p(X) <=> X = f(_) | out(yes).", Term("f", 1)),
            (r"p(X) <=> X \= 2 | out(yes).", 1),
            (r"p(X) <=> \+ X > 5 | out(yes).", 1),
            ("p(X) <=> X @> 0 | out(yes).", 1),
            ("p(X) <=> compare(>, X, 0) | out(yes).", 1),
            ("p(X) <=> (X > 5 -> fail ; true) | out(yes).", 1),
        ],
    )
    @pytest.mark.parametrize("bound_first", [True, False])
    def test_matching_and_guards(self, rule, value, bound_first):
        s = solver("p/1, other/1, out/1", rule)
        x, y = variables(s, "XY")
        s.other(1)
        if not bound_first:
            s.p(x)
        s.equal(x, y, why="alias")
        s.equal(y, value, why="value")
        if bound_first:
            s.p(x)
        assert "value" in s.support(Term("out", "yes"))
        s.delete("value")
        assert (s.get_out_1(), len(s.get_p_1())) == ([], 1)

    @pytest.mark.parametrize(
        ("body", "with_one", "without"),
        [
            ("(X == 1 -> out(a) ; out(b))", "a", "b"),
            ("(var(X) -> out(a) ; out(b))", "b", "a"),
            ("(X = 2 -> out(a) ; out(b))", "b", "a"),
            ("(f(X, Y) = f(2, a) -> out(Y) ; out(b))", "b", "a"),
            ("(X = Y, Y = 2 -> out(a) ; out(b))", "b", "a"),
            ("(X = Y, Y == 1 -> out(a) ; out(b))", "a", "b"),
            ("(two(X) -> out(a) ; out(b))", "b", "a"),
            (r"(\+ X = 2 -> out(a) ; out(b))", "a", "b"),
            (r"(X \= 2 -> out(a) ; out(b))", "a", "b"),
            ("(ground(f(X)) -> out(a) ; out(b))", "a", "b"),
            ("compare(O, X, 0), out(O)", ">", "<"),
            ("(true -> (integer(X) -> out(a) ; out(b)) ; out(c))", "a", "b"),
        ],
    )
    def test_conditions(self, body, with_one, without):
        s = solver("p/1, two/1, out/1", f"p(X) <=> {body}. two(X) <=> X = 2.")
        x = s.var()
        s.equal(x, 1, why="one")
        s.p(x)
        assert s.get_out_1() == [(with_one,)]
        assert s.support(Term("out", with_one)) == {"one"}
        assert s.delete("one")
        assert s.get_out_1() == [(without,)]

    def test_a_condition_that_failed_on_a_labelled_constraint(self):
        s = solver("p/0, try/0, no/0, out/1", "p <=> (try -> out(a) ; out(b)). try, no ==> fail.")
        s.no(why="no")
        s.p()
        assert s.support(Term("out", "b")) == {"no"}
        s.delete("no")
        assert store(s) == ["out(a)", "try"]

    def test_a_condition_that_held_through_a_binding(self):
        s = solver("p/1, out/1", "p(X) <=> (X = f(Y) -> out(Y) ; out(none)).")
        x = s.var()
        s.equal(x, Term("f", 1), why="one")
        s.p(x)
        assert s.support(Term("out", 1)) == {"one"}
        s.delete("one")
        [(inner,)] = s.get_out_1()
        assert isinstance(inner, Var)
        assert s.value(x) == Term("f", inner)

    @pytest.mark.parametrize(
        "read", ["Y is X + 0, out(Y)", "plus(X)", "whole(f(X))", "X > 0, out(X)"]
    )
    def test_a_late_read_takes_the_whole_of_a_permanent_firing(self, read):
        s = solver(
            "p/2, early/0, out/1, plus(+int), whole(+any)",
            f"p(X, Mark) <=> early, Mark = done, {read}.",
        )
        x, mark = variables(s, "XM")
        s.equal(x, 1, why="one")
        s.p(x, mark)
        assert s.support(mark) == s.support(Term("early")) == {"one"}
        with pytest.raises(ChrError):
            s.delete("one")
        assert "early" not in store(s)
        assert s.value(mark) is mark
        s.equal(x, 2, why="two")
        assert s.support(mark) == s.support(Term("early")) == {"two"}
        assert len(store(s)) == 2
        assert "2" in "".join(store(s))

    def test_what_an_inner_firing_reads_spares_the_outer(self):
        s = solver("p/1, early/0, q/1", "p(X) <=> early, q(X). q(X) <=> X > 0 | true.")
        x = s.var("X")
        s.equal(x, 1, why="one")
        s.p(x)
        assert s.support(Term("early")) == set()
        s.delete("one")
        assert store(s) == ["early", "q(X)"]

    def test_a_late_read_takes_what_the_early_part_removed_and_derived(self):
        s = solver("p/1, eat/0, food/0, full/0", "p(X) <=> eat, nonvar(X). eat, food <=> full.")
        x = s.var()
        s.food()
        s.equal(x, 1, why="one")
        s.p(x)
        assert s.support(Term("full")) == {"one"}
        assert not s.delete("one")
        assert "full" not in store(s)

    def test_a_plus_argument_of_a_goal(self):
        s = solver("p(+int)")
        x = s.var()
        s.equal(x, 1, why="one")
        s.p(x)
        assert s.support(Term("p", 1)) == {"one"}
        with pytest.raises(ChrError):
            s.delete("one")
        assert store(s) == []
        s.equal(x, 2)
        assert store(s) == ["p(2)"]

    def test_a_goal_in_text(self):
        s = solver("out/1")
        x = s.var()
        s.equal(x, 1, why="one")
        s.run("(X == 1 -> out(a) ; out(b))", {"X": x})
        s.delete("one")
        assert store(s) == ["out(b)"]

    def test_what_is_only_passed_on_is_not_read(self):
        s = solver("p/1, q/1", "p(X) <=> q(X).")
        x = s.var("X")
        s.equal(x, 1, why="one")
        s.p(x)
        s.delete("one")
        assert store(s) == ["q(X)"]


class TestCutBindings:
    @pytest.mark.parametrize(
        "guard",
        ["var(X)", r"X \== 1", r"\+ nonvar(X)", r"\+ ground(X)", "X @< 0", r"\+ integer(X)"],
    )
    def test_a_cut_enables_a_guard(self, guard):
        s = solver("p/1, free/0", f"p(X) <=> {guard} | free.")
        x = s.var()
        s.equal(x, 1, why="one")
        s.p(x)
        assert store(s) == ["p(1)"]
        s.delete("one")
        assert store(s) == ["free"]

    @pytest.mark.parametrize("flip", [False, True])
    def test_parting_two_variables_enables_a_guard(self, flip):
        s = solver("p/1, q/1, apart/0", r"p(X), q(Y) ==> X \== Y | apart.")
        x, y = variables(s, "XY")
        s.equal(x, y, why="same")
        s.p(y if flip else x)
        s.q(x if flip else y)
        s.delete("same")
        assert store(s).count("apart") == 1

    def test_a_cut_deep_inside_an_argument_enables_a_guard(self):
        s = solver("p/1, free/0", "p(f(X)) <=> var(X) | free.")
        x, y = variables(s, "XY")
        s.equal(y, 1, why="inner")
        s.equal(x, Term("f", y))
        s.p(x)
        s.delete("inner")
        assert store(s) == ["free"]

    def test_a_cut_moves_a_constraint_between_indexes(self):
        s = solver("p/1, q/1, met/1", "p(X), q(X) ==> met(X).")
        x = s.var("X")
        s.equal(x, 1, why="one")
        s.p(Term("f", x))
        s.delete("one")
        s.q(Term("f", 1))
        assert s.get_met_1() == []
        s.q(Term("f", x))
        assert s.get_met_1() == [(Term("f", x),)]

    def test_a_constraint_wakes_on_a_variable_that_was_bound_when_it_came(self):
        s = solver("p/1, q/0", "p(2) <=> q.")
        x = s.var()
        s.equal(x, 1, why="one")
        s.p(x)
        s.delete("one")
        s.equal(x, 2)
        assert store(s) == ["q"]


class TestPermanentConstraints:
    def test_one_that_a_labelled_firing_removed_comes_back(self):
        s = solver("prime(+int)", r"prime(I) \ prime(J) <=> J mod I =:= 0 | true.")
        s.prime(4)
        s.prime(2, why=2)
        s.prime(6)
        s.delete(2)
        assert store(s) == ["prime(4)", "prime(6)"]
        assert s.support(Term("prime", 4)) == set()

    def test_one_that_a_body_made_and_that_was_never_stored(self):
        s = solver("go/0, p/0, kill/0", r"go <=> p. kill \ p <=> true.")
        s.kill(why="kill")
        s.go()
        s.delete("kill")
        assert store(s) == ["p"]


class TestInconsistency:
    def test_goals_wait_and_then_run(self):
        s = solver("p/1, q/1", "p(X) <=> q(X).")
        x = s.var()
        s.equal(x, 1, why="one")
        assert not s.equal(x, 2, why="two")
        assert not s.p(1)
        assert not s.p(2, why="dropped")
        assert not s.delete("dropped")
        assert s.delete("one")
        assert (store(s), s.value(x)) == (["q(1)"], 2)

    def test_one_conflict_after_another(self):
        s = solver("p/1")
        x = s.var()
        s.p(0, why="other")
        for n in 1, 2, 3:
            s.equal(x, n, why=n)
        assert not s.delete("other")
        assert s.explanation() == {1, 2}
        assert not s.delete(1)
        assert s.explanation() == {2, 3}
        assert s.delete(3)

    def test_permanent_goals_clash_for_good(self):
        s = solver("p/1")
        s.p(0, why="other")
        assert not s.equal(1, 2)
        assert not s.delete("other")
        assert s.explanation() == set()


class TestFailureInNestedBodies:
    def test_the_goal_is_rolled_back_and_retried(self):
        s = solver(
            "a/2, b/2, c/1, food/0, trace/1",
            "a(X, Y), food <=> trace(1), Y = set, b(X, Y), trace(4).\n"
            "b(X, _) ==> trace(2), c(X), trace(3). c(X) <=> X = 2.",
        )
        x, y = variables(s, "XY")
        s.food()
        s.equal(x, 1, why="one")
        assert not s.a(x, y, why="a")
        assert s.explanation() == {"one", "a"}
        assert s.delete("one")
        assert s.get_trace_1() == [(1,), (2,), (3,), (4,)]
        s.delete("a")
        assert (store(s), s.value([x, y])) == (["food"], [x, y])

    def test_a_deletion_causes_a_failure(self):
        s = solver("shield/0, bomb/0, p/0", r"shield \ bomb <=> true. bomb <=> fail.")
        s.shield(why="shield")
        s.bomb(why="bomb")
        assert not s.delete("shield")
        assert s.explanation() == {"bomb"}
        assert not s.p()
        assert s.delete("bomb")
        assert store(s) == ["p"]


class TestErrors:
    def test_a_goal_that_raises_adds_nothing(self):
        s = solver("go/2, food/0, trace/0", "go(X, Y), food <=> trace, Y = 1, _ is X + 1.")
        x, y = variables(s, "XY")
        s.food(why="food")
        with pytest.raises(ChrError):
            s.go(x, y, why="go")
        assert (s.consistent, store(s), s.value(y)) == (True, ["food"], y)
        s.equal(x, 1)
        s.delete("food")
        assert store(s) == []

    def test_a_repair_that_raises_is_parked_until_its_variables_change(self):
        s = solver("next/2, p/0, kill/0", r"next(X, Y) <=> Y is X + 1. kill \ p <=> true.")
        x, y, z = variables(s, "XYZ")
        s.equal(x, 1, why="one")
        s.next(x, y)
        s.next(x, z)
        s.kill(why="one")
        s.p()
        with pytest.raises(ChrError):
            s.delete("one")
        assert "p" in store(s)
        assert s.p(why="more")
        assert s.delete("more")
        assert s.equal(x, 5)
        assert s.value([y, z]) == [6, 6]

    def test_a_parked_step_goes_with_its_goal(self):
        s = solver("next/2", "next(X, Y) <=> Y is X + 1.")
        x, y = variables(s, "XY")
        s.equal(x, 1, why="one")
        s.next(x, y, why="next")
        with pytest.raises(ChrError):
            s.delete("one")
        s.delete("next")
        s.equal(x, 5)
        assert (s.value(y), store(s)) == (y, [])

    def test_a_waiting_goal_that_raises_does_not_stop_the_recovery(self):
        s = solver("next/2, p/0", "next(X, Y) <=> Y is X + 1.")
        s.equal(1, 2, why="clash")
        s.next(s.var(), s.var())
        s.p()
        with pytest.raises(ChrError):
            s.delete("clash")
        assert s.consistent
        assert "p" in store(s)


class TestMutualSupport:
    def test_constraints_do_not_keep_each_other_alive(self):
        s = solver("a/0, b/0", r"a \ a <=> true. b \ b <=> true. a ==> b. b ==> a.")
        s.a(why="root")
        assert store(s) == ["a", "b"]
        s.delete("root")
        assert store(s) == []

    def test_bindings_do_not_keep_each_other_alive(self):
        s = solver("implies/2", "implies(1, Y) ==> Y = 1.")
        x, y = variables(s, "XY")
        s.implies(x, y)
        s.implies(y, x)
        s.equal(x, 1, why="root")
        assert s.value(y) == 1
        s.delete("root")
        assert s.value([x, y]) == [x, y]


class TestPassiveHeads:
    def test_a_passive_head_is_still_found_after_it_comes_back(self):
        s = solver(
            "a/0, b/0, c/0, kill/0", r"kill \ a <=> true. a # Id, b <=> c pragma passive(Id)."
        )
        s.a()
        s.kill(why="kill")
        s.delete("kill")
        s.b()
        assert store(s) == ["c"]

    def test_a_passive_head_that_comes_back_meets_the_partner_that_it_missed(self):
        """Without `kill`, `b` would have found `a`."""
        s = solver(
            "a/0, b/0, c/0, kill/0", r"kill \ a <=> true. a # Id, b <=> c pragma passive(Id)."
        )
        s.a()
        s.kill(why="kill")
        s.b()
        s.delete("kill")
        assert store(s) == ["c"]

    def test_a_propagation_is_retried_from_its_active_head(self):
        s = solver("a/2, b/0, c/0", "a(X, Y) # Id, b ==> (X == 1 ; Y == 1) | c pragma passive(Id).")
        x = s.var()
        s.equal(x, 1, why="x")
        s.a(x, 1)
        s.b()
        s.delete("x")
        assert "c" in store(s)

    def test_a_removed_passive_head_meets_another_keeper(self):
        s = solver("a/1, b/0", r"a(_) \ b # Id <=> true pragma passive(Id).")
        s.b()
        s.a(1, why=1)
        s.a(2, why=2)
        s.delete(1)
        assert store(s) == ["a(2)"]
