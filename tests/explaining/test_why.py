"""Derivations, and the forms that they are written in."""

import json
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest

import chrc
import solvers
from adaptation.states import NAMES, Session
from adaptation.test_differential import walk
from chrc import ChrError, Term
from chrc.handlers import leq
from explaining.problems import SETTINGS, clash, configured, confluent

PICTURE = Path(__file__).parents[2] / "docs" / "derivation.svg"


def labels_in(derivation):
    return {label for step in derivation.steps for label in step.labels}


def texts_in(svg):
    return [each.text for each in ElementTree.fromstring(svg).iterfind(".//{*}text")]


@pytest.mark.parametrize("settings", SETTINGS.values(), ids=SETTINGS)
def test_a_contradiction_names_rules_lines_and_goals(settings):
    assert str(clash(**settings)[0].why()).splitlines() == [
        "false  by unification",
        "├─ C = 2  goal 'high'",
        "├─ C = A  by cycle (leq.chr:6)",
        "│  ├─ leq(C,A)  goal 'guess'",
        "│  └─ leq(A,C)  by chain (leq.chr:8)",
        "│     ├─ leq(A,B)  goal 'spec'",
        "│     └─ leq(B,C)  goal 'review'",
        "└─ A = 1  goal 'low'",
    ]


def test_the_picture_in_the_manual_is_what_a_notebook_shows():
    assert clash()[0].why()._repr_svg_() == PICTURE.read_text("utf-8")


def test_a_shared_part_is_written_once():
    s, _, b, _ = clash()
    text = str(s.why(b))
    assert text.count("by chain") == 1
    assert "[1] C = A  by cycle" in text
    assert "C = A  see [1]" in text


def test_sharing_keeps_an_exponential_proof_small():
    s = solvers.solver(
        "a(+int), b(+int)", "a(N), b(N) <=> N > 0 | M is N - 1, c(M).\nc(M) :- a(M), b(M)."
    )
    s.run("a(200), b(200)", why="start")
    assert len(s.why(Term("a", 0)).steps) == 202


def test_a_derivation_is_a_snapshot():
    s = clash()[0]
    derivation = s.why()
    before = derivation.to_json()
    s.delete("spec", "guess")
    assert derivation.to_json() == before


def test_json():
    s = leq.Solver()
    s.leq("a", "b", why=1)
    s.leq("b", "c", why=("page", 2))
    assert json.loads(s.why(Term("leq", "a", "c")).to_json()) == {
        "complete": True,
        "steps": [
            {"kind": "rule", "conclusion": "leq(a,c)", "premises": [1, 2]}
            | {"rule": "chain", "file": "leq.chr", "line": 8},
            {"kind": "goal", "conclusion": "leq(a,b)", "premises": [], "labels": [1]},
            {"kind": "goal", "conclusion": "leq(b,c)", "premises": [], "labels": ["('page', 2)"]},
        ],
    }


class TestPermanentGoals:
    def test_it_says_that_they_were_not_recorded(self):
        s = leq.Solver()
        s.leq("a", "b")
        s.leq("b", "c", why="x")
        derivation = s.why(Term("leq", "a", "c"))
        assert not derivation.complete
        assert "leq(a,b)  permanent, not recorded" in str(derivation)
        for form in (str(derivation), derivation.to_dot(), derivation.to_svg()):
            assert "record=True" in form

    def test_a_clash_between_them_names_the_last(self):
        s = leq.Solver()
        x = s.var("X")
        s.equal(x, 1)
        s.equal(x, 2)
        assert [step.conclusion for step in s.why().steps] == ["false", "X = 2"]
        assert not s.why().complete

    def test_a_binding_that_a_labelled_goal_clashes_with(self):
        s = leq.Solver()
        x = s.var("X")
        s.equal(x, 1)
        s.equal(x, 2, why="two")
        assert "X = 1  permanent, not recorded" in str(s.why())

    def test_recorded_they_are_leaves_and_still_carry_no_label(self):
        s = leq.Solver(record=True)
        s.run("leq(A, B), leq(B, C), leq(C, A), A = 1, C = 2")
        derivation = s.why()
        leaves = [step.conclusion for step in derivation.steps if not step.premises]
        assert leaves == ["C = 2", "A = 1", "leq(C,A)", "leq(A,B)", "leq(B,C)"]
        assert derivation.complete
        assert s.explanation() == frozenset()


