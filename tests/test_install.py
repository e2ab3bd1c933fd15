"""chrc works away from its checkout: installed from a wheel or a git URL, and in the demo."""

import os
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
OFFLINE = ["--no-index", "--no-deps", "--no-build-isolation", "--no-cache-dir"]
HANDLER = """\
:- chr_constraint gcd(+int).
gcd(0) <=> true.
gcd(N) \\ gcd(M) <=> N =< M | L is M mod N, gcd(L).
"""


def run(*command, cwd):
    """The output of a command that must succeed, unaffected by the caller's Python or git paths."""
    env = {k: v for k, v in os.environ.items() if k != "PYTHONPATH" and not k.startswith("GIT_")}
    done = subprocess.run(command, cwd=cwd, env=env, capture_output=True, text=True, timeout=300)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def wheel(folder):
    run(sys.executable, "-m", "build", "--wheel", "--no-isolation", "-o", folder, cwd=ROOT)
    (built,) = folder.glob("*.whl")
    return built


def git_url(folder):
    """A repository of the working tree, so that uncommitted changes are tested too."""
    if shutil.which("git") is None:
        pytest.skip("needs git on PATH")
    shutil.copytree(ROOT, folder, ignore=shutil.ignore_patterns(".*", "__pycache__"))
    shutil.copy(ROOT / ".gitignore", folder)
    settings = ["user.name=Test", "user.email=test@example.invalid", "commit.gpgsign=false"]
    git = ["git", *(word for setting in settings for word in ("-c", setting))]
    run(*git, "init", cwd=folder)
    run(*git, "add", ".", cwd=folder)
    run(*git, "commit", "--no-verify", "-m", "Snapshot", cwd=folder)
    return f"git+{folder.as_uri()}"


@pytest.fixture(scope="module", params=[wheel, git_url])
def scripts(request, tmp_path_factory):
    """The folder of scripts of a fresh environment in which chrc is installed."""
    folder = tmp_path_factory.mktemp("install")
    venv.create(folder / "env", symlinks=True)
    paths = sysconfig.get_paths("venv", vars={"base": folder / "env"})
    # Lends pip and the dependencies. Python does not follow the .pth files of a folder that is
    # added this way, so the editable chrc stays out.
    Path(paths["purelib"], "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    scripts = Path(paths["scripts"])
    install = [scripts / "python", "-m", "pip", "install", "--ignore-installed", *OFFLINE]
    run(*install, request.param(folder / "source"), cwd=folder)
    return scripts


def python(scripts, *lines, cwd):
    return run(scripts / "python", "-c", "\n".join(lines), cwd=cwd).splitlines()


def test_both_packages_come_from_the_installation(scripts, tmp_path):
    files = python(
        scripts,
        "import chrc, chrc_runtime",
        "print(chrc.__file__, chrc_runtime.__file__, sep='\\n')",
        cwd=tmp_path,
    )
    assert [Path(file).is_relative_to(scripts.parent) for file in files] == [True, True]


def test_a_compiled_handler_runs_without_the_compilers_libraries(scripts, tmp_path):
    (tmp_path / "euclid.chr").write_text(HANDLER)
    run(scripts / "chrc", "euclid.chr", cwd=tmp_path)
    printed = python(
        scripts,
        "import sys, euclid",
        "s = euclid.Solver(); s.gcd(12); s.gcd(18)",
        "print(*s.constraints())",
        "print(sorted({'lark', 'jinja2', 'black'} & set(sys.modules)))",
        cwd=tmp_path,
    )
    assert printed == ["gcd(6)", "[]"]


def test_a_shipped_handler_needs_no_build_step(scripts, tmp_path):
    printed = python(
        scripts,
        "import chrc.handlers.leq",
        "s = chrc.handlers.leq.Solver(); x = s.var(); s.leq(x, 1); s.leq(1, x)",
        "print(s.value(x))",
        cwd=tmp_path,
    )
    assert printed == ["1"]


def test_the_demo_shows_a_contradiction_its_explanation_and_the_repair(tmp_path):
    chrc = Path(sysconfig.get_path("scripts"), "chrc")
    run(chrc, ROOT / "examples" / "tasks.chr", "-o", tmp_path / "tasks", cwd=tmp_path)
    script = shutil.copy(ROOT / "examples" / "plan_release.py", tmp_path)
    start, clash, repair = run(sys.executable, script, cwd=tmp_path).split("\n\n")

    assert start.endswith("build -> manual -> test -> audit -> ship -> announce")
    _, _, blamed = clash.partition("cannot all be met:\n")
    assert [line.split()[0] for line in blamed.splitlines()] == ["Legal:", "Marketing:", "Sales:"]
    assert repair.endswith("announce -> build -> manual -> test -> audit -> ship\n")
