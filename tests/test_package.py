"""Generated packages: what they need, how they age, and how well they are written."""

import ast
import os
import re
import subprocess
import sys
import warnings
from pathlib import Path

import pytest

import chrc
from chrc import ChrError, String, Term
from chrc.cli import main
from chrc.compiler import compile_source
from chrc.files import read_program
from chrc.options import Options

ROOT = Path(__file__).parent.parent
SMALL = ":- chr_constraint p/1, q/1.\nstep @ p(X) <=> q(X).\n"
CONSTANT_TESTS = """
:- chr_constraint p/1, q/1.
p(X) <=> (0 = 2 -> q(X) ; 1 \\= 2 -> q(1) ; 1 == 2 -> q(2) ; 1 =:= 2 -> q(3) ; 0 = 1).
q(X) <=> (a = b ; 0 == 1 ; X = 1) | true.
"""
HOSTILE = ['"""', "'''", "\\", "\nraise SystemExit\n", "\rraise SystemExit", "{{ 1/0 }}{% x"]
HOSTILE += ["\x00\x0c\u2028\u202e", "\\N{x", "type: int", "coding: utf-7", "fmt: off"]


def python(folder, code, **environment):
    done = subprocess.run(
        [sys.executable, "-c", code],
        cwd=folder,
        env={**os.environ, **environment},
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


@pytest.fixture
def package(tmp_path):
    (tmp_path / "small.chr").write_text(SMALL)
    assert main([str(tmp_path / "small.chr")]) == 0
    (tmp_path / "small.chr").unlink()
    return tmp_path / "small"


def test_a_package_runs_without_the_compiler(package):
    code = """if True:
        import sys, small
        s = small.Solver()
        s.p(1, why=1)
        print(*s.constraints(), s.delete(1), {"chrc", "lark", "jinja2", "black"} & {*sys.modules})
    """
    assert python(package.parent, code) == "q(1) True set()"


def test_an_occurrence_opens_with_its_rule(package):
    text = (package / "p_1.py").read_text()
    assert re.search(r"def occurrence_1.*\n +# small.chr:2 +step @ p\(X\) <=> q\(X\)\.", text)


def test_another_format_is_rebuilt_into_the_cache(package, tmp_path):
    init = package / "__init__.py"
    init.write_text(re.sub(r"FORMAT = \d+", "FORMAT = 0", init.read_text()))
    (package / "p_1.py").write_text("from chrc_runtime import something_long_gone\n")
    before = {path: path.read_bytes() for path in package.glob("*.py")}
    code = "import small; print(small.Solver().run('p(1), X = 2'))"
    assert python(tmp_path, code, CHRC_CACHE=str(tmp_path / "cache")) == "{'X': 2}"
    assert list((tmp_path / "cache").glob("*/__init__.py"))
    assert {path: path.read_bytes() for path in package.glob("*.py")} == before


class TestCache:
    def test_builds_are_kept_by_content(self, tmp_path):
        path = tmp_path / "rules.chr"
        path.write_text(SMALL)
        first = chrc.load(path)
        assert chrc.load(str(path)) is first
        path.write_text(SMALL.replace("q", "r"))
        assert hasattr(chrc.load(path).Solver, "r")
        assert os.listdir(tmp_path) == ["rules.chr"]

    def test_a_second_process_does_not_compile(self, tmp_path):
        code = f"import sys, chrc; chrc.loads({SMALL!r}); print('jinja2' in sys.modules)"
        compiled = [python(tmp_path, code, CHRC_CACHE=str(tmp_path)) for _ in range(2)]
        assert compiled == ["True", "False"]

    def test_a_cache_that_cannot_be_made_is_no_obstacle(self, tmp_path, monkeypatch):
        (tmp_path / "file").touch()
        monkeypatch.setenv("CHRC_CACHE", str(tmp_path / "file" / "cache"))
        assert chrc.loads(SMALL).Solver().p(1)

    @pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions")
    def test_a_folder_that_anyone_can_write_to_is_not_used(self, tmp_path, monkeypatch):
        tmp_path.chmod(0o777)
        monkeypatch.setenv("CHRC_CACHE", str(tmp_path))
        assert chrc.loads(SMALL).Solver().p(1)
        assert os.listdir(tmp_path) == []

    def test_load_reports_mistakes_as_chr_errors(self, tmp_path):
        with pytest.raises(ChrError, match=":3:1:"):
            chrc.loads(SMALL + "r(1) <=> true.")
        with pytest.raises(ChrError, match="gone"):
            chrc.load(tmp_path / "gone.chr")


def test_hostile_text_stays_text(tmp_path):
    text = " ".join(HOSTILE)
    atom, string = str(Term(text)), str(Term("f", String(text)))[2:-1]
    remark = text.replace("\x00", "")
    program = f""":- chr_constraint {atom}/1, q/2.
        {atom} @ {atom}({atom}(X)) <=> /* {remark} */ X \\== {string} | q({atom}, {string}).
        {atom}(0) <=> _ is 1 / 0."""
    path = tmp_path / (remark.replace("/", "") + ".chr")
    path.write_text(program, encoding="utf-8")
    assert main([str(path), "-o", str(tmp_path / "hostile")]) == 0
    for file in (tmp_path / "hostile").glob("*.py"):
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            tree = ast.parse(file.read_bytes())
        assert "SystemExit" not in {n.id for n in ast.walk(tree) if isinstance(n, ast.Name)}
    s = chrc.load(path).Solver()
    s.post(Term(text, Term(text, 1)))
    assert s.get_q_2() == [(text, String(text))]


@pytest.fixture(scope="module")
def packages(tmp_path_factory):
    """A package for each program in the repository. Formatting them would only take time."""
    root = tmp_path_factory.mktemp("packages")
    (root / "constants.chr").write_text(CONSTANT_TESTS)
    folders = "tests/cases", "handlers", "benchmarks", "examples"
    programs = [path for folder in folders for path in sorted((ROOT / folder).rglob("*.chr"))]
    for number, path in enumerate([*programs, root / "constants.chr"]):
        folder = root / f"{path.stem.replace('-', '_')}_{number}"
        folder.mkdir()
        source = read_program(path).source
        for name, text in compile_source(source, Options(), pretty=False).files.items():
            (folder / name).write_text(text, encoding="utf-8")
    return root


def check(folder, *command):
    done = subprocess.run(
        [sys.executable, "-m", *command, "."],
        cwd=folder,
        env={**os.environ, "MYPYPATH": str(ROOT / "runtime")},
        capture_output=True,
        text=True,
        check=False,
    )
    return done.returncode, done.stdout + done.stderr


def test_generated_code_passes_strict_mypy(packages):
    status, report = check(packages, "mypy", "--strict", "--cache-dir", os.devnull)
    assert status == 0, report


def test_generated_code_has_no_unused_imports_or_undefined_names(packages):
    rules = "--select=F401,F811,F821", "--output-format=concise"
    status, report = check(packages, "ruff", "check", "--isolated", "--no-cache", *rules)
    assert status == 0, report
