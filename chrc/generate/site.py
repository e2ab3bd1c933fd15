"""Where a body is being written, and the functions that it is cut into."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Final

from ..check.predicates import Predicate
from ..check.program import Declaration
from ..diagnostics import printable
from ..plan.choices import Choices
from ..syntax.source import Source
from ..syntax.tree import Tree
from .code import Constants, Lines
from .names import Names

_COMMENT_LINES: Final = 12
_COMMENT_WIDTH: Final = 160


@dataclass
class Site:
    name: str  # of the first function; the others are its parts
    names: Names
    choices: Choices
    home: Declaration | None  # the constraint whose module it is; None for helpers and goals
    outside: bool = False  # a goal from the user, whose constraints are checked in full
    counts_depth: bool = False  # its first function knows how many tail calls led to it
    past_function: Predicate | None = None  # whose clauses run here, when its function cannot
    functions: dict[str, Lines] = field(default_factory=dict)
    preamble: list[str] = field(default_factory=list)  # definitions that go before them

    def __post_init__(self) -> None:
        self._constants = Constants(self.name)

    def function(self, parameters: str, result: str) -> tuple[str, Lines]:
        name = f"{self.name}_part_{len(self.functions) + 1}" if self.functions else self.name
        lines = self.functions[name] = Lines(self._constants)
        lines.open(f"def {name}({parameters}) -> {result}")
        return name, lines

    def is_first(self, lines: Lines) -> bool:
        return lines.continues(self.functions[self.name])

    def code(self) -> list[str]:
        return [*self.preamble, *self._constants.code(), *map(str, self.functions.values())]


def quotation(source: Source, tree: Tree) -> list[str]:
    """A rule or clause as a comment. Each line starts with its number, so none is a pragma."""
    file, first = source.origin(tree.start)
    texts = (source.text[tree.start : tree.end] + ".").split("\n")
    if len(texts) > _COMMENT_LINES:
        texts[_COMMENT_LINES - 1 :] = ["..."]
    start = f"{printable(file).replace(':', '_')}:{first}"
    comment = []
    for number, text in enumerate(texts, first):
        place = start if number == first else str(number).rjust(len(start))
        shown = printable(text[:_COMMENT_WIDTH]) + ("..." if len(text) > _COMMENT_WIDTH else "")
        comment.append(f"# {place}  {shown}".rstrip())
    return comment
