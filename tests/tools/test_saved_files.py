"""Files as other editors and systems write them, and as chance mangles them."""

import random
import re
import unicodedata
from pathlib import Path

import pytest

from chrc import ChrError
from chrc.cli import main
from chrc.compiler import compile_source
from chrc.options import Options
from chrc.sat.dimacs import read
from chrc.syntax.source import decode

ROOT = Path(__file__).parents[2]
PROGRAM = "% café\n:- chr_constraint p/1, q/1.\np(X) <=> X > 1 |\n  q(été).\n"
FORMULA = "c café\np cnf 3 3\n1 -2 0\n2 3 0\n-1 -3 0\n"

FORMS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 unmarked": lambda text: text.encode("utf-16-be"),
    "DOS": lambda text: text.replace("\n", "\r\n").encode() + b"\x1a",
    "DOS twice": lambda text: text.replace("\n", "\r\r\n").encode(),
    "classic Mac": lambda text: text.replace("\n", "\r").encode(),
    "no last line end": lambda text: text.rstrip().encode(),
    "tabs": lambda text: text.replace(" ", "\t").encode(),
    "no-break spaces": lambda text: text.replace(" ", "\xa0").encode(),
}


@pytest.mark.parametrize("save", FORMS.values(), ids=FORMS)
def test_each_form_gives_the_clean_result(save, tmp_path, capsys):
    (tmp_path / "p.chr").write_bytes(save(PROGRAM))
    assert main(["run", str(tmp_path / "p.chr"), "-g", "p(2)"]) == 0
    assert capsys.readouterr() == ("q(été).\n", "")
    (tmp_path / "f.cnf").write_bytes(save(FORMULA))
    assert read(str(tmp_path / "f.cnf")).clauses == [[1, -2], [2, 3], [-1, -3]]


@pytest.mark.parametrize(
    ("command", "data", "message"),
    [
        ("check", PROGRAM.encode("cp1252"), ":1:6: .*save the file as UTF-8"),
        ("check", PROGRAM.replace("été", "\u2018a\u2019").encode(), ":4:5: .*curly quote"),
        ("sat", FORMULA.replace("-", "\u2212").encode(), ":3: .*is a dash"),
        ("sat", FORMULA.replace("2 0", "2\xa00").encode("cp1252"), ":3: .*legacy code page"),
    ],
    ids=["code page", "quotes", "minus", "space in a code page"],
)
def test_an_ambiguous_form_gets_its_cause(command, data, message, tmp_path, capsys):
    (tmp_path / "file").write_bytes(data)
    assert main([command, str(tmp_path / "file")]) == 2
    assert re.search(message, capsys.readouterr().err)


@pytest.mark.parametrize("form", ["NFC", "NFD"])
def test_accents_in_file_names(form, tmp_path, capsys):
    name = unicodedata.normalize(form, "règles à moi")
    (tmp_path / f"{name}.chr").write_text(PROGRAM + "q(X) <=> true.", encoding="utf-8")
    (tmp_path / "main.chr").write_text(f":- include('{name}').", encoding="utf-8")
    assert main([str(tmp_path / "main.chr")]) == 0
    assert f"{name}.chr:5:3: warning" in capsys.readouterr().err
    (tmp_path / f"{name}.cnf").write_text(FORMULA, encoding="utf-8")
    assert main(["sat", str(tmp_path / f"{name}.cnf")]) == 10


def mutated(data, rng):
    """Mostly whole tokens change, so that many mutants get past the reader to the later stages."""
    pieces = re.findall(rb"\w+|[-+*/\\<>=:]+|.", data, re.DOTALL)
    words = [index for index, piece in enumerate(pieces) if piece.isalnum()]
    for _ in range(rng.randint(1, 3)):
        here, there = rng.randrange(len(pieces)), rng.randrange(len(pieces))
        match rng.randrange(8):
            case 0:
                pieces[here] = rng.randbytes(1)
            case 1:
                pieces[here] = b""
            case 2:
                pieces[here] += b"".join(pieces[there : there + 8])
            case 3:
                pieces[here], pieces[there] = pieces[there], pieces[here]
            case _:
                odd = rng.choice([b"_", b"[]", b"0", b"-1", b"1.5", b'"s"', b"!", b"f(X)", b"fail"])
                pieces[rng.choice(words)] = rng.choice([odd, pieces[rng.choice(words)]])
    return b"".join(pieces)


def compiles(data):
    """Whether it becomes valid Python. If not, it must be refused with a place."""
    try:
        files, warnings = compile_source(decode("m.chr", data), Options(), pretty=False)
    except ChrError as error:
        assert re.match(r"m.chr:\d+:\d+: error: ", str(error))
        return False
    assert all(re.match(r"m.chr:\d+:\d+: warning: ", str(each)) for each in warnings)
    for name, text in files.items():
        compile(text, name, "exec")
    return True


def test_mutated_programs():
    paths = [*ROOT.glob("tests/cases/*/*.chr"), *ROOT.glob("benchmarks/programs/*.chr")]
    samples = [re.sub(rb"(?m)^%.*\n", b"", path.read_bytes()) for path in sorted(paths)]
    rng = random.Random(1)
    outcomes = [compiles(mutated(rng.choice(samples), rng)) for _ in range(200)]
    assert set(outcomes) == {True, False}


def test_mutated_formulas(tmp_path):
    rng, statuses = random.Random(1), set()
    for _ in range(200):
        (tmp_path / "m.cnf").write_bytes(mutated(FORMULA.encode(), rng))
        statuses.add(main(["sat", str(tmp_path / "m.cnf")]))
    assert {2, 10} <= statuses <= {2, 10, 20}
