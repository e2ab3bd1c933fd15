"""Goals to add one by one, so that each can have a label of its own."""

from itertools import pairwise
from typing import Any, TypeAlias

from chrc import Term

Solver: TypeAlias = Any  # its class is generated


def leq_cycle(solver: Solver, size: int) -> list[Term]:
    variables = [solver.var() for _ in range(size)]
    return [Term("leq", x, y) for x, y in pairwise([*variables, variables[0]])]


def candidates(limit: int) -> list[Term]:
    return [Term("prime", number) for number in range(2, limit + 1)]


def sparse_graph(nodes: int) -> list[Term]:
    """The graph that paths.chr builds. It is strongly connected, so most paths have a detour."""
    edges = []
    for node in range(nodes):
        edges.append(Term("edge", node, (node + 1) % nodes, 1 + 13 * node % 10))
        edges.append(Term("edge", node, (7 * node + 3) % nodes, 1 + 17 * node % 9))
    return edges


def hourglass(nodes: int) -> list[Term]:
    """Two binary trees joined at their roots: an edge carries anything from few paths to most."""
    inward = [Term("edge", -node, -(node // 2), 1) for node in range(2, nodes // 2 + 1)]
    outward = [Term("edge", node // 2, node, 1) for node in range(2, nodes // 2 + 1)]
    return [*inward, Term("edge", -1, 1, 1), *outward]


def orders(count: int) -> list[Term]:
    return [Term("order", number) for number in range(count)]


def payments(count: int) -> list[Term]:
    return [Term("total", 0), *[Term("payment", number) for number in range(count)]]
