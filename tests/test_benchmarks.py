"""The benchmark programs give the right answers at sizes small enough to check by eye."""

import subprocess
import sys
from pathlib import Path

import pytest

import chrc
import swipl
from solvers import store

BENCHMARKS = Path(__file__).parents[1] / "benchmarks"
PROGRAMS = {path.stem: path for path in BENCHMARKS.glob("programs/*/*.chr")}

# For each program: a size, how the constraints that hold its answer begin, and those constraints.
ANSWERS = {
    "bounds": (2, "", "window(2,0,3) window(1,3,6)"),
    "colouring": (5, "", "colourings(30)"),
    "fib": (4, "fib", "fib(0,1) fib(1,1) fib(2,2) fib(3,3) fib(4,5)"),
    "gauss": (1, "", "solved(1,[],7098)"),
    "gcd": (21, "", "gcd(7)"),
    "huffman": (4, "bits", "bits(6)"),
    "knapsack": (2, "value", "value(36)"),
    "leq": (5, "", ""),
    "life": (1, "", "alive(0,0) alive(1,0) alive(2,0) alive(0,1) alive(0,2) alive(1,2)"),
    "machine": (10, "cell(sum", "cell(sum,55)"),
    "mergesort": (2, "next", "next(16807,267302) next(267302,474403) next(474403,531238)"),
    "parser": (1, "span(s,", "span(s,0,4) span(s,0,7)"),
    "paths": (2, "path", "path(0,0,5) path(0,1,1) path(1,0,4) path(1,1,5)"),
    "primes": (12, "", "prime(2) prime(3) prime(5) prime(7) prime(11)"),
    "queens": (6, "", "solutions(4)"),
    "types": (3, "", "total(8)"),
    "unionfind": (4, "", "root(2,1) root(3,1) parent(0,2) parent(1,3)"),
}


@pytest.mark.parametrize("name", sorted(PROGRAMS.keys() | ANSWERS.keys()))
def test_answer(name):
    size, prefix, expected = ANSWERS[name]
    s = chrc.load(PROGRAMS[name]).Solver()
    assert s.post(chrc.Term("main", size))
    assert [text for text in store(s) if text.startswith(prefix)] == sorted(expected.split())


@swipl.required
def test_comparison_reports_a_program_and_its_group():
    command = [sys.executable, BENCHMARKS / "run.py", "fib", "--no-native", "--repeats", "1"]
    *_, heading, program, mean = subprocess.check_output(command, text=True).splitlines()
    assert heading.startswith("Core programs")
    assert program.startswith("fib")
    assert mean.split() == ["geometric", "mean", program.split()[1]]
