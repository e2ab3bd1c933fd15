"""Place n queens by simulated annealing: python examples/queens.py [N [SEED]]"""

import argparse

from chrc import Term, search
from chrc.handlers import queens


def place(n: int, seed: int) -> search.Annealed[int]:
    """One queen in each row. The rules count her attackers, and a move changes her column."""
    solver = queens.Solver()
    return search.anneal(
        solver,
        domains=dict.fromkeys(range(n), range(n)),
        goal=lambda row, column: Term("queen", row, column),
        costs=lambda: dict(solver.get_conflict_2()),
        seed=seed,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description="Place n queens by simulated annealing.")
    parser.add_argument("n", type=int, nargs="?", default=20)
    parser.add_argument("seed", type=int, nargs="?", default=0)
    options = parser.parse_args()
    result = place(options.n, options.seed)
    for column in result.values.values():
        print(*["Q" if square == column else "." for square in range(options.n)])
    print(f"{result.cost // 2} attacking pairs after {result.moves} moves")


if __name__ == "__main__":
    main()
