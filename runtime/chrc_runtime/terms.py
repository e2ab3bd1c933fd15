"""Terms as Python programs see them. `convert` maps them to and from the solver's values."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NoReturn, final


@final
@dataclass(frozen=True, slots=True)
class String:
    """A Prolog string, `"text"`. A plain `str` is an atom."""

    text: str

    def __post_init__(self) -> None:
        if not isinstance(self.text, str):
            raise TypeError(f"a String holds a str, not {self.text!r}")

    def __str__(self) -> str:
        return self.text

    def __repr__(self) -> str:
        return f"String({self.text!r})"


@final
class Var:
    """A logical variable: from `Solver.var` for goals, or `Var("X")` for a `chrc.Rule`."""

    __slots__ = ("_owner", "_variable", "name")

    def __init__(self, name: str | None = None) -> None:
        self.name = name
        self._owner: object = None
        self._variable: Any = None

    def __repr__(self) -> str:
        if self.name is not None:
            return str(self.name)
        return f"_G{id(self) if self._variable is None else self._variable.age}"


@final
class Term:
    """A compound term or a constraint: `Term("f", 1, x)`, matched as `Term("f", (1, x))`."""

    __slots__ = ("args", "name")
    __match_args__ = ("name", "args")

    name: str
    args: tuple[Any, ...]

    def __init__(self, name: str, *args: Any) -> None:
        if not isinstance(name, str):
            raise TypeError(f"the name of a Term is a str, not {name!r}")
        args = tuple([arg.name if type(arg) is Term and not arg.args else arg for arg in args])
        object.__setattr__(self, "name", name)
        object.__setattr__(self, "args", args)

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError("a Term is immutable")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError("a Term is immutable")

    def __reduce__(self) -> tuple[type[Term], tuple[Any, ...]]:
        return Term, (self.name, *self.args)

    def __eq__(self, other: object) -> bool:
        if type(other) is not Term:
            return NotImplemented
        return self is other or (self.name == other.name and self._tokens() == other._tokens())

    def __hash__(self) -> int:
        return hash(tuple(self._tokens()))

    def __str__(self) -> str:
        from .convert import term_text

        return term_text(self)

    def __repr__(self) -> str:
        pieces: list[str] = []
        pending: list[Any] = [self]
        while pending:
            item = pending.pop()
            if type(item) is Term or type(item) is list:
                is_term = type(item) is Term
                pieces.append("Term(" if is_term else "[")
                pending.append(_CLOSE_TERM if is_term else _CLOSE_LIST)
                parts = [item.name, *item.args] if isinstance(item, Term) else item
                for position, part in enumerate(reversed(parts)):
                    pending += (_COMMA, part) if position else (part,)
            else:
                pieces.append(item.text if type(item) is _Punctuation else repr(item))
        return "".join(pieces)

    def _tokens(self) -> list[object]:
        """The term in prefix order. Flat, so that depth is free; typed, so that 1 is not 1.0."""
        tokens: list[object] = []
        pending: list[Any] = [self]
        while pending:
            item = pending.pop()
            kind = type(item)
            if kind is Term:
                tokens += (Term, item.name, len(item.args)) if item.args else (str, item.name)
                pending += item.args
            elif kind is list:
                tokens += (list, len(item))
                pending += item
            else:
                tokens += (kind, item.hex() if kind is float else item)
        return tokens


@dataclass(frozen=True, slots=True)
class _Punctuation:
    text: str


_COMMA, _CLOSE_TERM, _CLOSE_LIST = _Punctuation(", "), _Punctuation(")"), _Punctuation("]")
