"""Confluent handlers with monotone guards, each with a way to draw a random goal."""

from collections.abc import Callable
from random import Random
from typing import NamedTuple

from adaptation.states import NAMES
from chrc import Term, Var


class Handler(NamedTuple):
    constraints: str
    rules: str
    draw: Callable[[Random], Term | str]


def variable(r):
    return Var(r.choice(NAMES))


def number(r, limit=4):
    return variable(r) if r.random() < 0.7 else r.randrange(limit)


def tree(r, depth=2):
    """With so few variables, equations between these are often cyclic."""
    roll = r.random()
    if roll < 0.5 or not depth:
        return variable(r) if r.random() < 0.85 else r.choice(["a", "b"])
    if roll < 0.8:
        return Term("f", tree(r, depth - 1))
    return Term("g", tree(r, depth - 1), tree(r, depth - 1))


def mixture(part, *functors):
    """Draws a goal with one of the functors, and arguments from `part`."""

    def draw(r):
        name, arity = r.choice(functors).split("/")
        arguments = [part(r) for _ in range(int(arity))]
        if name == "=" and r.random() < 0.7:
            arguments[0] = variable(r)
        return Term(name, *arguments)

    return draw


def texts(*patterns):
    """Draws a goal in text. `{v}` and `{w}` are variables, and `{n}` is a number."""
    return lambda r: r.choice(patterns).format(v=variable(r), w=variable(r), n=r.randrange(3))


LEQ = r"""
    leq(X, X) <=> true.
    leq(X, Y), leq(Y, X) <=> X = Y.
    leq(X, Y) \ leq(X, Y) <=> true.
    leq(X, Y), leq(Y, Z) ==> leq(X, Z).
"""

