"""How a program is to be built."""

from __future__ import annotations

import os
from typing import NamedTuple


class Options(NamedTuple):
    optimised: bool = True
    native: bool = False

    def with_environment(self) -> Options:
        """CHRC_BUILD=O0 or CHRC_BUILD=native changes every load, to try a whole test suite so."""
        words = os.environ.get("CHRC_BUILD", "").split(",")
        return Options(self.optimised and "O0" not in words, self.native or "native" in words)
