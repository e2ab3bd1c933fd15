"""Describes the hardware and the versions with which figures were taken."""

import os
import platform
import re
import subprocess
import sys
from importlib.metadata import version
from pathlib import Path

import chrc


def describe(native: bool) -> dict[str, str]:
    gigabytes = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    facts = {
        "Hardware": f"{_processor()}, {os.cpu_count()} cores, {gigabytes:.0f} GB",
        "System": f"{platform.system()} {platform.machine()}",
        "chrc": chrc.__version__,
        "Python": f"{platform.python_implementation()} {platform.python_version()}",
        "Peer": _output("swipl", "--version"),
    }
    if native:
        facts["Native builds"] = f"mypyc {version('mypy')}"
    return facts


def _processor() -> str:
    if sys.platform == "darwin":
        return _output("sysctl", "-n", "machdep.cpu.brand_string")
    listing = Path("/proc/cpuinfo")
    model = re.search(r"(?m)^model name\s*: (.+)$", listing.read_text() if listing.exists() else "")
    return model[1] if model else platform.machine()


def _output(*command: str) -> str:
    return subprocess.check_output(command, text=True).strip()
