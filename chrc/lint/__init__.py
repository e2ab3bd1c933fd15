"""Warnings about programs that compile, a file each. Where one cannot be sure, it is silent."""

from __future__ import annotations

from typing import Final

from ..diagnostics import Diagnostic
from ..plan.plans import ProgramPlan
from .binding_guards import binding_guards
from .dead_rules import dead_rules
from .doomed_goals import doomed_goals
from .mode_clashes import mode_clashes
from .singletons import singletons
from .type_clashes import type_clashes

_LINTS: Final = (singletons, dead_rules, binding_guards, mode_clashes, type_clashes, doomed_goals)


def lint(plan: ProgramPlan) -> tuple[Diagnostic, ...]:
    """All warnings, the checker's too, in the order of the text. The plan is not yet optimised."""
    source = plan.program.source
    warnings = list(plan.program.warnings)
    for find in _LINTS:
        warnings += [Diagnostic(source, node.start, text, "warning") for node, text in find(plan)]
    return tuple(sorted(warnings, key=lambda warning: warning.offset))
