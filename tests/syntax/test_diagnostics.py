"""How an error is shown."""

import pickle

from chrc.diagnostics import CompileError, Diagnostic, error
from chrc.syntax.source import Source


def shown(text: str) -> list[str]:
    """The excerpt for an error at the `!` in `text`."""
    return str(error(Source("t", text), text.index("!"), "bad")).split("\n")[1:]


def test_layout() -> None:
    warning = Diagnostic(Source("t.chr", "a.\nb c.\n"), 5, "odd", severity="warning")
    assert str(warning) == "t.chr:2:3: warning: odd\n    b c.\n      ^"


def test_the_caret_allows_for_tabs_and_widths() -> None:
    assert shown("a\t!") == ["    a   !", "        ^"]
    assert shown("中e\u0301!") == ["    中e\u0301!", "       ^"]


def test_a_long_line_is_cut() -> None:
    line, caret = shown("a" * 5000 + "!" + "b" * 5000)
    assert len(line) < 120 and line.index("!") == caret.index("^")


def test_control_characters_are_spelled_out() -> None:
    assert shown("\x1b[2J\u202e!") == ["    \\x1b[2J\\u202e!", " " * 17 + "^"]
    assert "\x1b" not in str(Diagnostic(Source("\x1b", ""), 0, "\x1b"))
    assert str(CompileError("no \x1b")) == "no \\x1b"


def test_several_diagnostics_survive_pickling() -> None:
    first, second = (Diagnostic(Source("t", "ab"), offset, "bad") for offset in (0, 1))
    copy = pickle.loads(pickle.dumps(CompileError(first, second)))
    assert copy.diagnostics == (first, second)
    assert str(copy) == f"{first}\n{second}"
