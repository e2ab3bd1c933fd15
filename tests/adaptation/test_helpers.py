"""What a helper, a condition or a read of the store found is part of the justification."""

import pytest

import solvers
from adaptation.confluent import Handler, mixture, number, texts, tree
from adaptation.states import Session
from adaptation.test_differential import SEEDS, named, walk
from solvers import store

HANDLERS = {
    "domains": Handler(
        "in/2",
        r"""
        in(_, []) <=> fail.
        in(X, [V]) <=> X = V.
        in(X, L) <=> nonvar(X) | has(L, X).
        in(X, L), in(X, M) <=> common(L, M, N), in(X, N).
        has([Y | Ys], X) :- ( X == Y -> true ; has(Ys, X) ).
        common(L, M, N) :- findall(X, ( member(X, L), member(X, M) ), N).
        """,
        texts("in({v}, [0, 1])", "in({v}, [1, 2])", "in({v}, [0, 2])", "{v} = {w}", "{v} = {n}"),
    ),
    "computing_guards": Handler(
        "next/2, sign/2",
        r"""
        next(X, Y) <=> following(X, Z) | Y = Z.
        sign(X, S) <=> ground(X) | sign_of(X, S).
        following(X, Y) :- Y is (X + 1) mod 4.
        sign_of(0, S) :- !, S = 0.
        sign_of(_, 1).
        """,
        mixture(number, "next/2", "sign/2", "=/2"),
    ),
    "walking_terms": Handler(
        "same/2, top/2, seen/1",
        r"""
        same(X, Y) <=> unify(X, Y).
        top(X, Y) <=> nonvar(X) | functor(X, Name, _), unify(Name, Y), call(seen, Name).
        unify(X, X).
        """,
        mixture(tree, "same/2", "top/2"),
    ),
    "one_branch_holds": Handler(
        "kind/2, is_a/1",
        r"""
        kind(X, K) <=> nonvar(X) | ( X = 0, K = 1 ; X > 0, \+ X = 3, K = 2 ; X = 3, K = X ).
        is_a(X) <=> member(Y, [0, 1, 2]), X == Y | catch(check(X), odd, fail).
        check(X) :- forall(member(Y, [1, 3]), ( X =\= Y ; throw(odd) )).
        """,
        mixture(number, "kind/2", "kind/2", "is_a/1", "=/2"),
    ),
}


@pytest.mark.parametrize("name", HANDLERS)
def test_the_state_is_that_of_a_fresh_solver(name):
    handler = HANDLERS[name]
    module = solvers.module(handler.constraints, handler.rules)
    for seed in range(SEEDS):
        session, log = Session(module), [f"seed {seed}"]
        s = session.solver
        for goals in walk(session, handler.draw, seed, log):
            assert session.state() == Session(module, [goal for goal, _ in goals]).state(), log
            if not s.consistent:
                assert not Session(module, named(goals, s.explanation())).solver.consistent, log


@pytest.mark.parametrize("replay", [False, True])
@pytest.mark.parametrize(
    "body",
    [
        "( v(1) ; v(2) ; v(3) )",
        "member(X, [1, 2, 3]), v(X)",
        "between(1, 3, X), G = v(X), call(G)",
        "( v(1) -> true ; v(2) -> true ; v(3) )",
        "once(( member(X, [1, 2, 3]), v(X) ))",
        "findall(X, ( between(1, 3, X), v(X) ), [_ | _])",
        r"\+ forall(between(1, 3, X), \+ v(X))",
        r"between(1, 3, X), \+ find_chr_constraint(no(X))",
        "( member(X, [1, 2, 3]), v(X) *-> true ; fail )",
        "between(1, 3, X), catch(( find_chr_constraint(no(X)) -> throw(x) ; true ), x, fail)",
    ],
)
def test_a_goal_that_fails_on_all_branches_is_explained_by_all(body, replay):
    rules = f"go <=> {body}.\nno(X), v(X) <=> fail."
    s = solvers.module("go/0, v/1, no/1, other/0", rules).Solver(replay=replay)
    s.other(why="other")
    for n in (1, 2, 3):
        s.no(n, why=n)
    assert not s.go(why="go")
    assert s.explanation() == {"go", 1, 2, 3}
    assert s.delete(2)


@pytest.mark.parametrize(
    "body",
    [
        "first(X, R)",
        "( X = 2 -> R = no ; R = yes )",
        r"( X \= 2, R = yes ; R = no )",
        "findall(X, true, [Y]), first(Y, R)",
        "copy_term(X, Y), first(Y, R)",
        "catch(throw(b(X)), b(Y), first(Y, R))",
        "catch(_ is 1 // (X - 1), error(E, _), true), ( atom(E) -> R = no ; R = yes )",
        "( memberchk(X, [2]) -> R = no ; R = yes )",
    ],
)
def test_a_result_goes_with_the_binding_that_led_to_it(body):
    rules = f"p(X) <=> {body}, q(R).\nfirst(2, no) :- !.\nfirst(_, yes)."
    s = solvers.solver("p/1, q/1", rules)
    x = s.var()
    s.equal(x, 1, why="one")
    s.p(x)
    assert store(s) == ["q(yes)"]
    s.delete("one")
    assert store(s) == ["q(no)"]


def test_a_read_of_the_store_rests_on_what_it_found():
    s = solvers.solver(
        "n/1, go/0, q/1", "go <=> aggregate_all(sum(N), find_chr_constraint(n(N)), S), q(S)."
    )
    s.n(1, why="a")
    s.n(2, why="b")
    s.go()
    s.delete("a")
    assert store(s) == ["n(2)", "q(2)"]
