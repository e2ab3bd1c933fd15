"""A fact that two goals state survives the deletion of either, with all that followed from it."""

from types import SimpleNamespace

import pytest

import chrc
from chrc import Term

PROGRAM = """
:- chr_constraint watch/1, item/1, seen/1.
:- chr_python note/1.
watch(X) ==> nonvar(X) | note(X), seen(X).
item(X) \\ item(X) <=> true.
item(X) ==> note(X), seen(X).
"""


@pytest.mark.parametrize("value", [1, Term("f", "a")])
@pytest.mark.parametrize("stated_by", ["equation", "constraint"])
def test_consequences_are_not_derived_again(stated_by, value):
    log = []

    def note(x):
        log.append("done")
        return lambda: log.append("undone")

    s = chrc.loads(PROGRAM).Solver(host=SimpleNamespace(note=note))
    x = s.var()
    s.watch_1(x)
    for label in "first", "second":
        s.equal(x, value, why=label) if stated_by == "equation" else s.item(value, why=label)
    s.delete("first")
    assert log == ["done"]
    assert s.support(Term("seen", value)) == {"second"}
    s.delete("second")
    assert log == ["done", "undone"]
    assert s.get_seen_1() == s.get_item_1() == []
