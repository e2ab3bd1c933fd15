"""Tricky terms. The right values in `terms.txt` are what SWI-Prolog 9.0.4 reads."""

import math
from pathlib import Path

import pytest

from chrc.diagnostics import CompileError
from chrc.syntax.parser import read_clauses, read_term
from chrc.syntax.source import Source
from chrc.syntax.tree import Constant, Named, Struct, Tree
from chrc_runtime.operators import STANDARD, chr_operators
from syntax.canonical import canonical, read

LINES = Path(__file__).with_name("terms.txt").read_text(encoding="utf-8").splitlines()
RECORDED = [line.replace("⏎", "\n").split("  ⟹  ") for line in LINES]


def clauses(text: str) -> list[str]:
    return [canonical(tree) for tree in read_clauses(Source("t", text), STANDARD)]


@pytest.mark.parametrize(("text", "expected"), RECORDED)
def test_reads_as_swi_prolog_does(text: str, expected: str) -> None:
    if expected == "refused":
        with pytest.raises(CompileError):
            read(f"{text} .")
    else:
        assert canonical(read(f"{text} .")) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("rules/1", "'/'(rules,1)"),
        ("table = X", "'='(table,_0)"),
        ("handler, a", "','(handler,a)"),
        ("- mod", "'-'(mod)"),
        ("-{a}", "'-'('{}'(a))"),
    ],
)
def test_accepts_unambiguous_terms_that_swi_prolog_refuses(text: str, expected: str) -> None:
    assert canonical(read(text)) == expected


def test_an_operator_holds_from_the_next_clause() -> None:
    operators = chr_operators()
    reader = read_clauses(Source("t", "first. a likes b. 'unclosed"), operators)
    next(reader)
    operators.define(700, "xfx", "likes")
    assert canonical(next(reader)) == "likes(a,b)"
    with pytest.raises(CompileError):
        next(reader)


def test_the_ends_of_a_file() -> None:
    assert clauses("") == clauses("% nothing\n/* at all */") == []
    assert clauses("#!/usr/bin/env chrc\na.%\nb.") == ["a", "b"]
    assert clauses("a. end_of_file. anything ' (") == ["a"]


@pytest.mark.parametrize("text", ["a", "a.", " a . % done", "a % no stop"])
def test_the_full_stop_of_a_goal_is_optional(text: str) -> None:
    assert canonical(read(text)) == "a"


@pytest.mark.parametrize(("text", "cause"), [(" % ", "empty"), ("a. b", "follows the full stop")])
def test_a_goal_is_one_term(text: str, cause: str) -> None:
    with pytest.raises(CompileError, match=cause):
        read_term(Source("goal", text), STANDARD)


def test_each_underscore_is_a_variable_of_its_own() -> None:
    tree = read("f(_, _, _A)")
    assert isinstance(tree, Struct)
    variables = [arg for arg in tree.args if isinstance(arg, Named)]
    assert [variable.anonymous for variable in variables] == [True, True, False]
    assert variables[0].name != variables[1].name


def test_numbers_beyond_python_literals() -> None:
    texts = ("1" + "0" * 9000, "7'" + "6" * 5000, "-0.0")
    huge, based, zero = (tree.value for tree in map(read, texts) if isinstance(tree, Constant))
    assert (huge, based) == (10**9000, 7**5000 - 1)
    assert isinstance(zero, float) and math.copysign(1, zero) == -1


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("(a + b) * (c)", ["(a + b) * (c)", "a + b", "a", "b", "c"]),
        (" - (a) ", ["- (a)", "a"]),
        ("'é'(-1, {X})", ["'é'(-1, {X})", "-1", "{X}", "X"]),
        ("[a, (b)]", ["[a, (b)]", "a", "(b)]", "b", "]"]),
        ("/* /* é */ */ (a) pf", ["(a) pf", "a"]),
    ],
)
def test_spans(text: str, expected: list[str]) -> None:
    def spans(tree: Tree) -> list[str]:
        args = tree.args if isinstance(tree, Struct) else ()
        return [text[tree.start : tree.end], *(span for arg in args for span in spans(arg))]

    assert spans(read(text)) == expected
