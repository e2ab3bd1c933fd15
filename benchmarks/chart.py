"""Draws each program's speed against SWI-Prolog as an SVG dot plot on a logarithmic scale."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby

from compare import Result
from processes import System

WIDTH, LEFT, RIGHT, TOP, BOTTOM, ROW = 720, 170, 690, 44, 48, 20
# Middle tones and no background: a page's theme cannot be seen from inside an image.
INK = "#7a828c"
COLOURS: dict[System, str] = {"plain": "#2f81f7", "native": "#db6d28"}
TICKS = [digit * 10.0**power for power in range(-3, 4) for digit in (1, 2, 5)]


class Axis:
    """Reaches from tick to tick, over all the speeds and over parity."""

    def __init__(self, speeds: Sequence[float]) -> None:
        self._low = max(tick for tick in TICKS if tick < min(1, *speeds))
        self._high = min(tick for tick in TICKS if tick > max(1, *speeds))
        self.ticks = [tick for tick in TICKS if self._low <= tick <= self._high]

    def x(self, speed: float) -> int:
        share = math.log(speed / self._low) / math.log(self._high / self._low)
        return round(LEFT + share * (RIGHT - LEFT))


def draw(results: Sequence[Result], builds: Sequence[System]) -> str:
    axis = Axis([result.speed(system) for result in results for system in builds])
    groups = {result.program.group for result in results}
    floor = TOP + ROW * (len(results) + len(groups))
    caption = "Speed as a multiple of SWI-Prolog's (logarithmic; further right is faster)"
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{floor + BOTTOM}"'
        f' viewBox="0 0 {WIDTH} {floor + BOTTOM}" font-family="sans-serif" font-size="13"'
        f' fill="{INK}" role="img">',
        f"<title>{caption}</title>",
        *_legend(builds),
        *_grid(axis, floor),
        *_rows(results, builds, axis),
        _text((LEFT + RIGHT) // 2, floor + 36, caption, "middle"),
        "</svg>",
    ]
    return "\n".join(lines) + "\n"


def _legend(builds: Sequence[System]) -> Iterator[str]:
    for position, system in enumerate(builds):
        x = LEFT + 90 * position
        yield _marker(system, x, 14)
        yield _text(x + 12, 14, system)


def _grid(axis: Axis, floor: int) -> Iterator[str]:
    for tick in axis.ticks:
        yield _line(f"M{axis.x(tick)} {TOP}V{floor}", opacity=1 if tick == 1 else 0.25)
        yield _text(axis.x(tick), floor + 14, f"{tick:g}", "middle")
    yield _text(axis.x(1), TOP - 10, "SWI-Prolog", "middle")


def _rows(results: Sequence[Result], builds: Sequence[System], axis: Axis) -> Iterator[str]:
    y = TOP - ROW // 2
    for group, members in groupby(results, lambda result: result.program.group):
        y += ROW
        yield _text(8, y, group, weight="bold")
        for result in members:
            y += ROW
            yield _text(20, y, result.program.name)
            yield _line(f"M{LEFT} {y}H{RIGHT}", opacity=0.15)
            for system in builds:
                yield _marker(system, axis.x(result.speed(system)), y)


def _marker(system: System, x: int, y: int) -> str:
    """Shapes differ as well as colours, for readers who cannot tell the colours apart."""
    if system == "plain":
        return f'<circle cx="{x}" cy="{y}" r="5" fill="{COLOURS[system]}"/>'
    return f'<path d="M{x} {y - 6}l6 6l-6 6l-6 -6z" fill="{COLOURS[system]}"/>'


def _line(path: str, opacity: float) -> str:
    return f'<path d="{path}" stroke="{INK}" stroke-opacity="{opacity}"/>'


def _text(x: int, y: int, text: str, anchor: str = "start", weight: str = "normal") -> str:
    """`y` is the middle of the line, a little above its baseline."""
    return f'<text x="{x}" y="{y + 4}" text-anchor="{anchor}" font-weight="{weight}">{text}</text>'
