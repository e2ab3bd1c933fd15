"""A derivation in Graphviz's language."""

from __future__ import annotations

from collections.abc import Sequence

from .inference import Inference
from .palette import LINE, fill


def dot_text(steps: Sequence[Inference], notes: list[str]) -> str:
    lines = [
        "digraph derivation {",
        f"  graph [rankdir=BT, label={_quoted(*notes)}];",
        f'  node [shape=box, style="rounded,filled", color="{LINE}", fontname=monospace];',
        f'  edge [color="{LINE}"];',
    ]
    for position, step in enumerate(steps):
        label = _quoted(step.conclusion, step.reason)
        lines.append(f'  n{position} [label={label}, fillcolor="{fill(step, position == 0)}"];')
        lines += [f"  n{premise} -> n{position};" for premise in step.premises]
    return "\n".join([*lines, "}\n"])


def _quoted(*lines: str) -> str:
    """Graphviz reads backslash escapes and HTML entities even in a plain string."""
    escaped = [
        line.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;")
        for line in lines
        if line
    ]
    return '"' + "\\n".join(escaped) + '"'