HANDLERS = {
    "equations": Handler("tag/1", "", mixture(tree, "=/2", "=/2", "=/2", "tag/1")),
    "leq": Handler("leq/2", LEQ, mixture(number, "leq/2", "leq/2", "leq/2", "=/2")),
    "leq_on_trees": Handler("leq/2", LEQ, mixture(lambda r: tree(r, 1), "leq/2", "leq/2", "=/2")),
    "gates": Handler(
        "and/3, neg/2",
        """
        and(0, _, Z) <=> Z = 0.
        and(_, 0, Z) <=> Z = 0.
        and(1, Y, Z) <=> Z = Y.
        and(X, 1, Z) <=> Z = X.
        and(X, Y, 1) <=> X = 1, Y = 1.
        and(X, X, Z) <=> Z = X.
        neg(0, Y) <=> Y = 1.
        neg(1, Y) <=> Y = 0.
        neg(X, 0) <=> X = 1.
        neg(X, 1) <=> X = 0.
        neg(X, X) <=> fail.
        """,
        mixture(lambda r: number(r, 2), "and/3", "and/3", "neg/2", "=/2"),
    ),
    "primes": Handler(
        "prime(+int)",
        r"prime(I) \ prime(J) <=> J mod I =:= 0 | true.",
        lambda r: Term("prime", r.randrange(2, 25)),
    ),
    "paths": Handler(
        "edge(+int, +int, +int), path(+int, +int, +int)",
        r"""
        path(X, Y, A) \ path(X, Y, B) <=> A =< B | true.
        edge(X, Y, W) ==> path(X, Y, W).
        edge(X, Y, W), path(Y, Z, D) ==> E is W + D, path(X, Z, E).
        """,
        lambda r: Term("edge", r.randrange(4), r.randrange(4), r.randrange(1, 6)),
    ),
    "closure": Handler(
        "edge/2, reach/2",
        r"""
        reach(X, Y) \ reach(X, Y) <=> true.
        edge(X, Y) ==> reach(X, Y).
        reach(X, Y), edge(Y, Z) ==> reach(X, Z).
        """,
        mixture(number, "edge/2", "edge/2", "edge/2", "reach/2", "=/2"),
    ),
    "marking": Handler(
        "arc(+int, +int), root(+int), live(+int), fan(+int), last(+int)",
        r"""
        live(X) \ live(X) <=> true.
        last(X) \ last(Y) <=> X >= Y | true.
        fan(X) <=> Y is (X + 1) mod 5, arc(X, Y), root(Y).
        root(X) ==> live(X).
        live(X), arc(X, Y) ==> live(Y).
        live(X) ==> last(X).
        """,
        mixture(lambda r: r.randrange(5), "arc/2", "arc/2", "arc/2", "root/1", "fan/1"),
    ),
    "minimum": Handler(
        "min/1",
        r"min(X) \ min(Y) <=> X =< Y | true.",
        mixture(number, "min/1", "=/2"),
    ),
    "total": Handler(
        "item/1, total/1",
        """
        item(X) <=> integer(X) | total(X).
        total(A), total(B) <=> C is A + B, total(C).
        """,
        mixture(number, "item/1", "item/1", "=/2"),
    ),
    "function": Handler(
        "maps/2",
        r"maps(K, V) \ maps(K, W) <=> V = W.",
        mixture(tree, "maps/2", "maps/2", "=/2"),
    ),
    "patterns": Handler(
        "p/1, q/1, inner/1, met/2, twin/1, third/1",
        """
        p(f(X)) ==> inner(X).
        p(g(X, X)) ==> twin(X).
        p(f(X)), q(g(X, Y)) ==> met(X, Y).
        p(X), q(X), inner(X) ==> third(X).
        q(f(f(a))), p(a) ==> fail.
        """,
        mixture(tree, "p/1", "q/1", "=/2"),
    ),
    "binding_bodies": Handler(
        "wrap/2, pair/3, same/2",
        """
        wrap(X, Y) <=> Y = f(Z), same(Z, X).
        pair(X, Y, P) <=> P = g(U, V), same(U, X), V = Y.
        same(X, Y) ==> X = Y.
        """,
        mixture(lambda r: tree(r, 1), "wrap/2", "pair/3", "same/2", "=/2"),
    ),
    "number_guards": Handler(
        "p/2, either/2, neither/1, chosen/2, apart/2, sum/1",
        r"""
        p(X, Y) ==> (X > 1 ; Y > 1) | either(X, Y).
        p(X, _) ==> \+ (X =:= 0 ; X =:= 3) | neither(X).
        p(X, Y) ==> (X > 1 -> Y < 2 ; Y = 3) | chosen(X, Y).
        p(X, Y) ==> X \= Y | apart(X, Y).
        p(X, _), p(_, Y) ==> Z is X + Y, Z > 4 | sum(Z).
        """,
        mixture(number, "p/2", "=/2"),
    ),
    "term_guards": Handler(
        "p/2, inside/1, apart/2, closed/1, same/1, bound/1",
        r"""
        p(X, _) ==> X = f(Z) | inside(Z).
        p(X, Y) ==> X \= Y | apart(X, Y).
        p(X, _) ==> ground(X) | closed(X).
        p(X, Y) ==> (X == Y ; f(X) = Y) | same(X).
        p(X, Y) ==> nonvar(X), \+ Y = a | bound(X).
        """,
        mixture(tree, "p/2", "=/2"),
    ),
    "conditions": Handler(
        "larger/3, sign/2, low/1, high(+int)",
        """
        larger(X, Y, Z) <=> nonvar(X), nonvar(Y) | (X >= Y -> Z = X ; Z = Y).
        sign(X, S) <=> nonvar(X) | (X = 0 -> S = 0 ; X < 3 -> S = 1, low(X) ; S = 1, high(X)).
        """,
        mixture(number, "larger/3", "sign/2", "=/2"),
    ),
    "modes": Handler(
        "offer(?any), held(+any), double(+any)",
        r"""
        offer(X) <=> ground(X) | held(X).
        held(X) \ held(X) <=> true.
        double(X) \ double(X) <=> true.
        held(X), held(f(X)) ==> double(X).
        """,
        mixture(
            lambda r: r.choice([tree(r, 1), "a", Term("f", "a"), variable(r)]), "offer/1", "=/2"
        ),
    ),
    "text": Handler(
        "leq/2",
        LEQ,
        texts(
            "leq({v}, {w})", "leq({v}, M), leq(M, {w}), M = {n}", "{v} = T, T = {w}", "{v} = {n}"
        ),
    ),
}
