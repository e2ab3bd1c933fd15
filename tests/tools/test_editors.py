"""Highlighting, completion and type checking."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

from chrc.cli import main

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="module")
def lexer():
    return pytest.importorskip("pygments.lexers").get_lexer_for_filename("leq.chr")


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("project")
    assert main([str(ROOT / "handlers/leq.chr"), "-o", str(folder / "leq")]) == 0
    return folder


def test_the_parts_of_a_rule_are_told_apart(lexer):
    text = "r @ p(É) \\ q <=> É mod 2 > 0'a | w('%'). /* a /* b */ c */"
    kinds = {word: str(kind).removeprefix("Token.") for kind, word in lexer.get_tokens(text)}
    expected = {
        "r": "Name.Label",
        "p": "Name.Function",
        "É": "Name.Variable",
        "\\": "Keyword",
        "<=>": "Keyword",
        "mod": "Operator.Word",
        "0'a": "Literal.String.Char",
        "'%'": "Literal.String.Single",
        " c ": "Comment.Multiline",
    }
    assert {word: kinds[word] for word in expected} == expected


def test_every_program_is_highlighted_whole(lexer):
    for path in [*ROOT.glob("handlers/*.chr"), *ROOT.glob("tests/cases/*/*.chr")]:
        text = path.read_text(encoding="utf-8")
        tokens = list(lexer.get_tokens_unprocessed(text))
        assert "".join(word for _, _, word in tokens) == text
        assert [word for _, kind, word in tokens if "Error" in kind] == [], path


def test_completion(project, monkeypatch):
    jedi = pytest.importorskip("jedi")
    monkeypatch.setattr(jedi.settings, "cache_directory", str(project / ".jedi"))

    def script(last):
        text = f"import leq\ns = leq.Solver()\n{last}"
        here = jedi.InterpreterEnvironment()
        return jedi.Script(text, project=jedi.Project(project), environment=here)

    assert {"leq", "leq_2", "get_leq_2", "delete"} <= {c.name for c in script("s.").complete()}
    [signature] = script("s.leq(").get_signatures()
    assert [parameter.name for parameter in signature.params][2:] == ["why"]


def test_type_checking(project):
    pytest.importorskip("mypy")
    lines = [
        "import leq",
        "s = leq.Solver()",
        "ok: bool = s.leq(s.var(), 1, why='a')",
        "s.leq(1)",
        "s.geq(1, 2)",
        "a, b, c = s.get_leq_2()[0]",
    ]
    (project / "use.py").write_text("\n".join(lines))
    command = [sys.executable, "-m", "mypy", "--strict", "use.py"]
    out = subprocess.run(command, cwd=project, capture_output=True, text=True, timeout=300).stdout
    assert re.findall(r"(?m)^(\S+): error", out) == ["use.py:4", "use.py:5", "use.py:6"], out
