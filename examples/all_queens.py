"""Count the ways to place n queens: python examples/all_queens.py [N]"""

import argparse
from itertools import combinations

from chrc import fd


def queens(model: fd.Model, n: int) -> list[fd.Variable]:
    """The column of the queen in each row."""
    columns = [model.int(1, n, f"row {row}") for row in range(n)]
    for above, below in combinations(range(n), 2):
        model.add(columns[above] != columns[below])
        model.add(abs(columns[above] - columns[below]) != below - above)
    return columns


def main() -> None:
    parser = argparse.ArgumentParser(description="Count the ways to place n queens.")
    parser.add_argument("n", type=int, nargs="?", default=8)
    model = fd.Model()
    queens(model, parser.parse_args().n)
    found = model.solutions()
    print(f"{sum(1 for _ in found)} solutions, {found.nodes} nodes")


if __name__ == "__main__":
    main()
