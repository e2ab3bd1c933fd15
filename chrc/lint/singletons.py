"""A variable that a clause names only once is often a misspelling of another."""

from __future__ import annotations

from collections import Counter

from ..plan.plans import ProgramPlan
from ..syntax.tree import Named, Struct, subtrees, variables
from .finding import Findings


def singletons(plan: ProgramPlan) -> Findings:
    for clause in plan.program.styled:
        uses = Counter(variables(clause))
        parts = list(subtrees(clause))
        atoms = {part.name for part in parts if isinstance(part, Struct) and not part.args}
        for part in parts:
            if isinstance(part, Named) and uses[part.name] == 1 and not part.name.startswith("_"):
                yield part, f"singleton variable `{part.name}`; {_advice(part.name, atoms)}"


def _advice(name: str, atoms: set[str]) -> str:
    lowered = name[0].lower() + name[1:]
    if name in ("True", "False"):
        return f"write `{lowered}`, in lower case"
    if lowered in atoms:
        return f"`{lowered}` is an atom, so write `{name}` there if it means this variable"
    return f"check its spelling, or write `_{name}` if it is meant to be unused"
