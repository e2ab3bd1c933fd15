"""The benchmark programs. Each folder under programs/ is a group with a mean of its own."""

import re
import sys
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
GROUPS = {"core": "Core programs", "rules": "Other rule programs", "helpers": "Helpers and choice"}


class Program(NamedTuple):
    name: str
    group: str
    path: Path

    @property
    def size(self) -> int:
        """The argument of main/1 at which the program is timed."""
        goal = re.search(r"(?m)^%\? main\((\d+)\)\.$", self.path.read_text("utf-8"))
        if goal is None:
            sys.exit(f"{self.path} has no line of the form `%? main(1000).`")
        return int(goal[1])


PROGRAMS = {
    path.stem: Program(path.stem, group, path)
    for folder, group in GROUPS.items()
    for path in sorted((HERE / "programs" / folder).glob("*.chr"))
}
