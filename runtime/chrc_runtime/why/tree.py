"""A derivation as an indented tree."""

from __future__ import annotations

from collections import Counter, deque
from collections.abc import Sequence
from typing import Final

from .inference import Inference

_DEEPEST: Final = 16  # a branch then starts a new tree, or indentation would grow quadratically


def tree_text(steps: Sequence[Inference]) -> str:
    """A step that is shared, or too deep, gets a number, and its premises are written once."""
    uses = Counter(premise for step in steps for premise in step.premises)
    numbers: dict[int, int] = {}
    lines: list[str] = []
    roots = deque([0])
    while roots:
        if lines:
            lines.append("")
        pending = [(roots.popleft(), "", "", 0)]
        while pending:
            position, lead, indent, depth = pending.pop()
            step = steps[position]
            if depth and position in numbers:
                lines.append(f"{lead}{step.conclusion}  see [{numbers[position]}]")
                continue
            if step.premises and (depth == _DEEPEST or uses[position] > 1):
                numbers.setdefault(position, len(numbers) + 1)
            if step.premises and depth == _DEEPEST:
                roots.append(position)
                pending.append((position, lead, indent, depth))
                continue
            number = f"[{numbers[position]}] " if position in numbers else ""
            lines.append(f"{lead}{number}{step.conclusion}  {step.reason}".rstrip())
            for from_last, premise in enumerate(reversed(step.premises)):
                branch, below = ("├─ ", "│  ") if from_last else ("└─ ", "   ")
                pending.append((premise, indent + branch, indent + below, depth + 1))
    return "\n".join(lines)
