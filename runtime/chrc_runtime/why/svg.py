"""A derivation as a picture, for notebooks on machines without Graphviz."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape
from typing import Final
from unicodedata import east_asian_width

from ..printable import clipped
from .inference import Inference
from .layout import Layout
from .palette import LINE, fill

_MOST_BOXES: Final = 150
_MOST_CHARACTERS: Final = 48

# In pixels.
_FONT: Final = 13
_CHARACTER: Final = 8
_LEADING: Final = 17
_BOX_HEIGHT: Final = 44
_ROW: Final = 80
_GAP: Final = 16
_ARROW: Final = 7


def svg_text(steps: Sequence[Inference], notes: list[str]) -> str:
    premises = _nearest(steps)
    if len(premises) < len(steps):
        notes = [f"{len(steps) - len(premises)} more steps are left out; print() has all.", *notes]
    widths = {node: max(map(_width, _lines(steps[node]))) + _GAP for node in premises}
    layout = Layout(premises, {node: width + _GAP for node, width in widths.items()})
    width = max([layout.width, *map(_width, notes)]) + _GAP
    bottom = _top(max(layout.rows.values())) + _BOX_HEIGHT + _GAP
    height = bottom + _LEADING * len(notes)

    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:g}" height="{height}"'
        f' viewBox="0 0 {width:g} {height}" font-family="monospace" font-size="{_FONT}"'
        ' text-anchor="middle">',
        '<rect width="100%" height="100%" fill="white"/>',
        f'<g transform="translate({(width - layout.width) / 2:g})">',
        *[_arrows(layout, node, sources) for node, sources in premises.items() if sources],
        *[_box(steps[n], layout.centres[n], layout.rows[n], widths[n]) for n in premises],
        "</g>",
    ]
    parts += [_text(note, width / 2, bottom + _LEADING * n + 4) for n, note in enumerate(notes)]
    return "\n".join([*parts, "</svg>\n"])


def _nearest(steps: Sequence[Inference]) -> dict[int, list[int]]:
    """The steps that are drawn, breadth first from the conclusion, and their premises."""
    drawn = [0]
    for node in drawn:
        for premise in steps[node].premises:
            if len(drawn) < _MOST_BOXES and premise not in drawn:
                drawn.append(premise)
    return {node: [p for p in steps[node].premises if p in drawn] for node in sorted(drawn)}


def _lines(step: Inference) -> list[str]:
    return [clipped(text, _MOST_CHARACTERS) for text in (step.conclusion, step.reason) if text]


def _width(text: str) -> int:
    return _CHARACTER * sum(2 if east_asian_width(char) in "WF" else 1 for char in text)


def _top(row: int) -> int:
    return _GAP + _ROW * row


def _arrows(layout: Layout, node: int, sources: list[int]) -> str:
    x, row = layout.centres[node], layout.rows[node]
    tip = _top(row) + _BOX_HEIGHT
    path = []
    for source in sources:
        here, y = layout.centres[source], _top(layout.rows[source])
        path.append(f"M{here:g},{y}")
        if (lane := layout.lanes.get((node, source))) is not None:
            path += [_curve(here, y, lane, y - _ROW + _BOX_HEIGHT), f"V{_top(row + 1)}"]
            here = lane
        path.append(_curve(here, _top(row + 1), x, tip + _ARROW))
    return (
        f'<path d="{" ".join(path)}" fill="none" stroke="{LINE}"/>'
        f'<path d="M{x:g},{tip} l4,{_ARROW} h-8 z" fill="{LINE}"/>'
    )


def _curve(from_x: float, from_y: int, x: float, y: int) -> str:
    middle = (from_y + y) // 2
    return f"C{from_x:g},{middle} {x:g},{middle} {x:g},{y}"


def _box(step: Inference, x: float, row: int, width: int) -> str:
    lines = _lines(step)
    first = _top(row) + (_BOX_HEIGHT - _LEADING * len(lines)) // 2 + _FONT
    return "".join(
        [
            f"<g><title>{escape(f'{step.conclusion}  {step.reason}'.rstrip())}</title>",
            f'<rect x="{x - width / 2:g}" y="{_top(row)}" width="{width}"'
            f' height="{_BOX_HEIGHT}" rx="6" fill="{fill(step, row == 0)}" stroke="{LINE}"/>',
            _text(lines[0], x, first, "black"),
            *[_text(line, x, first + _LEADING) for line in lines[1:]],
            "</g>",
        ]
    )


def _text(text: str, x: float, y: int, colour: str = LINE) -> str:
    return f'<text x="{x:g}" y="{y}" fill="{colour}">{escape(text)}</text>'
