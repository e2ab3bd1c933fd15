"""Inputs at the stated limits, and past them."""

import gzip
import re
import sys

import pytest

import chrc
from chrc import limits
from chrc.sat import dimacs
from tools.checking import DECLARATIONS, compiled, diagnostics, messages

# For each limit, what follows the arrow of a rule that goes to a given depth.
NESTED = {
    "brackets": (limits.MAX_NESTING, lambda n: "b(" * n + "X" + ")" * n),
    "branches": (limits.MAX_BRANCH_NESTING, lambda n: "(X > 0 -> " * n + "c" + " ; b(1)), c" * n),
    "negations": (limits.MAX_CONDITION_NESTING, lambda n: "\\+ " * n + "X = 1"),
    "guard": (limits.MAX_BRANCH_NESTING, lambda n: " ; ".join(["X > 0 -> true"] * n) + " | c"),
}


@pytest.mark.parametrize(("limit", "body"), NESTED.values(), ids=NESTED)
def test_nesting_runs_at_its_limit_and_is_refused_past_it(limit, body):
    assert chrc.loads(f"{DECLARATIONS}a(X) <=> {body(limit)}.").Solver().a(1)
    [(line, message)] = messages(f"{DECLARATIONS}a(X) <=> {body(limit + 1)}.")
    assert line == 2
    assert f"more than {limit:,} deep" in message


def test_alternatives():
    [(_, message)] = messages(f"{DECLARATIONS}c <=> {'c ; ' * limits.MAX_ALTERNATIVES}c.")
    assert "more than 1,000 alternatives" in message


def test_size(tmp_path):
    with (tmp_path / "big.chr").open("wb") as file:
        file.truncate(limits.MAX_SIZE + 1)
    with pytest.raises(chrc.ChrError, match=r"big.chr:1:1: error: .* up to 16 MB"):
        chrc.load(tmp_path / "big.chr")


def test_includes_that_multiply(tmp_path):
    for level in range(40):
        (tmp_path / f"f{level}.chr").write_text(f":- include(f{level + 1}).\n" * 2)
    with pytest.raises(chrc.ChrError, match=r"f\d+.chr:\d:1: error: .* up to 1,000 files"):
        chrc.load(tmp_path / "f0.chr")


def test_a_file_of_errors_is_not_read_to_its_end():
    found = messages("a b.\n" * 10_000)
    assert len(found) == limits.MAX_SYNTAX_ERRORS + 1
    assert "the rest is not read" in found[-1][1]


def test_a_formula_is_measured_unpacked(tmp_path, monkeypatch):
    monkeypatch.setattr(dimacs, "MAX_FORMULA_SIZE", 10**6)
    (tmp_path / "f.cnf").write_bytes(gzip.compress(b"\n" * 2 * 10**6))
    with pytest.raises(chrc.ChrError, match="up to 1 MB"):
        dimacs.read(str(tmp_path / "f.cnf"))


def calls_to_compile(text):
    """A measure of work that, unlike time, is the same on each run."""
    calls = 0

    def count(frame, event, argument):
        nonlocal calls
        calls += 1

    sys.setprofile(count)
    try:
        assert not diagnostics(text)
    finally:
        sys.setprofile(None)
    return calls


@pytest.mark.parametrize(("form", "part"), [("b([{}])", "X"), ("{}", "b(X)")], ids=["list", "body"])
def test_length_costs_linear_work(form, part):
    texts = [f"{DECLARATIONS}a(X) <=> {form.format(', '.join([part] * n))}." for n in (500, 2000)]
    small, large = map(calls_to_compile, texts)
    assert large < 4.2 * small


def test_the_parts_of_a_deep_term_have_shallow_types():
    """Deep ones stall a native build."""
    files = compiled(f"{DECLARATIONS}a(X) <=> {NESTED['brackets'][1](100)}.").files
    annotations = re.findall(r"^ +part\d*(.*?) = ", files["a_1.py"], re.MULTILINE)
    assert set(annotations) == {": Value"}
