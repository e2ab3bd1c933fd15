"""The build step in a user's own project, and builds that run side by side."""

import os
import shutil
import stat
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from threading import Barrier

import pytest

import chrc
from chrc.cache import cached_folder
from chrc.cli import main
from chrc.layout import MARKER
from chrc.output import stage, write_package

EXAMPLES = Path(__file__).parents[2] / "examples"
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions and locks")


def run(*command, cwd):
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True, timeout=300)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def copy_of(example, tmp_path):
    built = shutil.ignore_patterns("ranking", "*.d", "bounds", "dist")
    return shutil.copytree(EXAMPLES / example, tmp_path / example, ignore=built)


@pytest.mark.skipif(shutil.which("make") is None, reason="needs make on PATH")
def test_make_follows_included_files(tmp_path):
    project = copy_of("with_make", tmp_path)
    make = ["make", "-j2", f"CHRC={sys.executable} -m chrc", f"PYTHON={sys.executable}"]
    assert "ann is above cy" in run(*make, "run", cwd=project)
    assert "ranking.chr" not in run(*make, cwd=project)

    order = project / "order.chr"
    order.write_text(order.read_text().partition("chain")[0])
    assert "ann is above cy" not in run(*make, "run", cwd=project)

    order.unlink()
    assert "ranking.chr" in run(*make, "--dry-run", cwd=project)


def test_a_depfile_escapes_names_and_spares_sources(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("main.chr").write_text(":- include('a #$').")
    Path("a #$.chr").write_text("")
    assert main(["main.chr", "--depfile", "main.chr"]) == 2
    assert main(["main.chr", "--depfile", "main.d"]) == 0
    rules = ["main/__init__.py: main.chr a\\ \\#$$.chr", "a\\ \\#$$.chr:"]
    assert Path("main.d").read_text().splitlines() == rules


def test_a_wheel_carries_its_solver(tmp_path):
    project = copy_of("with_wheel", tmp_path)
    run(sys.executable, "-m", "build", "--wheel", "--no-isolation", cwd=project)
    [wheel] = project.glob("dist/*.whl")
    shutil.unpack_archive(wheel, tmp_path / "site", "zip")
    use = "import intervals; print(intervals.overlap((1, 5), (3, 9)))"
    assert run(sys.executable, "-c", use, cwd=tmp_path / "site") == "(3, 5)\n"


@posix_only
def test_writers_of_one_package_take_turns(tmp_path):
    def write(number):
        files = dict.fromkeys(["__init__.py", "a.py", "b.py"], f"{MARKER}\n# {number}\n")
        write_package(files, [], tmp_path / "package", [Path(__file__)])

    with ThreadPoolExecutor(8) as pool:
        list(pool.map(write, range(64)))
    assert os.listdir(tmp_path) == ["package"]
    texts = [path.read_text() for path in (tmp_path / "package").iterdir()]
    assert texts == [texts[0]] * 3


def test_builders_of_one_cache_entry_agree(tmp_path, monkeypatch):
    monkeypatch.setenv("CHRC_CACHE", str(tmp_path))
    all_building = Barrier(4, timeout=60)

    def build(scratch):
        stage({"__init__.py": ""}, scratch / "entry")
        all_building.wait()
        return scratch / "entry"

    with ThreadPoolExecutor(4) as pool:
        folders = set(pool.map(cached_folder, ["entry"] * 4, [build] * 4))
    assert folders == set(tmp_path.iterdir()) == {tmp_path / "entry"}


@posix_only
@pytest.mark.parametrize(("mode", "used"), [(0o755, True), (0o770, False), (0o707, False)])
def test_the_cache_is_private(mode, used, tmp_path, monkeypatch):
    tmp_path.chmod(mode)
    monkeypatch.setenv("CHRC_CACHE", str(tmp_path))
    build = Path(chrc.loads(f":- chr_constraint private_{mode}/0.").__file__).parent
    assert (build.parent == tmp_path) == used
    assert stat.S_IMODE(build.stat().st_mode) == 0o700
