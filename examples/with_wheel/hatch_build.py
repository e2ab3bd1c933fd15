"""Compiles each .chr file under src/ as the wheel is built."""

import subprocess
import sys
from pathlib import Path

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class CompileRules(BuildHookInterface):
    def initialize(self, version, build_data):
        for source in sorted(Path(self.root, "src").rglob("*.chr")):
            subprocess.run([sys.executable, "-m", "chrc", source], check=True)
            # As an artifact it goes into the wheel, though git ignores it.
            package = source.with_suffix("").relative_to(self.root)
            build_data["artifacts"].append(f"/{package.as_posix()}/*.py")
