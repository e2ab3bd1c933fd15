"""What a lint yields, and how it quotes the program."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Final, TypeAlias

from ..check.program import Program
from ..syntax.tree import Node

Findings: TypeAlias = Iterator[tuple[Node, str]]
"""Each is a place and a message."""

_LONGEST_QUOTE: Final = 40


def quote(program: Program, node: Node) -> str:
    text = " ".join(program.source.text[node.start : node.end].split())
    return text if len(text) <= _LONGEST_QUOTE else f"{text[: _LONGEST_QUOTE - 3]}..."
