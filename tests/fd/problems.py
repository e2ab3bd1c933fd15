"""Seeded random problems. A constraint is a function that works on variables and on numbers."""

import itertools
from random import Random

from chrc import fd

SHAPES = [
    lambda x, y, z, k: x + k != y,
    lambda x, y, z, k: x + k < y,
    lambda x, y, z, k: x + k == y,
    lambda x, y, z, k: x + y == z + k,
    lambda x, y, z, k: x == y + z - k,
    lambda x, y, z, k: x + y != k,
    lambda x, y, z, k: x + y + z != k,
    lambda x, y, z, k: 2 * x - 3 * y == k,
    lambda x, y, z, k: 2 * x - 4 * y + 3 * z == k,
    lambda x, y, z, k: 3 * x - 2 * y + z <= k,
    lambda x, y, z, k: 2 * x + 4 * y >= k,
    lambda x, y, z, k: abs(x - y) != k,
    lambda x, y, z, k: abs(x - y) <= k + 1,
    lambda x, y, z, k: abs(x - y) > k,
    lambda x, y, z, k: abs(x - y) == z + k,
    lambda x, y, z, k: x * y == z + k,
    lambda x, y, z, k: (x - k) * (y + 1) <= z,
    lambda x, y, z, k: (x - y) * (x - y) == z + k,
    lambda x, y, z, k: x * x + y != z * k,
    lambda x, y, z, k: 2 * x != k,
    lambda x, y, z, k: -x <= k,
]


class Problem:
    """`rules` maps a label to a test of a tuple of values."""

    def __init__(self, domains, omitted=()):
        self.domains = domains
        self.model = fd.Model()
        self.variables = [self.model.choice(domain) for domain in domains]
        self.rules = {}
        self._omitted = omitted
        self._labels = itertools.count()

    def add(self, constraint, holds):
        label = next(self._labels)
        if label not in self._omitted:
            self.rules[label] = holds
            self.model.add(constraint, why=label)

    def add_table(self, scope, rows):
        columns = [self.variables[i] for i in scope]
        self.add(fd.table(columns, rows), lambda v: tuple(v[i] for i in scope) in rows)

    def add_random(self, random):
        scope = random.sample(range(len(self.variables)), 3)
        operands = [self.variables[i] for i in scope]
        kind, k = random.random(), random.randint(-1, 2)
        if kind < 0.15:
            rows = itertools.product(*[self.domains[i] for i in scope])
            self.add_table(scope, {row for row in rows if random.random() < 0.5})
        elif kind < 0.3:
            members = [operands[0] + k, *operands[1:]]
            self.add(
                fd.all_different(members, strong=random.random() < 0.5),
                lambda v: len({v[scope[0]] + k, v[scope[1]], v[scope[2]]}) == 3,
            )
        else:
            shape = random.choice(SHAPES)
            self.add(shape(*operands, k), lambda v: shape(*[v[i] for i in scope], k))

    def delete_random(self, random):
        label = random.choice(sorted(self.rules))
        del self.rules[label]
        self.model.delete(label)

    def brute_force(self, labels=None):
        tests = [self.rules[label] for label in (self.rules if labels is None else labels)]
        return [v for v in itertools.product(*self.domains) if all(test(v) for test in tests)]

    def row(self, values):
        return tuple(values[variable] for variable in self.variables)

    def solutions(self, **options):
        return sorted(map(self.row, self.model.solutions(**options)))

    def check(self, result):
        """A result of `solve` is a solution, or an explanation that has none on its own."""
        if result.status == "sat":
            assert all(holds(self.row(result.values)) for holds in self.rules.values())
        else:
            assert result.status == "unsat"
            assert not self.brute_force(result.explanation)


def mixed(random, variables=4, constraints=4, values=range(-2, 4), size=4, omitted=()):
    problem = Problem([sorted(random.sample(values, size)) for _ in range(variables)], omitted)
    for _ in range(constraints):
        problem.add_random(random)
    return problem


def binary(seed, variables=7, size=3, density=0.5, tightness=0.35):
    random = Random(seed)
    problem = Problem([range(size)] * variables)
    for scope in itertools.combinations(range(variables), 2):
        if random.random() < density:
            pairs = itertools.product(range(size), repeat=2)
            problem.add_table(scope, {pair for pair in pairs if random.random() >= tightness})
    return problem
