"""Native builds. One program has all that these tests need, for each build takes seconds.

`make test-native` runs the whole suite on native solvers.
"""

import os
import signal
import subprocess
import sys
import threading
import time
import uuid
from types import SimpleNamespace

import pytest

import chrc
from chrc import ChrError, String, Term, Var
from chrc.cli import main
from chrc.native import build
from chrc.native.toolchain import require_tools

pytestmark = pytest.mark.xdist_group("native")

PROGRAM = """\
:- chr_constraint leq/2, sum(+int, ?), power(+int, +int, ?), spin(+int), note/1, divide/2, pick/1.
:- chr_python notify/1.
same  @ leq(X, X) <=> true.
cycle @ leq(X, Y), leq(Y, X) <=> X = Y.
twice @ leq(X, Y) \\ leq(X, Y) <=> true.
chain @ leq(X, Y), leq(Y, Z) ==> leq(X, Z).
sum(0, S) <=> S = 0.
sum(N, S) <=> M is N - 1, sum(M, R), S is R + N.
power(0, P, R) <=> R = P.
power(N, P, R) <=> M is N - 1, Q is 3 * P, power(M, Q, R).
spin(N) <=> spin(N).
note(X) ==> notify(X).
share @ divide(A, B) <=> _ is A // B.
pick(X) <=> member(X, [1, 2, 3]).
:- chr_constraint runaway/1.
runaway(N) <=> M is N + 1, runaway(M), M > 0.
count(0, N) :- !, N = 0.
count(K, N) :- J is K - 1, count(J, M), N is M + 1.
loop :- loop.
"""


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    try:
        require_tools()
    except ChrError as error:
        pytest.skip(str(error))
    path = tmp_path_factory.mktemp("native") / "everything.chr"
    path.write_text(PROGRAM)
    return path


@pytest.fixture
def log():
    return []


@pytest.fixture
def s(source, log):
    def notify(x):
        log.append(x)
        return lambda: log.remove(x)

    return chrc.load(source, native=True).Solver(host=SimpleNamespace(notify=notify))


def test_it_is_compiled(s):
    assert not sys.modules[type(s._store).__module__].__file__.endswith(".py")


def test_it_explains_and_retracts(s):
    a, b, c = s.var("A"), s.var("B"), s.var("C")
    s.leq(a, b, why="spec")
    s.leq(b, c, why="review")
    s.leq(c, a, why="guess")
    s.equal(a, 1, why="low")
    assert not s.equal(c, 2, why="high")
    assert s.explanation() == {"spec", "review", "guess", "low", "high"}
    assert s.delete("guess")
    assert (s.value(a), s.value(c)) == (1, 2)


def test_terms_are_the_usual_classes(s):
    x = s.var()
    assert type(x) is Var
    s.leq(Term("f", [1, String("s")]), x)
    assert s.constraints() == [Term("leq", Term("f", [1, String("s")]), x)]


def test_host_actions_are_undone(s, log):
    s.note(7, why="seven")
    assert log == [7]
    s.delete("seven")
    assert log == []


def test_choice_and_the_library(s):
    assert [answer["X"] for answer in s.answers("pick(X), X > 1")] == [2, 3]
    assert s.run("findall(X, pick(X), _L), sum_list(_L, N)")["N"] == 6


def test_integers_have_no_limit(s):
    assert s.run("power(100, 1, R)")["R"] == 3**100


def test_an_error_names_its_rule(s):
    with pytest.raises(ChrError, match=r"everything\.chr:13: in rule share: division by zero"):
        s.divide(1, 0)


@pytest.mark.parametrize(("goal", "value"), [("sum", 500_000_500_000), ("count", 1_000_000)])
def test_recursion_a_million_deep_in_any_thread(s, goal, value):
    results = []
    thread = threading.Thread(target=lambda: results.append(s.run(f"{goal}(1000000, N)")))
    thread.start()
    thread.join()
    assert results == [{"N": value}]


@pytest.fixture
def command(s, source, tmp_path):
    host = tmp_path / "host.py"
    host.write_text("def notify(x):\n    print('running', flush=True)\n")
    return [sys.executable, "-m", "chrc", "run", "--native", source, "--host", host, "--goal"]


@pytest.mark.parametrize("goal", ["runaway(0)", "count(-1, _)"])
def test_a_runaway_recursion_ends_in_an_error(command, goal):
    resource = pytest.importorskip("resource")
    done = subprocess.run(
        [*command, goal],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (600_000_000,) * 2),
        capture_output=True,
        text=True,
    )
    assert done.returncode == 2
    assert "the recursion is too deep" in done.stderr


@pytest.mark.parametrize("goal", ["spin(1)", "loop", "between(1, inf, _), fail"])
def test_ctrl_c_stops_an_endless_loop(command, goal):
    with subprocess.Popen(
        [*command, f"note(1), {goal}"],
        stdout=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    ) as process:
        try:
            assert process.stdout.readline() == "running\n"
            time.sleep(0.1)  # to be past the host's function, which would notice by itself
            process.send_signal(signal.SIGINT)
            assert process.wait(60) == 130
        finally:
            process.kill()


def test_a_package_carries_its_build_and_falls_back_without_it(s, source, tmp_path):
    package = tmp_path / "everything"
    script = (
        "import everything, sys, types\n"
        "s = everything.Solver(host=types.SimpleNamespace(notify=print))\n"
        "print(s.leq(1, 1), sys.modules[type(s._store).__module__].__file__.endswith('.so'))\n"
        "print('chrc' in sys.modules)"
    )

    def run():
        command = [sys.executable, "-c", script]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
        return done.stdout.split(), "runs as plain Python" in done.stderr

    assert main(["--native", str(source), "-o", str(package)]) == 0
    assert run() == (["True", "True", "False"], False)
    for library in package.rglob("store.*.so"):
        library.unlink()
    assert run() == (["True", "False", "False"], True)
    assert main([str(source), "-o", str(package)]) == 0
    assert not (package / "_native").exists()


def test_a_build_shows_progress_and_is_cached(s, tmp_path):
    source = tmp_path / "fresh.chr"
    name = f"n{uuid.uuid4().hex}"  # the cache may outlast the run
    source.write_text(f":- chr_constraint name/1.\nname(X) <=> X = {name}.\n")
    command = [sys.executable, "-m", "chrc", "run", "--native", source, "--goal", "name(X)"]
    blank = {"CC": "", "MYPYC_OPT_LEVEL": " "} | dict(os.environ)
    first = subprocess.run(command, capture_output=True, text=True, env=blank)
    second = subprocess.run(command, capture_output=True, text=True)
    assert first.stdout == second.stdout == f"X = {name}.\n"
    assert first.stderr == f"chrc: compiling {source} to native code\n"
    assert second.stderr == ""


@pytest.mark.parametrize(("name", "value"), [("MYPYC_OPT_LEVEL", "1"), ("CFLAGS", "-DOTHER")])
def test_other_settings_get_other_builds(source, monkeypatch, name, value):
    monkeypatch.setattr(build, "cached_folder", lambda name, _build: name)
    usual = build.runtime_folder.__wrapped__()
    monkeypatch.setenv(name, value)
    assert build.runtime_folder.__wrapped__() != usual


@pytest.mark.parametrize("compiler", ["no-such-compiler", "'no-such-compiler"])
def test_without_a_c_compiler_it_says_what_to_install(source, monkeypatch, compiler):
    monkeypatch.setenv("CC", compiler)
    with pytest.raises(ChrError, match=r"no-such-compiler.*apt-get install gcc"):
        require_tools()
