"""Solve a sudoku, given as 81 digits and dots: python examples/sudoku.py [PUZZLE]"""

import argparse

from chrc import fd

# By Arto Inkala (2012).
HARD = "8..........36......7..9.2...5...7.......457.....1...3...1....68..85...1..9....4.."


def sudoku(model: fd.Model, puzzle: str, strong: bool = False) -> list[fd.Variable]:
    """The cells, row by row."""
    cells = [model.int(1, 9) if c in ".0" else model.int(int(c), int(c)) for c in puzzle]
    for i in range(9):
        corner = 27 * (i // 3) + 3 * (i % 3)
        box = [cells[corner + 9 * row + column] for row in range(3) for column in range(3)]
        for unit in cells[9 * i : 9 * i + 9], cells[i::9], box:
            model.add(fd.all_different(unit, strong=strong))
    return cells


def main() -> None:
    parser = argparse.ArgumentParser(description="Solve a sudoku.")
    parser.add_argument("puzzle", nargs="?", default=HARD)
    puzzle = parser.parse_args().puzzle
    if len(puzzle) != 81 or set(puzzle) - set(".0123456789"):
        parser.error("a puzzle is 81 digits and dots")
    model = fd.Model()
    cells = sudoku(model, puzzle)
    if (values := model.solve().values) is None:
        parser.exit(1, "There is no solution.\n")
    for row in range(0, 81, 9):
        print(*[values[cell] for cell in cells[row : row + 9]])


if __name__ == "__main__":
    main()
