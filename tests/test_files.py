"""Programs in several files, Prolog files, and the options of `chrc run` that go with them."""

import json
import shutil
import subprocess
import sys
import warnings
from pathlib import Path

import pytest

import chrc
from chrc.cli import main

HEAD = ":- chr_constraint p/1, q/1.\n"
RULE = "p(X) <=> double(X, Y), q(Y).\n"
DOUBLE = "double(X, Y) :- Y is 2 * X.\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(name, text):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_text(text)
    return Path(name)


def result(program, goal="p(2)"):
    s = chrc.load(program).Solver()
    s.run(goal)
    return sorted(map(str, s.constraints()))


def python(*words):
    return subprocess.run([sys.executable, *words], capture_output=True, text=True, check=False)


@pytest.mark.parametrize(
    "directive",
    [
        "include(util)",
        "include('util.pl')",
        'ensure_loaded("util")',
        "use_module(util)",
        "use_module(util, [double/2])",
        "consult(util)",
        "[util]",
        "use_module('./util')",
        "use_module(library(lists)), ensure_loaded(util)",
    ],
)
def test_a_neighbouring_file_is_loaded(directive):
    write("util.pl", DOUBLE)
    assert result(write("main.chr", f"{HEAD}:- {directive}.\n{RULE}")) == ["q(4)"]


def test_a_file_is_found_from_the_one_that_names_it():
    write("lib/outer.pl", ":- ensure_loaded(inner).\n")
    write("lib/inner.pl", DOUBLE)
    assert result(write("main.chr", f"{HEAD}:- ensure_loaded(lib/outer).\n{RULE}")) == ["q(4)"]


def test_files_that_load_each_other_are_loaded_once():
    write("util.pl", ":- ensure_loaded(main).\nn(1).\n")
    program = write("main.pl", f"{HEAD}:- ensure_loaded(util).\n:- use_module(util).\nn(2).\n")
    assert result(program, "findall(N, n(N), L), q(L)") == ["q([1,2])"]


def test_a_module_exports_operators_and_answers_to_its_name():
    write("util.pl", ":- module(util, [twice/2, op(700, xfx, twice)]).\nY twice X :- Y is 2 * X.")
    program = write("main.chr", f"{HEAD}:- use_module(util).\np(X) <=> util:(Y twice X), q(Y).")
    assert result(program, "user:p(2), X twice 4, q(X)") == ["q(4)", "q(8)"]


def test_modules_keep_their_private_helpers_apart():
    write("util.pl", ":- module(util, [double/2]).\ndouble(X, Y) :- k(K), Y is K * X.\nk(2).\n")
    program = write("main.pl", f"{HEAD}:- use_module(util).\n{RULE}k(7).\n")
    assert result(program, "k(X), p(X)") == ["q(14)"]


def test_a_change_to_an_included_file_is_seen():
    program = write("main.chr", f"{HEAD}:- include(util).\n{RULE}")
    write("util.pl", DOUBLE)
    assert result(program) == ["q(4)"]
    write("util.pl", "double(X, X + X).\n")
    assert result(program) == ["q(2+2)"]


def test_a_package_needs_none_of_its_sources():
    write("source/util.pl", DOUBLE)
    write("source/main.pl", f"{HEAD}:- include(util).\n{RULE}")
    assert main(["source/main.pl", "-o", "built"]) == 0
    shutil.rmtree("source")
    done = python("-c", "import built; print(built.Solver().run('double(2, X)'))")
    assert done.stdout == "{'X': 4}\n", done.stderr


@pytest.mark.parametrize("mistake", ["broken(X :- true.", "r(X) <=> q(X).", ":- op(x, xfx, y)."])
def test_an_error_names_the_included_file_and_its_line(mistake):
    write("util.pl", f"{DOUBLE}\n{mistake}\n")
    with pytest.raises(chrc.ChrError, match=r"util\.pl:3:"):
        chrc.load(write("main.chr", f"{HEAD}:- include(util).\n{RULE}"))


