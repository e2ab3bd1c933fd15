"""Buckets hold their constraints newest first, at any size and in any order of arrival."""

from random import Random
from unittest.mock import patch

from hypothesis import given, settings
from hypothesis import strategies as st

from chrc_runtime import index
from chrc_runtime.constraint import Constraint

examples = settings(derandomize=True, deadline=None, database=None)


def numbered(count):
    constraints = [Constraint() for _ in range(count)]
    for number, constraint in enumerate(constraints):
        constraint.id = number
    return constraints


def toggle(numbers, constraints):
    """Adds each constraint that is absent and removes each that is present, beside a set."""
    bucket, present = [], set()
    for number in numbers:
        change = index.removed if number in present else index.added
        bucket = change(bucket, constraints[number])
        present ^= {number}
        yield bucket, sorted(present, reverse=True)


@examples
@given(st.lists(st.integers(0, 29), min_size=20, max_size=150))
def test_a_bucket_with_small_chunks(numbers):
    with patch.object(index, "CHUNK", 4):
        for bucket, expected in toggle(numbers, numbered(30)):
            assert [each.id for each in bucket] == expected


def test_a_large_bucket_fills_and_empties():
    size, r = 3 * index.CHUNK, Random(0)
    numbers = r.sample(range(size), size) + r.sample(range(size), size)
    for step, (bucket, expected) in enumerate(toggle(numbers, numbered(size))):
        if step % 50 == 0:
            assert [each.id for each in bucket] == expected
    assert not bucket


@examples
@given(st.lists(st.tuples(st.integers(0, 14), st.sampled_from(["a", "a", "b", None])), min_size=20))
def test_an_index_follows_its_keys_and_keeps_no_empty_bucket(moves):
    constraints, table, keys = numbered(15), {}, {}
    with patch.object(index, "CHUNK", 4):
        for number, key in moves:
            old, constraint = keys.pop(number, None), constraints[number]
            if old and key:
                keys[number] = index.relink(table, old, key, constraint)
            elif old:
                index.unlink(table, old, constraint)
            elif key:
                index.link(table, key, constraint)
                keys[number] = key
            assert {key: [each.id for each in bucket] for key, bucket in table.items()} == {
                key: sorted((n for n in keys if keys[n] == key), reverse=True)
                for key in keys.values()
            }
