"""The handler knows only integers, so a model numbers the symbols that its variables range over."""

from __future__ import annotations

from collections.abc import Hashable

from chrc_runtime import ChrError


class Symbols:
    """Numbered in order of first mention, and compared as dict keys are."""

    def __init__(self) -> None:
        self.listed: list[Hashable] = []
        self._codes: dict[Hashable, int] = {}

    def code(self, symbol: object) -> int:
        try:
            code = self._codes.setdefault(symbol, len(self.listed))
        except TypeError:
            raise ChrError(f"a symbol must be hashable, and {symbol!r} is not") from None
        if code == len(self.listed):
            self.listed.append(symbol)
        return code
