"""The manual is true: its code runs, its commands print what it shows, and its links lead on.

The blocks of a page are taken in order, in a folder that has copies of handlers/ and examples/.

    prolog       is saved, if its first line is `% NAME.chr` or `% NAME.pl`
    python       is run in the page's namespace, unless it is a notebook cell
    text output  is what the latest Python block printed
    console      has its `$ chrc` commands run, and their output compared
"""

import importlib
import os
import re
import shutil
import subprocess
import sys
import textwrap
from pathlib import Path
from types import ModuleType
from typing import NamedTuple
from urllib.parse import unquote, urlsplit

import pytest

ROOT = Path(__file__).parents[1]
README = ROOT / "README.md"
DOCS = sorted((ROOT / "docs").glob("*.md"))
PAGES = [README, *DOCS]

FENCED = re.compile(r"^ *```(?P<kind>[^`\n]*)\n(?P<text>.*?)^ *```$", re.MULTILINE | re.DOTALL)
FILE_NAME = re.compile(r"% ([\w-]+\.(?:chr|pl))\n")
PROGRESS = re.compile(r"^chrc: compiling .* to native code\n", re.MULTILINE)
MAGIC = re.compile(r"^(%%chr|%load_ext)\b", re.MULTILINE)


class Block(NamedTuple):
    kind: str
    text: str
    line: int


def name_of(page):
    return page.relative_to(ROOT).as_posix()


def blocks(page):
    text = page.read_text(encoding="utf-8")
    for found in FENCED.finditer(text):
        line = text.count("\n", 0, found.start("text")) + 1
        yield Block(found["kind"].strip(), textwrap.dedent(found["text"]), line)


def prose(page):
    return FENCED.sub("", page.read_text(encoding="utf-8"))


def lines(text):
    return [line.rstrip() for line in text.rstrip().splitlines()]


def check_commands(transcript, place):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    for entry in re.split(r"^\$ ", transcript.replace("\\\n", ""), flags=re.MULTILINE)[1:]:
        command, _, shown = entry.partition("\n")
        if not command.startswith("chrc "):
            continue
        settings = {"PATH": path, "PYTHONUNBUFFERED": "1", "PYTHONUTF8": "1"}
        if "--profile" in command:  # the number of tries depends on the build
            settings["CHRC_BUILD"] = ""
        done = subprocess.run(
            command,
            shell=True,
            env=os.environ | settings,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            timeout=300,
        )
        assert lines(PROGRESS.sub("", done.stdout)) == lines(shown), f"{place}: {command}"


def built(folder, names):
    """The packages that an earlier build left beside their sources."""
    return [name for name in names if f"{name}.chr" in names or name == "__pycache__"]


@pytest.fixture
def namespace(tmp_path, monkeypatch):
    """A reader's fresh start. What a page imports from its folder is forgotten afterwards."""
    for folder in "handlers", "examples":
        shutil.copytree(ROOT / folder, tmp_path / folder, ignore=built)
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    module = ModuleType("manual")
    monkeypatch.setitem(sys.modules, module.__name__, module)
    known = set(sys.modules)
    yield vars(module)
    for name in set(sys.modules) - known:
        if (tmp_path / name.partition(".")[0]).exists():
            del sys.modules[name]


def has_code(page):
    return any(block.kind in ("python", "console") for block in blocks(page))


@pytest.mark.parametrize("page", list(filter(has_code, PAGES)), ids=name_of)
def test_a_page_does_what_it_says(page, namespace, capsys):
    printed = ""
    for kind, text, line in blocks(page):
        place = f"{name_of(page)}:{line}"
        if kind == "prolog" and (named := FILE_NAME.match(text)):
            Path(named[1]).write_text(text, encoding="utf-8")
        elif kind == "python" and not MAGIC.search(text):
            importlib.invalidate_caches()
            # The padding makes a traceback show the page's own lines.
            exec(compile("\n" * (line - 1) + text, page, "exec"), namespace)
            printed = capsys.readouterr().out
        elif kind == "text output":
            assert lines(printed) == lines(text), place
        elif kind == "console":
            check_commands(text, place)


def links(page):
    """Each relative link, as a path and the name of a heading there."""
    text = re.sub(r"`[^`\n]*`", "", prose(page))
    for target in re.findall(r"\]\(([^)\s]+)", text) + re.findall(r'src="([^"]+)"', text):
        url = urlsplit(target)
        if not url.scheme:
            yield (page.parent / unquote(url.path or page.name)).resolve(), url.fragment


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def resolves(path, anchor):
    return path.exists() and (not anchor or path.suffix != ".md" or anchor in anchors(path))


@pytest.mark.parametrize("page", [*PAGES, *ROOT.glob("examples/*.md")], ids=name_of)
def test_links_resolve(page):
    assert [link for link in links(page) if not resolves(*link)] == []


def test_the_readme_links_every_page():
    linked = {path for path, _ in links(README)}
    assert [page.name for page in DOCS if page.resolve() not in linked] == []
