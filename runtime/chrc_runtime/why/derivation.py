"""What `Solver.why` returns."""

from __future__ import annotations

import json
from collections.abc import Sequence
from typing import Any

from .dot import dot_text
from .inference import UNRECORDED, Inference
from .svg import svg_text
from .tree import tree_text


class Derivation:
    """How something follows from the goals. It is a snapshot: later changes do not reach it.

    `steps` starts with what was asked about, and has each step once. It is `complete` unless it
    reaches permanent goals that were not recorded.
    """

    def __init__(self, steps: Sequence[Inference], complete: bool) -> None:
        self.steps = tuple(steps)
        self.complete = complete

    def __repr__(self) -> str:
        return "\n".join([tree_text(self.steps), *self._notes()])

    def to_dot(self) -> str:
        """The source of a Graphviz graph."""
        return dot_text(self.steps, self._notes())

    def to_svg(self) -> str:
        """A picture of the steps nearest to the conclusion, drawn without Graphviz."""
        return svg_text(self.steps, self._notes())

    def to_json(self) -> str:
        """`complete` and `steps`. A label that is no string or integer is given by its `repr`."""
        return json.dumps({"complete": self.complete, "steps": [*map(_record, self.steps)]})

    def _repr_svg_(self) -> str:
        return self.to_svg()

    def _notes(self) -> list[str]:
        return [] if self.complete else [UNRECORDED]


def _record(step: Inference) -> dict[str, Any]:
    record: dict[str, Any] = {
        "kind": step.kind,
        "conclusion": step.conclusion,
        "premises": step.premises,
    }
    if step.kind == "rule":
        record.update(rule=step.rule, file=step.file, line=step.line)
    elif step.kind == "goal":
        record["labels"] = [
            label if type(label) in (str, int) else repr(label) for label in step.labels
        ]
    return record
