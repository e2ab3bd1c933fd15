"""What a search has come to."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from .engine import Engine, Status
from .limits import Limits


@dataclass(frozen=True, kw_only=True)
class Result:
    """`values` is None unless the status is "sat", and `explanation` unless it is "unsat".

    An optimisation is "sat" once its `objective` is proved best. Until then it is "unknown", with
    the best `values` so far.
    """

    status: Status
    steps: int
    nodes: int = field(default=0, compare=False)
    values: dict[Any, Any] | None = None
    explanation: frozenset[Any] | None = None
    objective: int | None = None


def attempt(engine: Engine[Any], limits: Limits) -> Result:
    """Look for one solution, and take the search's goals out again."""
    try:
        status = engine.first(limits)
    finally:
        engine.leave()
    return Result(
        status=status,
        steps=engine.steps,
        nodes=engine.nodes,
        values=engine.values() if status == "sat" else None,
        explanation=engine.explanation if status == "unsat" else None,
    )
