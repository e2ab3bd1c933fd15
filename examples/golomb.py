"""The shortest ruler on which no distance occurs twice: python examples/golomb.py [MARKS]"""

import argparse
from itertools import combinations

from chrc import fd


def ruler(model: fd.Model, n: int) -> list[fd.Variable]:
    """The marks. The model is that of Barták's tutorial, with its implied constraints."""
    marks = [model.int(0, n * n if i else 0, f"mark {i}") for i in range(n)]
    distances = {}
    for i, j in combinations(range(n), 2):
        # The gaps between two marks all differ, and so do the gaps outside them.
        inside, outside = j - i, n - 1 - (j - i)
        distance = distances[i, j] = model.int(inside * (inside + 1) // 2, n * n)
        model.add(distance == marks[j] - marks[i])
        model.add(distance <= marks[-1] - outside * (outside + 1) // 2)
    model.add(fd.all_different(distances.values()))
    if n > 2:
        model.add(distances[0, 1] < distances[n - 2, n - 1])  # not its mirror image too
    return marks


def main() -> None:
    parser = argparse.ArgumentParser(description="Find the shortest Golomb ruler.")
    parser.add_argument("marks", type=int, nargs="?", default=7)
    model = fd.Model()
    marks = ruler(model, parser.parse_args().marks)
    result = model.minimize(marks[-1], order="input")
    assert result.values is not None
    print(f"length {result.objective}:", *[result.values[mark] for mark in marks])


if __name__ == "__main__":
    main()
