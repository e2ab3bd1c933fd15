"""SWI-Prolog as the reference: run goals on it and read back their outcomes."""

import json
import shutil
import subprocess
from collections import defaultdict
from pathlib import Path

import pytest

from answers import Outcome
from chrc_runtime import String, Term, Var

DRIVER = Path(__file__).with_name("swipl_answers.pl")
MISSING = "needs SWI-Prolog on PATH (Debian and Ubuntu: apt-get install swi-prolog-nox)"
CONSTANTS = {"integer": int, "float": float, "atom": str, "string": String}

installed = shutil.which("swipl") is not None
required = pytest.mark.skipif(not installed, reason=MISSING)


def solve(program, goals):
    """The outcome of each goal, all from one process. A warning while loading is an error."""
    done = subprocess.run(
        ["swipl", "-f", "none", "-q", DRIVER, "--", program],
        input="\n".join(goals),
        capture_output=True,
        encoding="utf-8",
        timeout=300,
    )
    if done.returncode or done.stderr:
        raise RuntimeError(f"SWI-Prolog complains about {program}:\n{done.stderr}")
    return [read_outcome(json.loads(line)) for line in done.stdout.split("\n") if line]


def read_outcome(report):
    variables = defaultdict(Var)
    return Outcome(
        report["status"],
        {name: read_term(tree, variables) for name, tree in report["bindings"]},
        [read_term(tree, variables) for tree in report["store"]],
        report["output"],
    )


def read_term(tree, variables):
    kind, text, *subtrees = tree
    args = [read_term(subtree, variables) for subtree in subtrees]
    match kind:
        case "var":
            return variables[text]
        case "list":
            return args
        case "compound":
            return Term(text, *args)
        case _:
            return CONSTANTS[kind](text)
