"""The examples give the known answers."""

import itertools
import runpy
import sys
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.fixture
def run(monkeypatch, capsys):
    def run(name, *arguments):
        monkeypatch.setattr(sys, "argv", [name, *arguments])
        names = runpy.run_path(str(EXAMPLES / f"{name}.py"), run_name="__main__")
        return capsys.readouterr().out.splitlines(), names

    return run


def test_send_more(run):
    assert run("send_more")[0] == ["9567 + 1085 = 10652"]


@pytest.mark.parametrize(("n", "count"), [(8, 92), (10, 724)])
def test_queens(run, n, count):
    [line], _ = run("all_queens", str(n))
    assert line.startswith(f"{count} solutions")


@pytest.mark.parametrize(("n", "length"), [(7, 25), (8, 34)])
def test_golomb(run, n, length):
    [line], _ = run("golomb", str(n))
    head, _, tail = line.partition(":")
    marks = [int(mark) for mark in tail.split()]
    distances = [b - a for a, b in itertools.combinations(marks, 2)]
    assert (head, len(marks), max(distances)) == (f"length {length}", n, length)
    assert len(set(distances)) == len(distances)


def test_sudoku(run):
    lines, names = run("sudoku")
    rows = [line.split() for line in lines]
    corners = itertools.product((0, 3, 6), repeat=2)
    boxes = [[cell for row in rows[r : r + 3] for cell in row[c : c + 3]] for r, c in corners]
    for unit in *rows, *zip(*rows, strict=True), *boxes:
        assert sorted(unit) == list("123456789")
    cells = itertools.chain(*rows)
    assert all(given in (".", cell) for given, cell in zip(names["HARD"], cells, strict=True))


def test_map_colouring(run):
    (*lines, too_few), names = run("map_colouring")
    colours = dict(line.split(": ") for line in lines)
    assert all(colours[a] != colours[b] for a, b in names["PAIRS"])
    assert "Argentina/Bolivia" in too_few


def test_timetable(run):
    lines, _ = run("timetable")
    assert lines[:6] == [
        "These wishes clash:",
        "  algebra in the morning",
        "  biology before algebra",
        "  French in the morning",
        "  chemistry next to biology",
        "Dropping: chemistry next to biology",
    ]
    assert (len(lines), lines[-1]) == (13, "15:00  drama")
