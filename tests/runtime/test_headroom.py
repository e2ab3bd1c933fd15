import sys

import pytest

from chrc_runtime import headroom, machine
from solvers import solver


@pytest.fixture
def has_stack(monkeypatch):
    """Runs a step that seems to take so many seconds; says whether it had a stack of its own."""
    clock = [0.0]
    monkeypatch.setattr(headroom, "perf_counter", lambda: clock[0])
    steps = headroom.Headroom()

    def run(sort, seconds):
        callers = []

        def search(_):
            clock[0] += seconds
            callers.append(sys._getframe(1).f_code)

        steps.run(search, sort)
        return callers == [machine.on_deep_stack.__code__]

    return run


def test_brief_steps_seldom_have_a_stack(has_stack):
    assert sum(has_stack("edge", 0.00001) for _ in range(1000)) <= 21


def test_long_steps_always_have_one_even_among_brief_ones(has_stack):
    for _ in range(5):
        for _ in range(10):
            has_stack("edge", 0.00001)
        assert has_stack("solve", 0.01)


def test_a_loop_maps_no_memory_whatever_the_depth_of_its_caller():
    resource = pytest.importorskip("resource", reason="page faults are counted on Unix only")

    def faults(depth):
        if depth:
            return faults(depth - 1)
        s = solver("count(+int)", "count(0) <=> true. count(N) <=> M is N - 1, count(M).")
        before = resource.getrusage(resource.RUSAGE_SELF).ru_minflt
        s.count(20_000)
        return resource.getrusage(resource.RUSAGE_SELF).ru_minflt - before

    assert max(faults(depth) for depth in range(0, 200, 10)) < 500
