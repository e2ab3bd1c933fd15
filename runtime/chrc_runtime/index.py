"""Buckets of constraints, newest first, and hash indexes of buckets.

A bucket is a plain list, which a generated loop walks at full speed. One that outgrows `CHUNK`
becomes a `LongBucket`, so that adding and removing cost the same in a store of any size.
"""

from __future__ import annotations

from bisect import bisect_left, insort
from collections.abc import Hashable, Iterator
from itertools import chain
from typing import Final, Generic, TypeAlias, TypeVar

from .constraint import Constraint

C = TypeVar("C", bound=Constraint)

CHUNK: Final = 512
_SHORT: Final = 24  # up to here a scan beats a binary search


def _newest_first(constraint: Constraint) -> int:
    return -constraint.id


def _delete(constraints: list[C], constraint: C) -> None:
    del constraints[bisect_left(constraints, -constraint.id, key=_newest_first)]


class LongBucket(Generic[C]):
    """A sorted list cut into chunks, none of them empty."""

    def __init__(self, constraints: list[C]) -> None:
        self.chunks = [constraints]

    def __iter__(self) -> Iterator[C]:
        return chain.from_iterable(self.chunks)

    def _place(self, constraint: C) -> int:
        chunks = self.chunks
        if constraint.id >= chunks[0][-1].id:
            return 0
        return bisect_left(chunks, -constraint.id, hi=len(chunks) - 1, key=lambda c: -c[-1].id)

    def add(self, constraint: C) -> None:
        place = self._place(constraint)
        chunk = self.chunks[place]
        insort(chunk, constraint, key=_newest_first)
        if len(chunk) > CHUNK:
            self.chunks[place : place + 1] = chunk[: CHUNK // 2], chunk[CHUNK // 2 :]

    def remove(self, constraint: C) -> None:
        place = self._place(constraint)
        _delete(self.chunks[place], constraint)
        if not self.chunks[place]:
            del self.chunks[place]


Bucket: TypeAlias = list[C] | LongBucket[C]
Index: TypeAlias = dict[Hashable, list[C] | LongBucket[C]]


def added(bucket: Bucket[C], constraint: C) -> Bucket[C]:
    """Add in place, and return what the bucket now is."""
    if isinstance(bucket, list):
        if len(bucket) < CHUNK:
            if bucket and bucket[0].id > constraint.id:
                insort(bucket, constraint, key=_newest_first)
            else:
                bucket.insert(0, constraint)
            return bucket
        bucket = LongBucket(bucket)
    bucket.add(constraint)
    return bucket


def removed(bucket: Bucket[C], constraint: C) -> Bucket[C]:
    """Remove in place, and return what the bucket now is."""
    if isinstance(bucket, LongBucket):
        bucket.remove(constraint)
        return bucket.chunks[0] if len(bucket.chunks) == 1 else bucket
    if len(bucket) <= _SHORT:
        bucket.remove(constraint)
    else:
        _delete(bucket, constraint)
    return bucket


def link(index: Index[C], key: Hashable, constraint: C) -> None:
    bucket = index.get(key)
    if bucket is None:
        index[key] = [constraint]
    elif isinstance(bucket, list) and bucket[0].id < constraint.id and len(bucket) < CHUNK:
        bucket.insert(0, constraint)
    else:
        index[key] = added(bucket, constraint)


def unlink(index: Index[C], key: Hashable, constraint: C) -> None:
    bucket = index.pop(key)
    if not isinstance(bucket, list) or len(bucket) > 1:
        index[key] = removed(bucket, constraint)


def relink(index: Index[C], old: Hashable, new: Hashable, constraint: C) -> Hashable:
    if old != new:
        unlink(index, old, constraint)
        link(index, new, constraint)
    return new
