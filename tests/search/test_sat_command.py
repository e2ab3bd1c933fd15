import io
import json
import shutil
import subprocess
from itertools import combinations
from pathlib import Path
from random import Random

import pytest

from chrc.cli import main
from chrc.search.backtracking import Backtracking


def random_clauses(seed, variables=16):
    random = Random(seed)
    sizes = random.choices([1, 2, 3, 4], [1, 5, 80, 10], k=variables * 4)
    literals = [*range(-variables, 0), *range(1, variables + 1)]
    return [random.choices(literals, k=size) for size in sizes]


def pigeon_clauses(holes):
    rows = [range(p * holes + 1, (p + 1) * holes + 1) for p in range(holes + 1)]
    apart = [[-a, -b] for hole in zip(*rows, strict=True) for a, b in combinations(hole, 2)]
    return [*map(list, rows), *apart]


def satisfiable(clauses):
    """By splitting, with nothing of chrc."""
    return not clauses or any(
        satisfiable([[x for x in c if x != -literal] for c in clauses if literal not in c])
        for first in min(clauses, key=len)[:1]
        for literal in (first, -first)
    )


@pytest.fixture
def sat(monkeypatch, capsys):
    def run(clauses, *options):
        variables = max((abs(x) for clause in clauses for x in clause), default=0)
        lines = [["p cnf", variables, len(clauses)], *([*clause, 0] for clause in clauses)]
        text = "\n".join(" ".join(map(str, line)) for line in lines)
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(text.encode())))
        code = main(["sat", "-", *options])
        output = capsys.readouterr().out
        return code, json.loads(output) if "--json" in options else output

    return run


@pytest.mark.parametrize("strategy", ["cbt", "cbj", "dbt", "fbt", "cdcl"])
def test_models_and_cores_are_right(sat, strategy):
    codes = set()
    for clauses in [*map(random_clauses, range(25)), pigeon_clauses(4), [[1], []], []]:
        code, answer = sat(clauses, "--search", strategy, "--core", "--json")
        codes.add((code, answer["status"]))
        if answer["status"] == "sat":
            assert not any(map(set(answer["model"]).isdisjoint, clauses))
        else:
            assert not satisfiable([clauses[number - 1] for number in answer["core"]])
    assert codes == {(10, "sat"), (20, "unsat")}


@pytest.mark.skipif(not shutil.which("swipl"), reason="needs SWI-Prolog")
def test_chronological_steps_are_those_of_prolog(sat):
    clauses = pigeon_clauses(4)
    driver = Path(__file__).parents[2] / "benchmarks" / "sat_swipl.pl"
    output = subprocess.check_output(
        ["swipl", "-O", driver, "--", "60"], input=f"cnf(20, {clauses}).", text=True
    )
    status, steps, _ = output.split()
    _, answer = sat(clauses, "--search", "cbt", "--order", "input", "--json")
    assert answer == {"status": status, "steps": int(steps)}


def test_the_answers_of_a_sat_solver(sat):
    assert sat([[1], [-3]]) == (10, "c 0 steps\ns SATISFIABLE\nv 1 -2 -3 0\n")
    assert sat([[1], [2], [-1]], "--core") == (20, "c 0 steps\ns UNSATISFIABLE\nc core 1 3\n")
    assert sat([[1, 2]], "--timeout", "0") == (0, "c 0 steps\ns UNKNOWN\n")


def test_ctrl_c_answers_unknown(sat, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(Backtracking, "retreat", interrupt)
    answer = sat(pigeon_clauses(3), "--search", "cbj", "--json")
    assert answer == (0, {"status": "unknown", "steps": 1})


def test_errors_name_the_place(tmp_path, capsys):
    file = tmp_path / "f.cnf"
    assert main(["sat", str(file)]) == 2
    assert f"{file}: cannot read it" in capsys.readouterr().err
    file.write_text("p cnf 1 1\none 0\n")
    assert main(["sat", str(file)]) == 2
    assert f"{file}:2: expected a literal" in capsys.readouterr().err
