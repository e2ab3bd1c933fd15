"""`chrc check`, and all of a file's errors at once."""

import os
import re
from pathlib import Path

import pytest

from chrc.cli import main
from tools.checking import DECLARATIONS, messages

PLACE = re.compile(r"^(.+):(\d+):\d+: (error|warning): ", re.MULTILINE)


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_exit_status_and_no_output_files(capsys):
    Path("good.chr").write_text(DECLARATIONS)
    Path("odd.chr").write_text(DECLARATIONS + "a(X) <=> c.")
    Path("bad.chr").write_text(DECLARATIONS + "a(X) <= c.")
    assert main(["check", "--strict", "good.chr"]) == 0
    assert capsys.readouterr() == ("", "")
    assert main(["check", "odd.chr"]) == 0
    assert main(["check", "--strict", "odd.chr"]) == 1
    capsys.readouterr()
    assert main(["check", "bad.chr", "odd.chr", "good.chr"]) == 2
    places = PLACE.findall(capsys.readouterr().err)
    assert places == [("bad.chr", "2", "error"), ("odd.chr", "2", "warning")]
    assert sorted(os.listdir()) == ["bad.chr", "good.chr", "odd.chr"]


def test_compiling_warns_too(capsys):
    Path("odd.chr").write_text(DECLARATIONS + "a(X) <=> c.")
    assert main(["odd.chr"]) == 0
    assert PLACE.findall(capsys.readouterr().err) == [("odd.chr", "2", "warning")]


def test_errors_of_every_stage_come_at_once():
    lines = [
        "a(X) <=> X != 1 | c.",
        "# it's a note",
        "a(X) <=> b(X)).",
        "a(1) <=> missing.",
        "a(2) <=> write(\u201chi\u201d).",
        ":- chr_constraint d(int).",
        "a(X) => b(X).",
        "a(3) <=> b(3",
    ]
    text = DECLARATIONS + "".join(f"b(0) <=> true.\n{line}\n" for line in lines)
    assert [line for line, _ in messages(text)] == list(range(3, 2 * len(lines) + 2, 2))


@pytest.mark.parametrize(
    "broken",
    [
        ":- chr_constraint p/1 q/1.",
        ":- chr_constraint p(int), q/1.",
        "chr_constraint p/1, q/1.",
        ":- chr_constraint p/1. q(X) :- X != 1.",
        ":- chr_type t = a. :- chr_constraint p(+t), q/1.",
    ],
)
def test_a_broken_definition_does_not_make_its_uses_errors(broken):
    found = messages(f"{broken}\np(X) <=> q(X).\nother <=> true.\n")
    assert [line for line, _ in found] == [1, 3]


def test_errors_name_the_included_file(capsys):
    Path("main.chr").write_text(DECLARATIONS + ":- include(part).\na(X) <= c.\n")
    Path("part.chr").write_text("a(X) <= c.\n\nb(X")
    assert main(["check", "main.chr"]) == 2
    places = [place[:2] for place in PLACE.findall(capsys.readouterr().err)]
    assert places == [("part.chr", "1"), ("part.chr", "3"), ("main.chr", "3")]
