"""The type checker and the configurator."""

import random
import runpy
from pathlib import Path
from types import SimpleNamespace

import pytest

EXAMPLES = Path(__file__).parents[1] / "examples"


def script(name):
    return SimpleNamespace(**runpy.run_path(str(EXAMPLES / name)))


@pytest.fixture(scope="module")
def typer():
    return script("type_checker.py")


@pytest.fixture(scope="module")
def shop():
    return script("configurator.py")


@pytest.fixture
def bicycle(shop):
    return shop.Configurator(shop.FEATURES, shop.CATALOGUE)


def test_the_readme_lists_every_example():
    readme = (EXAMPLES / "README.md").read_text(encoding="utf-8")
    names = [path.name for pattern in ("*.py", "*.chr") for path in EXAMPLES.glob(pattern)]
    assert [name for name in names if f"]({name})" not in readme] == []


def test_the_checker_underlines_a_clash_and_recovers(typer, capsys):
    typer.main()
    before, broken, mended = (part.splitlines() for part in capsys.readouterr().out.split("\n\n"))
    assert before == [
        "limit: int",
        "twice: (int -> int) -> int -> int",
        "capped: int -> int",
        "answer: int",
    ]
    assert broken[2:] == [
        "capped = lambda n: limit if n > limit else n",
        "                            ^^^^^^^^^",
        "capped = lambda n: limit if n > limit else n",
        "                                ^^^^^",
        "limit = True",
        "        ^^^^",
    ]
    assert mended[1:] == before


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("1 == 2", "bool"),
        ("lambda x: lambda y: x", "t1 -> t2 -> t1"),
        ("lambda it: it + 1", "int -> int"),
        ("lambda n: 1 if n < 1 else n * it(n - 1)", "int -> int"),
    ],
)
def test_inferred_types(typer, source, expected):
    checker = typer.Checker()
    assert checker.define("it", source)
    assert checker.type_of("it") == expected


@pytest.mark.parametrize(
    ("source", "blamed"),
    [
        ("(1 + 2) * True", ["(1 + 2) * True", "True"]),
        ("lambda é: é + True", ["é + True", "True"]),
        ("lambda f: f(f)", ["f", "f(f)", "f"]),
        ("lambda x: it", ["lambda x: it", "it"]),
    ],
)
def test_blamed_expressions(typer, source, blamed):
    checker = typer.Checker()
    assert not checker.define("it", source)
    assert [source[place.start : place.end] for place in checker.clash()] == blamed


def test_an_edit_outside_the_language_changes_nothing(typer):
    checker = typer.Checker()
    checker.define("it", "1")
    with pytest.raises(SyntaxError, match="not in the language: 1 / 2"):
        checker.define("it", "True == 1 / 2")
    assert checker.type_of("it") == "int"


def test_checking_after_edits_agrees_with_checking_afresh(typer):
    sources = ["1", "True", "a", "b + 1", "a == c", "a(b)", "c(1)", "lambda x: x", "lambda x: b"]
    chance, edited, program, verdicts = random.Random(1), typer.Checker(), {}, set()
    for _ in range(200):
        name = chance.choice("abc")
        program[name] = chance.choice(sources)
        well_typed = edited.define(name, program[name])
        fresh = typer.Checker()
        assert well_typed == all(fresh.define(*each) for each in program.items()), program
        if well_typed:
            assert list(map(edited.type_of, program)) == list(map(fresh.type_of, program))
        verdicts.add(well_typed)
    assert verdicts == {True, False}


def test_the_configurator_explains_a_refusal_and_later_accepts(shop, capsys):
    shop.main()
    refused, accepted, _ = (part.splitlines() for part in capsys.readouterr().out.split("\n\n"))
    assert refused[-4:] == [
        "belt drive: refused, because",
        "    you chose carbon frame",
        "    belt drive requires hub gearing",
        "    hub gearing requires steel frame",
    ]
    assert accepted[-1] == "belt drive: accepted"


def test_a_refused_change_keeps_the_earlier_choice(bicycle):
    assert bicycle.choose("frame", "steel") == bicycle.choose("luggage", "pannier") == []
    before = bicycle.product()
    assert list(map(str, bicycle.choose("frame", "carbon"))) == [
        "you chose pannier luggage",
        "carbon frame excludes pannier luggage",
    ]
    assert bicycle.product() == before


def test_a_change_takes_back_what_the_earlier_choice_required(bicycle):
    bicycle.choose("drive", "belt")
    assert list(map(str, bicycle.product())) == ["belt drive", "steel frame", "hub gearing"]
    assert bicycle.choose("drive", "chain") == []
    assert list(map(str, bicycle.product())) == ["chain drive"]


def test_asking_what_is_unavailable_changes_nothing(bicycle):
    bicycle.choose("luggage", "pannier")
    assert list(map(str, bicycle.unavailable())) == ["carbon frame", "no luggage"]
    assert list(map(str, bicycle.product())) == ["pannier luggage"]


def test_an_unknown_option_is_an_error(bicycle):
    with pytest.raises(ValueError, match="there is no wooden frame"):
        bicycle.choose("frame", "wooden")
