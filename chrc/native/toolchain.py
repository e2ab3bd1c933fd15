"""Finds the tools for a native build, and runs them with a sign of progress."""

from __future__ import annotations

import json
import os
import shlex
import shutil
import subprocess
import sys
import sysconfig
import time
from importlib.util import find_spec
from pathlib import Path
from typing import Final

from ..diagnostics import CompileError

_REPORTED_LINES: Final = 25
_NEWEST_PYTHON: Final = (3, 13)  # later ones check the bounds of the C stack, which stack.c moves
_SETTINGS: Final = ("CC", "CFLAGS", "CPPFLAGS", "LDFLAGS", "MYPYC_OPT_LEVEL")


def settings() -> dict[str, str]:
    """The environment variables that shape the machine code. A blank one counts as unset."""
    return {name: os.environ[name] for name in _SETTINGS if os.environ.get(name, "").strip()}


def require_tools() -> None:
    compiler = _compiler()
    if os.name != "posix" or sys.version_info[:2] > _NEWEST_PYTHON:
        missing = "Linux or macOS, and CPython 3.11 to 3.13"
    elif find_spec("mypyc") is None or find_spec("setuptools") is None:
        missing = "mypyc: install chrc with its extra, as in `pip install '.[native]'`"
    elif shutil.which(compiler) is None:
        missing = (
            f"a C compiler, and `{compiler}` was not found: install one, with"
            " `apt-get install gcc`, `dnf install gcc` or `xcode-select --install`,"
            " or name one in the variable CC"
        )
    elif not Path(sysconfig.get_path("include"), "Python.h").exists():
        missing = "Python's C headers: `apt-get install python3-dev` or `dnf install python3-devel`"
    else:
        return
    raise CompileError(f"error: a native build needs {missing}")


def _compiler() -> str:
    command = settings().get("CC") or sysconfig.get_config_var("CC") or "cc"
    try:
        return shlex.split(command)[0]
    except ValueError:  # an unclosed quote
        return command


def run_build(
    what: str, folder: Path, groups: list[tuple[list[str], str]], c_modules: dict[str, str]
) -> None:
    driver = Path(__file__).with_name("driver.py")
    command = [sys.executable, "-P", str(driver), json.dumps([groups, c_modules])]
    others = {name: value for name, value in os.environ.items() if name not in _SETTINGS}
    log = folder / "build.log"
    with log.open("wb") as output:
        process = subprocess.Popen(
            command, cwd=folder, env=others | settings(), stdout=output, stderr=subprocess.STDOUT
        )
        try:
            _wait(process, f"chrc: compiling {what} to native code")
        finally:
            process.kill()
            process.wait()
    if process.returncode:
        last = log.read_text("utf-8", "replace").splitlines()[-_REPORTED_LINES:]
        raise CompileError(f"error: the native build of {what} failed:", *last)


def _wait(process: subprocess.Popen[bytes], message: str) -> None:
    if not sys.stderr.isatty():
        print(message, file=sys.stderr, flush=True)
        process.wait()
        return
    start = time.monotonic()
    while process.poll() is None:
        print(
            f"\r{message} ({time.monotonic() - start:.0f} s)", end="", file=sys.stderr, flush=True
        )
        time.sleep(0.2)
    print(file=sys.stderr)
