"""Terms as the solver holds them.

| Term | Value |
|---|---|
| integer, float, atom | `int`, `float`, `str`, never a subclass |
| string | `String` |
| `[]` | `NIL`, which is not the atom `'[]'` |
| `f(A, B)` | the tuple `("f", a, b)`; a list cell is `(CONS, head, tail)` |
| variable | `Variable` |
| any other Python object | `Opaque` |

Terms are rational trees of any depth, and a cycle always passes through a bound variable. So
walks over them are loops, and `==`, `hash` and `repr` are never applied to a compound.
"""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import TYPE_CHECKING, Any, Final, TypeAlias, final

if TYPE_CHECKING:
    from .causes import Cause, Evidence
    from .constraint import Constraint
    from .terms import Var

Value: TypeAlias = Any
Number: TypeAlias = int | float


@final
class Nil:
    __slots__ = ()

    def __repr__(self) -> str:
        return "NIL"


NIL: Final = Nil()
CONS: Final = "[|]"


@final
class Opaque:
    """A Python object as a constant, equal to another by type and `==`."""

    __slots__ = ("value",)

    def __init__(self, value: Hashable) -> None:
        self.value = value

    def __eq__(self, other: object) -> bool:
        if type(other) is not Opaque:
            return False
        mine, theirs = self.value, other.value
        return mine is theirs or (type(mine) is type(theirs) and bool(mine == theirs))

    def __hash__(self) -> int:
        return hash(self.value)


class Clock:
    """Numbers variables and constraints in order of creation."""

    def __init__(self) -> None:
        self.now = 0


@final
class Variable:
    """An attributed variable. `ref` is its binding, and `cause` is what the binding rests on."""

    __slots__ = ("age", "cause", "handle", "rank", "ref", "watchers")

    def __init__(self, clock: Clock) -> None:
        self.age = clock.now = clock.now + 1
        self.ref: Value = None
        self.cause: Cause | None = None
        self.watchers: dict[int, Constraint] | None = None
        self.rank = 0
        self.handle: Var | None = None

    def unbind(self) -> None:
        if self.rank < 0:  # the complement of the rank marks a binding that raised another's
            root = self.ref
            self.rank = ~self.rank
            if type(root) is Variable and root.rank > 0:
                root.rank -= 1
        self.ref = self.cause = None


def deref(term: Value, seen: Evidence | None = None) -> Value:
    """Follow bindings to a non-variable or an unbound variable; tell `seen` what they rest on."""
    while type(term) is Variable and term.ref is not None:
        if seen is not None and term.cause is not None:
            seen.note(term.cause)
        term = term.ref
    return term


def symbol(term: Value) -> str:
    """The name of an atom or a compound, `[]` for the empty list, and else nothing."""
    while type(term) is not tuple:
        if type(term) is not Variable or term.ref is None:
            return term if type(term) is str else "[]" if term is NIL else ""
        term = term.ref
    name: str = term[0]
    return name


def is_cell(term: Value) -> bool:
    """Use this where identity matters: mypyc copies a tuple whose length the code has tested."""
    return type(term) is tuple and len(term) == 3 and term[0] == CONS


def make_list(items: Sequence[Value], tail: Value = NIL) -> Value:
    for item in reversed(items):
        tail = (CONS, item, tail)
    return tail


def same_constant(left: Value, right: Value) -> bool:
    """Whether two dereferenced terms, not both compound, are identical."""
    if type(left) is not type(right):
        return False
    if type(left) is float:
        return bool(left.hex() == right.hex())  # 0.0 is not -0.0, and nan is nan
    return bool(left == right)
