"""The command line, and what it says about bad input."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

import chrc
from chrc.cli import main

LEQ = """\
:- chr_constraint leq/2.
same  @ leq(X, X) <=> true.
cycle @ leq(X, Y), leq(Y, X) <=> X = Y.
"""
SMALL = ":- chr_constraint p/1.\n"


class Result(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("leq.chr").write_text(LEQ)
    Path("small.chr").write_text(SMALL)

    def run(*words):
        try:
            status = main(words)
        except SystemExit as exit:
            status = exit.code
        return Result(status, *capsys.readouterr())

    return run


def contents(folder):
    files = sorted(path for path in Path(folder).rglob("*") if path.is_file())
    return {str(path.relative_to(folder)): path.read_bytes() for path in files}


class TestUsage:
    def test_version(self, command):
        assert command("--version") == (0, f"chrc {chrc.__version__}\n", "")

    @pytest.mark.parametrize("words", [["--help"], ["run", "--help"], ["compile", "-h"]])
    def test_help(self, command, words):
        status, out, _ = command(*words)
        assert (status, out[:11]) == (0, "usage: chrc")

    @pytest.mark.parametrize(
        "words",
        [[], ["run", "leq.chr"], ["--nonsense"], ["leq.chr", "small.chr", "-o", "out"], ["."]],
    )
    def test_wrong_usage(self, command, words):
        status, out, err = command(*words)
        assert (status, out) == (2, "")
        assert "error" in err

    @pytest.mark.parametrize("words", [["gone.chr"], ["run", "gone.chr", "--goal", "true"]])
    def test_a_missing_file(self, command, words):
        status, _, err = command(*words)
        assert status == 2
        assert "gone.chr" in err


class TestBadInput:
    @pytest.mark.parametrize(
        ("line", "culprit", "cause"),
        [
            ("leq(X, Y) <=> X = ].", "]", ""),
            ("leq(X, Y) <=> leg(Y, X).", "leg", "leq/2"),
            ("lequ(X, X) <=> true.", "lequ", "leq/2"),
            ("leq(X, X) <=> leq(X).", "leq(X)", "leq/2"),
            ("leq(X, Y) <=> leq(Y, X) | true.", "leq(Y", "guard"),
            (r"leq(X, Y) <=> \+ leq(Y, X) | true.", "leq(Y", "guard"),
        ],
    )
    def test_the_message_points_at_the_mistake(self, command, line, culprit, cause):
        Path("leq.chr").write_text(f"{LEQ}{line}\n")
        status, out, err = command("leq.chr")
        assert (status, out) == (2, "")
        column = line.index(culprit)
        heading, shown, caret = err.splitlines()[:3]
        assert heading.startswith(f"leq.chr:4:{column + 1}:")
        assert cause in heading
        assert caret.index("^") == shown.index(line) + column
        assert not Path("leq").exists()

    def test_an_earlier_build_stays(self, command):
        command("small.chr")
        before = contents("small")
        Path("small.chr").write_text(SMALL + "p(")
        assert command("small.chr").status == 2
        assert contents("small") == before

    def test_one_bad_file_does_not_stop_the_others(self, command):
        Path("bad.chr").write_text("p(")
        assert command("bad.chr", "small.chr").status == 2
        assert Path("small/__init__.py").exists()

    @pytest.mark.parametrize(
        ("encoding", "newline"),
        [("utf-8-sig", "\n"), ("utf-8", "\r\n"), ("utf-16", "\r\n"), ("utf-16-be", "\n")],
    )
    def test_encodings_compile_as_clean_files_do(self, command, encoding, newline):
        text = SMALL + "p('é') <=> true.\n"
        Path("small.chr").write_text(text, encoding="utf-8")
        command("small.chr", "-o", "clean")
        Path("small.chr").write_text(text, encoding=encoding, newline=newline)
        assert command("small.chr") == (0, "", "")
        assert contents("small") == contents("clean")

    @pytest.mark.parametrize("name", ["types", "my-rules", "class"])
    def test_a_name_that_python_cannot_use(self, command, name):
        Path(f"{name}.chr").write_text(SMALL)
        assert "-o" in command(f"{name}.chr").err
        assert not Path("types").exists()
        before = sys.modules.get(name)
        assert chrc.load(f"{name}.chr").Solver().p(1)
        assert sys.modules.get(name) is before

    def test_control_characters_do_not_reach_the_terminal(self, command):
        Path("bad.chr").write_text(SMALL + "p(_) <=> '\x1b[2J'(1).\n")
        status, _, err = command("bad.chr")
        assert status == 2
        assert "\x1b" not in err


class TestCompile:
    def test_the_package_goes_beside_the_source_or_where_asked(self, command):
        Path("src").mkdir()
        shutil.move("small.chr", "src")
        assert command("src/small.chr") == (0, "", "")
        assert command("compile", "src/small.chr", "-o", "deep/er/out") == (0, "", "")
        assert contents("src/small") == contents("deep/er/out") != {}

    def test_output_depends_on_neither_folder_nor_hash_seed(self, command, tmp_path):
        command("leq.chr")
        subprocess.run(
            [sys.executable, "-m", "chrc", tmp_path / "leq.chr", "-o", "other"],
            env={**os.environ, "PYTHONHASHSEED": "7"},
            check=True,
        )
        assert contents("leq") == contents("other")

    @pytest.mark.parametrize("name", ["small", "small/__init__.py", "small/p_1.py"])
    def test_a_foreign_file_is_never_replaced(self, command, name):
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_text("mine = 1\n")
        before = contents(".")
        status, _, err = command("small.chr")
        assert status == 2
        assert name in err
        assert contents(".") == before

    def test_a_source_without_a_suffix_is_not_replaced(self, command):
        Path("rules").write_text(SMALL)
        assert command("rules").status == 2
        assert Path("rules").read_text() == SMALL

    def test_stale_modules_go_and_foreign_files_stay(self, command):
        command("small.chr")
        Path("small/notes.py").write_text("mine = 1\n")
        Path("small.chr").write_text(":- chr_constraint q/1.\n")
        command("small.chr")
        command("small.chr", "-o", "fresh")
        assert contents("small") == {**contents("fresh"), "notes.py": b"mine = 1\n"}

    @pytest.mark.parametrize("failing", [0, 3, 8])
    def test_a_failed_write_leaves_the_earlier_build(self, command, monkeypatch, failing):
        command("small.chr")
        before = contents("small")
        Path("small.chr").write_text(":- chr_constraint q/1.\n")
        calls = iter(range(100))
        replace = os.replace

        def unreliable(*arguments):
            if next(calls) == failing:
                raise OSError(28, "No space left on device")
            replace(*arguments)

        monkeypatch.setattr(os, "replace", unreliable)
        status, _, err = command("small.chr")
        assert status == 2
        assert "No space" in err
        assert contents("small") == before

    @pytest.mark.parametrize("ahead", [0, 3600])
    def test_the_package_is_newer_than_its_source(self, command, ahead):
        command("small.chr")
        changed = Path("small/__init__.py").stat().st_mtime + ahead
        os.utime("small.chr", (changed, changed))
        command("small.chr")
        assert Path("small/__init__.py").stat().st_mtime_ns > Path("small.chr").stat().st_mtime_ns

    @pytest.mark.skipif(not shutil.which("make"), reason="needs make")
    def test_a_pattern_rule_in_make(self, command):
        Path("Makefile").write_text(f"%/__init__.py: %.chr\n\t'{sys.executable}' -m chrc $<\n")
        statuses = [
            subprocess.run(["make", flag, "small/__init__.py"], check=False).returncode
            for flag in ("-q", "-s", "-q")
        ]
        assert statuses == [1, 0, 0]


class TestRun:
    def test_it_prints_bindings_and_store(self, command):
        result = command("run", "leq.chr", "--goal", "leq(A, B), leq(B, A), leq(A, 'x y')")
        assert result == (0, "B = A,\nleq(A,'x y').\n", "")
        assert not Path("leq").exists()

    def test_json(self, command):
        goal = "leq(A, B), leq(B, A), leq(A, _), _Hidden = 1"
        status, out, _ = command("run", "leq.chr", "--goal", goal, "--json")
        assert status == 0
        assert json.loads(out) == {
            "consistent": True,
            "bindings": {"B": "A"},
            "store": ["leq(A,_G1)"],
            "output": "",
        }

    def test_a_cyclic_answer(self, command):
        assert command("run", "leq.chr", "--goal", "X = f(X)").out == "X = f(X).\n"

    def test_failure_exits_with_1(self, command):
        assert command("run", "leq.chr", "--goal", "leq(1, 2), leq(2, 1)") == (1, "false.\n", "")
        status, out, _ = command("run", "leq.chr", "--goal", "fail", "--json")
        assert (status, json.loads(out)["consistent"]) == (1, False)

    @pytest.mark.parametrize("goal", ["leq(", "leg(1, 2)", "X is 1 / 0", "X is Y", ""])
    def test_an_error_exits_with_2(self, command, goal):
        status, out, err = command("run", "leq.chr", "--goal", goal, "--json")
        assert (status, out) == (2, "")
        assert "error" in err

    def test_a_run_time_error_names_the_rule(self, command):
        Path("small.chr").write_text(SMALL + "invert @ p(X) <=> _ is 1 / X.\n")
        status, _, err = command("run", "small.chr", "--goal", "p(0)")
        assert status == 2
        assert re.search(r"small.chr:2.*invert.*zero", err)

    def test_warnings_stay_out_of_the_json(self, command):
        Path("small.chr").write_text(SMALL + "p(X) <=> X mod 2 == 0 | true.\n")
        _, out, err = command("run", "small.chr", "--goal", "p(2)", "--json")
        assert json.loads(out)["store"] == []
        assert "warning" in err


def test_a_runaway_recursion_ends_in_an_error(tmp_path, plain_build):
    resource = pytest.importorskip("resource")
    program = tmp_path / "runaway.chr"
    program.write_text(":- chr_constraint c/1.\ndown @ c(N) <=> M is N + 1, c(M), M > 0.\n")
    done = subprocess.run(
        [sys.executable, "-m", "chrc", "run", program, "--goal", "c(0)"],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (600_000_000,) * 2),
        capture_output=True,
        text=True,
    )
    assert done.returncode == 2
    assert done.stderr.startswith("error: runaway.chr:2: in rule down: the recursion is too deep")


def test_a_misspelt_command_is_named(capsys):
    with pytest.raises(SystemExit):
        main(["chek", "leq.chr"])
    assert "did you mean check?" in capsys.readouterr().err
