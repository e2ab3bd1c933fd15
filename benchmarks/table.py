"""Tables of results, printed a row at a time because each row takes a while to measure."""


class Table:
    """A column of names, then right-aligned columns as wide as their headings."""

    def __init__(self, *headings: str, name_width: int) -> None:
        self._name_width = name_width
        self._widths = [len(heading) for heading in headings[1:]]
        self._rows: list[list[str]] = []
        self.row(*headings)

    def row(self, name: str, *cells: str) -> None:
        self._rows.append([name, *cells])
        aligned = [cell.rjust(width) for cell, width in zip(cells, self._widths, strict=True)]
        print("   ".join([name.ljust(self._name_width), *aligned]).rstrip(), flush=True)

    def markdown(self) -> str:
        headings, *body = self._rows
        alignment = [":--", *["--:"] * len(self._widths)]
        return "\n".join(f"| {' | '.join(row)} |" for row in [headings, alignment, *body])