def test_a_binding_from_the_same_text_is_a_premise_only_of_what_came_after_it():
    s = solvers.module("p/1, early/0, late/0", "p(_) ==> early.\np(1) ==> late.").Solver(
        record=True
    )
    s.run("p(X), X = 1")
    assert "X = 1" in str(s.why("late"))
    assert "X = 1" not in str(s.why("early"))


def test_an_unbound_variable_and_a_cyclic_term():
    s = leq.Solver()
    x = s.var("X")
    assert str(s.why(x)) == "X is unbound"
    s.equal(x, Term("f", x), why="loop")
    assert str(s.why(x)) == "X = f(X)  goal 'loop'"


@pytest.mark.parametrize(
    ("subject", "message"),
    [(None, "is consistent"), (Term("leq", 1, 2), "not in the store"), (3, "of type int")],
)
def test_what_cannot_be_asked(subject, message):
    with pytest.raises(ChrError, match=message):
        leq.Solver().why(subject)


def test_a_derivation_100_000_deep():
    s = solvers.solver("n(+int)", "down @ n(N) <=> N > 0 | M is N - 1, n(M).")
    s.n(100_000, why="start")
    derivation = s.why(Term("n", 0))
    assert len(json.loads(derivation.to_json())["steps"]) == 100_001
    text = str(derivation)
    assert text.count("by down") == 100_000
    assert max(map(len, text.splitlines())) < 100
    assert derivation.to_dot().count("->") == 100_000
    assert "more steps are left out" in texts_in(derivation.to_svg())[-1]


@pytest.mark.parametrize("name", ["leq", "gates", "function", "conditions", "modes", "text"])
def test_recorded_random_problems_keep_their_state_and_derive_from_their_support(name):
    module, draw = confluent(name)
    for seed in range(4):
        recorded = configured(module, record=True)
        s = recorded.solver
        for goals in walk(recorded, draw, seed, []):
            assert recorded.state() == Session(module, [goal for goal, _ in goals]).state()
            if not s.consistent:
                assert labels_in(s.why()) == s.explanation()
            variable = recorded.variables[NAMES[seed]]
            derivation = s.why(variable)
            assert labels_in(derivation) == s.support(variable)
            assert all(p > n for n, step in enumerate(derivation.steps) for p in step.premises)


class TestHostileText:
    TEXT = '"]; x [<b>&lt;\\N\n\x1b[2J\u202e'

    class Loud:
        def __repr__(self):
            return TestHostileText.TEXT

    @pytest.fixture
    def derivation(self, tmp_path):
        file = tmp_path / '<i>"&\x1b.chr'
        file.write_text(":- chr_constraint p/2, q/2.\n'</svg>\"\\n\\e' @ p(X, Y) <=> q(X, Y).\n")
        s, loud = chrc.load(file).Solver(), self.Loud()
        x = s.var(self.TEXT)
        s.p(x, loud, why=loud)
        s.equal(x, self.TEXT, why=self.TEXT)
        return s.why(Term("q", x, loud)), s.why(x)

    def lines(self, derivation):
        return {
            text for step in derivation.steps for text in (step.conclusion, step.reason) if text
        }

    def test_in_a_terminal(self, derivation):
        for each in derivation:
            lines = str(each).split("\n")
            assert len(lines) == len(each.steps)
            assert all(map(str.isprintable, lines))

    def test_in_svg(self, derivation):
        for each in derivation:
            tags = {e.tag.partition("}")[2] for e in ElementTree.fromstring(each.to_svg()).iter()}
            assert tags <= {"svg", "g", "title", "rect", "path", "text"}
            for text in texts_in(each.to_svg()):
                assert any(line.startswith(text.removesuffix("...")) for line in self.lines(each))

    def test_in_json(self, derivation):
        rule, binding = (json.loads(each.to_json())["steps"] for each in derivation)
        assert rule[1]["rule"] == '</svg>"\n\x1b'
        assert binding[0]["labels"] == [self.TEXT]

    @pytest.mark.skipif(not shutil.which("dot"), reason="Graphviz is not installed")
    def test_in_graphviz(self, derivation):
        for each in derivation:
            drawn = subprocess.run(
                ["dot", "-Tsvg"], input=each.to_dot().encode(), capture_output=True, check=True
            )
            assert set(texts_in(drawn.stdout)) == self.lines(each)
