"""Runs a program's goal in a process of its own, on SWI-Prolog or on either build of chrc."""

import hashlib
import shutil
import subprocess
import sys
from typing import Literal, NamedTuple, TypeAlias

from suite import HERE, Program

System: TypeAlias = Literal["swipl", "plain", "native"]

SWIPL = ["swipl", "-O", "-f", "none", "-q"]
PEAK_MEMORY = [sys.executable, "-I", "-S", str(HERE / "peak_memory.py")]


class Run(NamedTuple):
    seconds: float
    megabytes: float
    store: bytes
    """A digest of the constraints, in sorted order."""


def require_swipl() -> None:
    if shutil.which("swipl") is None:
        sys.exit(
            "The comparison needs SWI-Prolog on PATH: "
            "`apt-get install swi-prolog-nox`, or `brew install swi-prolog`."
        )


def build(system: System, program: Program) -> None:
    """Fills chrc's cache, so that no measured process holds the compiler."""
    if system != "swipl" and subprocess.run(_command(system, program)).returncode:
        sys.exit(f"The {system} build of {program.name} failed.")


def measure(system: System, program: Program, size: int) -> Run:
    command = [*_command(system, program), str(size)]
    done = subprocess.run([*PEAK_MEMORY, *command], stdout=subprocess.PIPE)
    if done.returncode:
        sys.exit(f"This command failed: {' '.join(command)}")
    seconds, *store, megabytes = done.stdout.splitlines(keepends=True)
    return Run(float(seconds), float(megabytes), hashlib.sha256(b"".join(sorted(store))).digest())


def _command(system: System, program: Program) -> list[str]:
    if system == "swipl":
        return [*SWIPL, str(HERE / "time_goal.pl"), "--", str(program.path)]
    return [sys.executable, str(HERE / "time_goal.py"), system, str(program.path)]
