"""The operator tables."""

import pytest

from chrc_runtime.operators import STANDARD, Operator, chr_operators


def test_tables_are_independent() -> None:
    operators = chr_operators()
    operators.define(0, "xfx", "-")
    assert "-" not in operators.infix and operators.prefix["-"] == Operator(200, "fy")
    assert "-" in chr_operators().infix
    assert "<=>" not in STANDARD.infix


@pytest.mark.parametrize(
    ("priority", "kind", "name", "cause"),
    [
        (1201, "xfx", "a", "from 0 to 1200"),
        (200, "yfy", "a", "not a kind"),
        (1000, "xfy", ",", "comma"),
        (1000, "xfy", "|", "above 1000"),
        (1100, "fy", "|", "infix"),
    ],
)
def test_refusals(priority: int, kind: str, name: str, cause: str) -> None:
    with pytest.raises(ValueError, match=cause):
        chr_operators().define(priority, kind, name)