def test_lines_after_an_include_keep_their_numbers():
    write("util.pl", DOUBLE * 5)
    with pytest.raises(chrc.ChrError, match=r"main\.chr:3:10"):
        chrc.load(write("main.chr", f"{HEAD}:- include(util).\np(X) <=> unknown(X).\n"))


def test_a_missing_file_is_an_error():
    with pytest.raises(chrc.ChrError, match=r"main\.chr:2:"):
        chrc.load(write("main.chr", f"{HEAD}:- include(absent).\n"))


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("main.pl", "p(1) <=> unknown(1)."),
        ("main.pl", "p(1) <=> unknown(1) | true."),
        ("main.pl", "p(1) <=> _ is unknown(1)."),
        ("main.chr", "p(1) <=> h. h :- unknown(1)."),
    ],
)
def test_an_unknown_call_warns_and_is_an_error_when_reached(name, text):
    with pytest.warns(Warning, match=r"main\.\w+:2:.*unknown"):
        s = chrc.load(write(name, HEAD + text)).Solver()
    assert s.p(2)
    with pytest.raises(chrc.ChrError, match="unknown"):
        s.p(1)


@pytest.mark.parametrize("directive", ["write(ran)", "initialization(write(ran))"])
def test_compiling_runs_no_directive(directive, capsys):
    assert main([str(write("main.pl", f"{HEAD}:- {directive}.\n"))]) == 0
    assert "ran" not in capsys.readouterr().out.split()


@pytest.mark.parametrize("goal", ["shell('touch made')", "open(made, write, _)", "tell(made)"])
def test_a_program_has_no_shell_and_no_files(goal):
    with warnings.catch_warnings(action="ignore"), pytest.raises(chrc.ChrError):
        result(write("main.pl", f"{HEAD}p(_) <=> {goal}.\n"))
    assert not Path("made").exists()


def test_all_prints_each_solution_with_its_store_and_output(capsys):
    write("main.chr", HEAD + "p(X) <=> member(X, [1, 2]), write(X), q(X).")
    assert main(["run", "main.chr", "--goal", "p(X)", "--all", "--json"]) == 0
    assert [json.loads(line) for line in capsys.readouterr().out.splitlines()] == [
        {"consistent": True, "bindings": {"X": n}, "store": [f"q({n})"], "output": n} for n in "12"
    ]
    assert main(["run", "main.chr", "--goal", "p(3)", "--all"]) == 1


def test_host_names_a_module(capsys):
    write("main.chr", HEAD + ":- chr_python hypot/2.")
    words = ["run", "main.chr", "--goal", "X is hypot(3, 4)"]
    assert main([*words, "--host", "math"]) == 0
    assert "X = 5.0" in capsys.readouterr().out
    assert [main([*words, *more]) for more in ([], ["--host", "json"], ["--host", "no"])] == [2] * 3


def test_a_host_in_the_current_folder_that_raises_gives_status_2():
    write("main.chr", HEAD + ":- chr_python boom/1.")
    write("mine.py", "def boom(x):\n    raise ValueError('no good')\n")
    done = python("-P", "-m", "chrc", "run", "main.chr", "--goal", "boom(1)", "--host", "mine")
    assert done.returncode == 2
    assert "no good" in done.stderr


@pytest.mark.parametrize(
    ("first", "second", "taken"),
    [
        ("true", "true", 1),
        ("fail", "\\+ false", 2),
        ("current_prolog_flag(dialect, yap)", "fail", 3),
    ],
)
def test_conditional_compilation_takes_one_branch(first, second, taken):
    branches = f""":- if({first}). k(1).
        :- elif({second}). :- if(fail). k(0). :- else. k(2). :- endif.
        :- else. k(3).
        :- endif."""
    s = chrc.loads(branches).Solver()
    assert s.run("findall(_K, k(_K), L)")["L"] == [taken]


@pytest.mark.parametrize("text", [":- if(true).", ":- else.", ":- endif."])
def test_conditional_compilation_must_balance(text):
    with pytest.raises(chrc.ChrError, match=r"<string>:1:1: .*if"):
        chrc.loads(text)
