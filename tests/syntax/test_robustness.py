"""Inputs that are very large, very deep or random."""

import sys
from collections.abc import Iterator

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chrc.diagnostics import CompileError
from chrc.limits import MAX_NESTING
from chrc.syntax.parser import FRAMES_PER_LEVEL, read_clauses
from chrc.syntax.source import Source
from chrc.syntax.tree import Struct, Tree
from syntax.canonical import OPERATORS, read

PIECES = st.sampled_from(
    [*"aX_01.,|()[]{}'\"`\\%#!-=é \n\0", "0'", "/*", "*/", "//", ":-", "<=>", "pf", "both", ". "]
)


@pytest.fixture
def recursion_limit() -> Iterator[None]:
    """Starts from Python's default, and restores whatever the test sets."""
    saved = sys.getrecursionlimit()
    sys.setrecursionlimit(1000)
    yield
    sys.setrecursionlimit(saved)


def depth(tree: Tree, side: int = -1) -> int:
    levels = 0
    while isinstance(tree, Struct) and tree.args:
        tree, levels = tree.args[side], levels + 1
    return levels


@pytest.mark.usefixtures("recursion_limit")
def test_length_needs_no_recursion() -> None:
    assert depth(read("[" + "1," * 20_000 + "1]")) == 20_001
    assert depth(read("a, " * 10_000 + "a")) == 10_000
    assert depth(read("1 + " * 5_000 + "1"), side=0) == 5_000
    assert depth(read("- " * 5_000 + "a")) == 5_000


@pytest.mark.usefixtures("recursion_limit")
def test_nesting_has_a_stated_limit() -> None:
    deepest = "[" * MAX_NESTING + "a" + "]" * MAX_NESTING
    with pytest.raises(CompileError, match="recursion limit"):
        read(deepest)
    sys.setrecursionlimit(1000 + MAX_NESTING * FRAMES_PER_LEVEL)
    assert depth(read(deepest), side=0) == MAX_NESTING
    with pytest.raises(CompileError, match="more than 10,000 deep"):
        read(f"f({deepest})")


def test_an_unclosed_quote_does_not_backtrack() -> None:
    with pytest.raises(CompileError, match="never closed"):
        read("'" + "ab\\11''" * 5_000)


@settings(derandomize=True, max_examples=500, deadline=None, database=None)
@given(st.lists(PIECES, max_size=12).map("".join))
def test_any_text_is_read_or_refused_with_a_place(text: str) -> None:
    try:
        trees = list(read_clauses(Source("t", text), OPERATORS))
    except CompileError as problem:
        assert 0 <= problem.diagnostics[0].offset <= len(text)
        assert str(problem).startswith("t:")
    else:
        assert all(0 <= tree.start < tree.end <= len(text) for tree in trees)
