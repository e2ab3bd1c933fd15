"""Builds the native runtime once, and then each program against it."""

from __future__ import annotations

import hashlib
import json
import shutil
import sysconfig
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Final

from ..cache import cached_folder
from ..diagnostics import printable
from ..output import stage
from .runtime import COMPILED, native_sources, plain_sources, redirected
from .toolchain import require_tools, run_build, settings

_INTERPRETED: Final = ("__init__.py", "program.py", "solver.py")
_WORK: Final = "work"  # in the runtime's folder: what mypyc needs in order to build against it


@cache
def runtime_folder() -> Path:
    require_tools()
    files = native_sources()
    driver = Path(__file__).with_name("driver.py").read_text("utf-8")
    platform = version("mypy"), sysconfig.get_config_var("EXT_SUFFIX"), settings()
    content = json.dumps([sorted(files.items()), COMPILED, driver, platform])
    name = "chrc_runtime_" + hashlib.sha256(content.encode()).hexdigest()[:16]

    def build(scratch: Path) -> Path:
        work = scratch / _WORK
        stage(plain_sources(), work / "chrc_runtime")
        stage(files, work / name)
        stack = {f"{name}.stack": f"{name}/stack.c"}
        run_build("the runtime", work, [_runtime_group(name)], stack)
        shutil.copytree(work / name, scratch / name)
        for product in [*work.glob("build/temp.*"), *work.glob("build/lib.*")]:
            shutil.rmtree(product)
        for library in list(work.rglob("*.so")):
            library.unlink()
        return work.rename(scratch / name / _WORK).parent

    return cached_folder(name, build)


def build_native(files: dict[str, str], name: str, title: str, scratch: Path) -> Path:
    """The folder, inside `scratch`, of the native package `name` for these generated files."""
    runtime = runtime_folder()
    work = scratch / _WORK
    shutil.copytree(runtime / _WORK, work)
    stage({file: redirected(text, runtime.name) for file, text in files.items()}, work / name)
    modules = [
        f"{name}/{file}" for file in files if file.endswith(".py") and file not in _INTERPRETED
    ]
    groups = [_runtime_group(runtime.name), (modules, f"{name}.compiled")]
    run_build(printable(title), work, groups, {})
    return work / name


def _runtime_group(name: str) -> tuple[list[str], str]:
    return [f"{name}/{module}.py" for module in COMPILED], f"{name}.compiled"
