"""The problems of fd.py for python-constraint and for OR-Tools, each in its own idiom."""

from importlib import import_module
from itertools import combinations
from typing import Any


def units() -> list[list[int]]:
    """The rows, columns and boxes of a sudoku."""
    keys = [(cell // 9, 9 + cell % 9, 18 + cell // 27 * 3 + cell % 9 // 3) for cell in range(81)]
    return [[cell for cell in range(81) if unit in keys[cell]] for unit in range(27)]


def triangle(n: int) -> int:
    return n * (n + 1) // 2


class PythonConstraint:
    def __init__(self) -> None:
        self._library = import_module("constraint")

    def queens(self, n: int) -> int:
        problem = self._library.Problem()
        problem.addVariables(range(n), range(n))
        for i, j in combinations(range(n), 2):
            problem.addConstraint(lambda a, b, d=j - i: a != b and abs(a - b) != d, (i, j))
        return len(problem.getSolutions())

    def golomb(self, n: int) -> int:
        """It does not optimise, so this tries each length in turn."""
        length = triangle(n - 1)
        while self._ruler(n, length).getSolution() is None:
            length += 1
        return length

    def _ruler(self, n: int, length: int) -> Any:
        problem = self._library.Problem()
        for i in range(n):
            problem.addVariable((i, i), {0: [0], n - 1: [length]}.get(i, range(length)))
        pairs = list(combinations(range(n), 2))
        for i, j in pairs:
            most = length - triangle(n - 1 - j + i)
            problem.addVariable((i, j), range(triangle(j - i), most + 1))
            problem.addConstraint(lambda a, b, d: b - a == d, [(i, i), (j, j), (i, j)])
        problem.addConstraint(self._library.AllDifferentConstraint(), pairs)
        problem.addConstraint(lambda first, last: first < last, [pairs[0], pairs[-1]])
        return problem

    def sudoku(self, puzzle: str) -> str:
        problem = self._library.Problem()
        for cell, given in enumerate(puzzle):
            problem.addVariable(cell, range(1, 10) if given == "." else [int(given)])
        for unit in units():
            problem.addConstraint(self._library.AllDifferentConstraint(), unit)
        solution = problem.getSolution()
        return "".join(str(solution[cell]) for cell in range(81))


class OrTools:
    """CP-SAT, with one worker."""

    def __init__(self) -> None:
        self._library = import_module("ortools.sat.python.cp_model")
        self._model = self._library.CpModel()
        self._solver = self._library.CpSolver()
        self._solver.parameters.num_workers = 1

    def queens(self, n: int) -> int:
        columns = [self._model.new_int_var(1, n, "") for _ in range(n)]
        for slope in -1, 0, 1:
            self._model.add_all_different([x + slope * row for row, x in enumerate(columns)])
        found: list[None] = []
        methods = {"on_solution_callback": lambda _: found.append(None)}
        counter = type("Counter", (self._library.CpSolverSolutionCallback,), methods)
        self._solver.parameters.enumerate_all_solutions = True
        self._solver.solve(self._model, counter())
        return len(found)

    def golomb(self, n: int) -> int:
        model = self._model
        marks = [model.new_int_var(0, n * n if i else 0, "") for i in range(n)]
        distances = []
        for i, j in combinations(range(n), 2):
            distances.append(model.new_int_var(triangle(j - i), n * n, ""))
            model.add(distances[-1] == marks[j] - marks[i])
            model.add(distances[-1] <= marks[-1] - triangle(n - 1 - j + i))
        model.add_all_different(distances)
        model.add(distances[0] < distances[-1])
        model.minimize(marks[-1])
        self._solver.solve(model)
        return int(self._solver.value(marks[-1]))

    def sudoku(self, puzzle: str) -> str:
        ranges = [(1, 9) if given == "." else (int(given), int(given)) for given in puzzle]
        cells = [self._model.new_int_var(low, high, "") for low, high in ranges]
        for unit in units():
            self._model.add_all_different([cells[cell] for cell in unit])
        self._solver.solve(self._model)
        return "".join(str(self._solver.value(cell)) for cell in cells)
