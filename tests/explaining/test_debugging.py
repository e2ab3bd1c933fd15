"""The firing limit, tracebacks, and the flags of `chrc run` that show what a program does."""

import json
import traceback
from pathlib import Path
from types import SimpleNamespace

import pytest

import chrc
import solvers
from chrc import ChrError
from chrc.cli import main
from explaining.problems import SETTINGS

LEQ = str(Path(__file__).parents[2] / "handlers" / "leq.chr")
LOOP = """\
ping @ ping(N) <=> pong(N).
pong @ pong(N) <=> N =\\= 0 | M is N - 1, ping(M).
hold @ brake \\ go <=> true.
drive @ go <=> ping(-1).
"""


def looping(**settings):
    return solvers.module("ping/1, pong/1, brake/0, go/0", LOOP).Solver(**settings)


class TestLimit:
    @pytest.mark.parametrize("settings", SETTINGS.values(), ids=SETTINGS)
    def test_it_names_the_busiest_rules_and_leaves_the_solver_usable(self, settings):
        s = looping(max_firings=101, **settings)
        s.ping(0)
        with pytest.raises(ChrError) as stopped:
            s.ping(-1, why="loop")
        assert str(stopped.value) == (
            "stopped at the limit of 101 firings;"
            " busiest: ping (<string>:2) with 51, pong (<string>:3) with 50"
        )
        assert s.ping(50) and s.ping(50)
        assert solvers.store(s) == ["pong(0)"] * 3

    def test_a_program_cannot_catch_it(self):
        with pytest.raises(ChrError, match="limit of 9"):
            looping(max_firings=9).run("catch(ping(-1), _, true)")

    def test_each_answer_has_the_allowance(self):
        s = looping(max_firings=5)
        assert len(list(s.answers("between(1, 10, _), ping(2)"))) == 10

    @pytest.mark.parametrize("settings", SETTINGS.values(), ids=SETTINGS)
    def test_a_loop_that_a_deletion_sets_off_waits_and_the_rest_goes_on(self, settings):
        s = looping(max_firings=50, **settings)
        s.brake(why="brake")
        s.go(why="go")
        with pytest.raises(ChrError, match="limit of 50"):
            s.delete("brake")
        assert s.ping(3)
        assert s.delete("go")
        assert solvers.store(s) == ["pong(0)"]

    @pytest.mark.parametrize("limit", [-1, 1.5, "9", True])
    def test_it_must_be_a_whole_number(self, limit):
        with pytest.raises(ChrError, match="max_firings is a whole number"):
            looping(max_firings=limit)


@pytest.mark.parametrize("kind", [KeyError, KeyboardInterrupt])
def test_a_traceback_names_the_line_of_the_rule(kind):
    error = kind()

    def look(_):
        raise error

    module = chrc.loads(":- chr_constraint p/1.\n:- chr_python look/1.\nask @ p(X) <=> look(X).")
    s = module.Solver(host=SimpleNamespace(look=look))
    for _ in range(2):
        with pytest.raises(kind):
            s.p(1)
    assert "".join(traceback.format_exception(error)).count("<string>:3: in rule ask") == 1


@pytest.fixture
def run(capsys):
    chrc.load(LEQ)  # a first native build reports its progress
    capsys.readouterr()

    def run(goal, *flags, file=LEQ):
        try:
            status = main(["run", str(file), "--goal", goal, *flags])
        except SystemExit as exit:
            status = exit.code
        return status, *capsys.readouterr()

    return run


def test_the_trace_has_firings_wake_ups_and_undoing(run):
    status, out, err = run("leq(A, B), (A = B, fail ; fail)", "--trace")
    assert (status, out) == (1, "false.\n")
    assert err.splitlines() == [
        "goal  leq(A, B), (A = B, fail ; fail)",
        "wake  leq(A,A) as B = A",
        "fire  same (leq.chr:5) on leq(A,A)",
        "undo  back to the latest choice",
        "undo  the whole goal, which failed",
    ]


def test_the_profile_counts_tries_and_firings(run, default_build):
    status, _, err = run("leq(A, B), leq(B, A), leq(A, A)", "--profile")
    assert status == 0
    assert [line.split()[:3] for line in err.splitlines()] == [
        ["tries", "firings", "rule"],
        ["3", "1", "same"],
        ["2", "1", "cycle"],
        ["2", "0", "chain"],
        ["1", "0", "twice"],
    ]


def test_a_stopped_run_still_has_its_profile(run, plain_build):
    status, _, err = run("leq(a, b), leq(b, c), leq(c, d)", "--profile", "--max-firings", "1")
    assert status == 2
    assert "firings  rule" in err
    assert "error: stopped at the limit of 1 firings; busiest: chain" in err


def test_why_derives_the_answer_or_the_failure(run):
    status, out, _ = run("leq(A, B), leq(B, A)", "--why")
    assert (status, out.splitlines()[:3]) == (0, ["B = A.", "", "B = A  by cycle (leq.chr:6)"])
    status, out, _ = run("leq(1, 2), leq(2, 1)", "--why", "--json")
    assert (status, json.loads(out)["why"]["steps"][0]["rule"]) == (1, "cycle")


@pytest.mark.parametrize(
    "flags", [["--profile", "--native"], ["--why", "--all"], ["--max-firings", "-1"]]
)
def test_flags_that_are_refused(run, flags):
    status, out, err = run("true", *flags)
    assert (status, out) == (2, "")
    assert flags[0] in err


def test_hostile_names_cannot_drive_the_terminal(run, tmp_path, plain_build):
    file = tmp_path / "\x1b[2J.chr"
    file.write_text(":- chr_constraint p/1, q/1.\n'\\e[2J\\n' @ p(X) <=> q(X).\n")
    for flags in (["--trace", "--profile", "--why"], ["--max-firings", "0"]):
        _, out, err = run("p('\\e[2J')", *flags, file=file)
        assert "\\x1b[2J\\n (\\x1b[2J.chr:2)" in err
        assert (out + err).replace("\n", "").isprintable()
