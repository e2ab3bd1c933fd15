"""One step of a derivation."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Final, Literal

from ..printable import clipped, printable

Kind = Literal["question", "rule", "unification", "guard", "goal", "unrecorded"]

UNRECORDED: Final = "Permanent goals were not recorded; Solver(record=True) records them."
_LABEL_WIDTH: Final = 60


@dataclass(frozen=True, slots=True)
class Inference:
    """`premises` are positions in the derivation, all later than its own."""

    kind: Kind
    conclusion: str
    premises: tuple[int, ...] = ()
    labels: tuple[Hashable, ...] = ()  # of a goal
    rule: str | None = None
    file: str | None = None
    line: int | None = None

    @property
    def reason(self) -> str:
        match self.kind:
            case "rule":
                return printable(f"by {self.rule} ({self.file}:{self.line})")
            case "goal" if self.labels:
                texts = [clipped(repr(label), _LABEL_WIDTH) for label in self.labels]
                return printable(f"goal {', '.join(texts)}")
            case "goal":
                return "permanent goal"
            case "unrecorded":
                return "permanent, not recorded"
            case "question":
                return ""
        return f"by {self.kind}"
