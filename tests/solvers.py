"""Small conveniences for tests that write a program in place."""

import warnings

import chrc


def module(constraints, rules=""):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return chrc.loads(f":- chr_constraint {constraints}.\n{rules}\n")


def solver(constraints, rules=""):
    return module(constraints, rules).Solver()


def variables(s, names):
    return [s.var(name) for name in names]


def store(s):
    """The constraints as text, sorted."""
    return sorted(map(str, s.constraints()))
