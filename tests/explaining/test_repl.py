"""`chrc repl`, from a script and in a terminal."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pytest

from chrc.cli import main

RULES = r"""
:- chr_constraint p/1, q/1, r/1, s/1, t/1.
join   @ p(X), q(X) ==> r(X).
divide @ s(I) \ t(J) <=> J > 0, K is J + 0, K mod I == 0 | true.
apart  @ r([X|_]) <=> X \= 1, small(X) | true.
sleepy @ s(a) # passive, p(a) <=> true.
r(bad) <=> fail.
small(X) :- X < 10.
"""


class Pipe(list):
    """Standard input. A line that is a function is called instead, as if an editor had saved."""

    def isatty(self):
        return False

    def __iter__(self):
        for line in super().__iter__():
            if callable(line):
                line()
            else:
                yield line


@pytest.fixture
def file(tmp_path):
    (tmp_path / "rules.chr").write_text(RULES)
    return tmp_path / "rules.chr"


@pytest.fixture
def script(file, monkeypatch, capsys):
    def run(lines, *flags):
        monkeypatch.setattr(
            sys, "stdin", Pipe(lines.splitlines(True) if type(lines) is str else lines)
        )
        status = main(["repl", str(file), *flags])
        out, err = capsys.readouterr()
        return status, out.splitlines(), err

    return run


def test_the_store_and_the_variables_last_and_goals_are_numbered(script):
    lines = "% a comment\np(X).\n\nq(Y),\n  Y = X\n:delete 1\n:goals\n:quit\np(never)\n"
    assert script(lines)[:2] == (
        0,
        [
            *("% goal 1", "p(X)."),
            *("% goal 2", "Y = X,", "p(X),", "q(X),", "r(X)."),
            *("Y = X,", "q(X)."),
            "  2  q(Y), Y = X",
        ],
    )


def test_a_failure_is_explained_and_can_be_taken_back(script):
    _, out, _ = script("p(bad)\ns(1)\nq(bad)\n:why\n:delete 1\n")
    assert out[5:] == [
        *("% goal 3", "false."),
        "% the goals to blame: 1, 3. :why explains, and :delete takes one back",
        "false  by rule 5 (rules.chr:7)",
        "└─ r(bad)  by join (rules.chr:3)",
        "   ├─ p(bad)  goal 1",
        "   └─ q(bad)  goal 3",
        *("q(bad),", "s(1)."),
    ]


def test_why_takes_a_variable_or_a_pattern(script):
    _, out, _ = script("X = 1\np(X), q(1)\n:why X\n:why r(_)\n")
    assert out[-5:] == [
        "X = 1  goal 1",
        "r(1)  by join (rules.chr:3)",
        "├─ p(X)  goal 2",
        "├─ q(1)  goal 2",
        "└─ X = 1  goal 1",
    ]


@pytest.mark.parametrize(
    ("goal", "rule", "finding"),
    [
        ("true", "join", "nothing matches head 1, `p(X)`"),
        ("p(1), q(1.0)", "join", "p(1): no partner for head 2, `q(X)` with X = 1"),
        ("p(1), q(1)", "join", "p(1), q(1): it has fired on these already"),
        ("s(2), t(-1)", "divide", "s(2), t(-1): the guard `J > 0` with J = -1 fails"),
        ("s(2), t(-1), t(3)", "divide", "s(2), t(3): the guard `K mod I == 0` with I = 2 fails"),
        ("s(A), t(3)", "divide", "s(A), t(3): the guard `K mod I == 0` with I = A waits"),
        ("r([A])", "apart", "r([A]): the guard `X \\= 1` with X = A waits"),
        ("r([11])", "apart", "r([11]): the guard `small(X)` with X = 11 fails"),
        ("p(a), s(a)", "sleepy", "s(a), p(a): heads and guard hold, but the last head"),
        ("r(1)", "5", "nothing matches head 1, `r(bad)`"),
    ],
)
def test_whynot(script, goal, rule, finding):
    _, answer, _ = script(goal)
    status, out, _ = script(f"{goal}\n:whynot {rule}\n:store\n")
    heading, found, *store = out[len(answer) :]
    assert (status, store) == (0, answer[1:])
    assert heading.startswith(f"rule {rule} (rules.chr:")
    assert found.startswith(f"  {finding}")


def test_reload_runs_the_goals_again_and_survives_a_broken_file(script, file):
    adding = ":- chr_constraint p/1, q/1.\np(X), q(Y) <=> Z is X + Y, p(Z)."
    status, out, err = script(
        [
            *("p(1)", "t(1)", "q(2)"),
            *(lambda: file.write_text("oops("), ":reload", ":goals"),
            *(lambda: file.write_text(adding), ":reload", ":goals"),
        ]
    )
    assert status == 2
    assert out[-6:] == ["  1  p(1)", "  2  t(1)", "  3  q(2)", "p(3).", "  1  p(1)", "  3  q(2)"]
    assert "never closed" in err
    assert "goal 2 is dropped: " in err


def test_trace_shows_what_a_deletion_undoes(script):
    _, out, _ = script("p(1)\nq(1)\n:trace\n:delete 1\n:trace\np(1)\n")
    assert [line for line in out if line.startswith(("undo", "fire"))] == [
        "undo  goal p(1)",
        "undo  join (rules.chr:3) on p(1), q(1)",
    ]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (":stor", "did you mean :store?"),
        (":", "try :help"),
        (":store 1", "takes no argument"),
        (":delete", "write :delete N..."),
        (":delete one", "by their numbers"),
        (":delete 7", "there is no goal 7"),
        (":why", "nothing has failed"),
        (":why Z", "no goal has the variable Z"),
        (":why p(", "never closed"),
        (":why 3", "nothing in the store matches"),
        (":whynot joim", "did you mean join?"),
        (":\x1b[2J", "no command :\\x1b[2J"),
        ("p(\udcff)", "use UTF-8"),
        ("X is Y + 1", "error: "),
        ("p(2), q(2), p(3), q(3)", "limit of 1 firings"),
    ],
)
def test_a_bad_line_gets_a_message_and_uses_no_number(script, line, message):
    status, out, err = script(f"{line}\np(1)\n", "--max-firings", "1")
    assert (status, out) == (2, ["% goal 1", "p(1)."])
    assert message in err


def test_help_names_the_commands(script):
    listed = {line.split()[0] for line in script(":help")[1]}
    assert listed >= {":delete", ":store", ":why", ":whynot", ":reload", ":help"}


class Terminal:
    """A tmux server of its own."""

    def __init__(self, folder):
        self._command = ["tmux", "-u", "-f", os.devnull, "-S", str(Path(folder, "socket"))]

    def tmux(self, *words):
        return subprocess.run([*self._command, *words], capture_output=True, text=True).stdout

    def type(self, *keys, until):
        self.tmux("send-keys", *keys)
        for _ in range(1200):
            if until in (screen := self.tmux("capture-pane", "-p")):
                return screen
            time.sleep(0.05)
        pytest.fail(f"{until!r} did not appear in:\n{screen}")


@pytest.mark.skipif(not shutil.which("tmux"), reason="tmux is not installed")
def test_completion_history_and_keys_in_a_real_terminal(file, tmp_path):
    start = ["env", f"XDG_STATE_HOME={tmp_path}", sys.executable, "-m", "chrc", "repl", str(file)]
    with tempfile.TemporaryDirectory() as folder:  # a socket's path must be short
        terminal = Terminal(folder)
        try:
            terminal.tmux(
                "new-session", "-d", "-y", "60", "sh", "-c", '"$@"; echo =$?; cat', "-", *start
            )
            terminal.type("", until="1 ?-")
            terminal.type("p(1)", "Enter", until="2 ?-")
            terminal.type("Up", until="2 ?- p(1)")
            terminal.type("C-c", until="2 ?- p(1)\n2 ?-")
            terminal.type(":whyn", "Tab", until=":whynot")
            terminal.type(" jo", "Tab", until=":whynot join")
            screen = terminal.type("Enter", until="X = 1\n2 ?-")
            terminal.type("C-d", until="=0")
        finally:
            terminal.tmux("kill-server")
    assert "p(1): no partner for head 2" in screen
    assert "+:whynot join" in (tmp_path / "chrc" / "history").read_text()
