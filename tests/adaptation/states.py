"""Goals that any solver can be given, and states that compare across solvers."""

from collections import Counter

from chrc import Term, Var

NAMES = "ABCDEF"
DEPTH = 5  # to which cyclic terms are unfolded


class Session:
    """A solver with a variable for each of NAMES. Goals name them by `Var`s of no solver."""

    def __init__(self, module, goals=()):
        self.solver = module.Solver()
        self.variables = {name: self.solver.var(name) for name in NAMES}
        for goal in goals:
            self.add(goal)

    def own(self, term):
        match term:
            case Var():
                return self.variables[term.name]
            case Term(name, args):
                return Term(name, *map(self.own, args))
            case list():
                return list(map(self.own, term))
        return term

    def add(self, goal, why=None):
        if isinstance(goal, str):
            return self.solver.run(goal, self.variables, why=why) is not None
        goal = self.own(goal)
        if goal.name == "=":
            return self.solver.equal(*goal.args, why=why)
        return self.solver.post(goal, why=why)

    def unfolded(self, term, name_of, depth=DEPTH):
        if isinstance(term, Var):
            term = self.solver.value(term)
        if not depth:
            return "..."
        match term:
            case Var():
                return name_of(term)
            case [first, *rest]:
                return self.unfolded(Term("[|]", first, rest), name_of, depth)
            case Term(name, args):
                return f"{name}({','.join(self.unfolded(a, name_of, depth - 1) for a in args)})"
        return repr(term)

    def shape(self, name):
        """The value of one variable, up to renaming."""
        numbers = {}
        return self.unfolded(
            self.variables[name], lambda root: f"_{numbers.setdefault(root, len(numbers))}"
        )

    def state(self):
        """The bindings and the store, or None if there is a contradiction."""
        if not self.solver.consistent:
            return None
        names = {}
        for name, variable in self.variables.items():
            if isinstance(root := self.solver.value(variable), Var):
                names.setdefault(root, name)

        def text(term):
            return self.unfolded(term, lambda root: names.get(root, "_"))

        bindings = {name: text(variable) for name, variable in self.variables.items()}
        return bindings, Counter(map(text, self.solver.constraints()))
