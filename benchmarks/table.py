"""Tables of results, printed a row at a time because each row takes a while to measure."""


class Table:
    """A column of names, then right-aligned columns as wide as their headings."""

    def __init__(self, *headings: str, name_width: int) -> None:
        self._name_width = name_width
        self._widths = [len(heading) for heading in headings[1:]]
        self.row(*headings)

    def row(self, name: str, *cells: str) -> None:
        aligned = [cell.rjust(width) for cell, width in zip(cells, self._widths, strict=True)]
        print("   ".join([name.ljust(self._name_width), *aligned]).rstrip(), flush=True)
