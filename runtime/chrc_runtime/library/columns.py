"""The column stops of `format/2`."""

from __future__ import annotations

from typing import final

from .streams import Stream, column_after


@final
class Columns:
    """Holds text back from the first fill point on, until a stop says how wide the fills are."""

    def __init__(self, stream: Stream) -> None:
        self.stream = stream
        self.column = stream.column
        self.last_stop = 0  # as in SWI-Prolog, a new line does not reset it
        self._fills: list[str] = []
        self._held: list[str] = []  # the text after each fill point

    def write(self, text: str) -> None:
        if self._fills:
            self._held[-1] += text
        else:
            self.stream.write(text)
        self.column = column_after(self.column, text)

    def fill(self, char: str) -> None:
        self._fills.append(char)
        self._held.append("")

    def stop(self, column: int) -> None:
        if not self._fills:
            self.fill(" ")
        self.flush(max(column - self.column, 0))
        self.last_stop = self.column

    def flush(self, padding: int = 0) -> None:
        """The padding is shared evenly, and what is over goes to the last fill points."""
        count = len(self._fills)
        for position, (char, text) in enumerate(zip(self._fills, self._held, strict=True)):
            self.stream.write(char * ((padding + position) // count) + text)
        self.column += padding
        self._fills, self._held = [], []
