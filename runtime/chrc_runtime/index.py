"""Buckets of constraints, newest first, and hash indexes of buckets.

A bucket is a plain list, which a generated loop walks at full speed. One that outgrows `CHUNK`
becomes a `LongBucket`, so that adding and removing cost the same in a store of any size.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from itertools import chain
from typing import Final, Generic, TypeAlias, TypeVar

from .constraint import Constraint

C = TypeVar("C", bound=Constraint)

CHUNK: Final = 512
_SHORT: Final = 12  # up to here a scan beats a binary search


def _position(constraints: list[C], constraint: C) -> int:
    """Where it is, or belongs. `bisect` would have to call back for each key."""
    number, low, high = constraint.id, 0, len(constraints)
    while low < high:
        middle = (low + high) >> 1
        if constraints[middle].id > number:
            low = middle + 1
        else:
            high = middle
    return low


class LongBucket(Generic[C]):
    """A sorted list cut into chunks, none of them empty."""

    def __init__(self, constraints: list[C]) -> None:
        self.chunks = [constraints]

    def __iter__(self) -> Iterator[C]:
        return chain.from_iterable(self.chunks)

    def _place(self, constraint: C) -> int:
        chunks, number = self.chunks, constraint.id
        low, high = 0, 0 if number >= chunks[0][-1].id else len(chunks) - 1
        while low < high:
            middle = (low + high) >> 1
            if chunks[middle][-1].id > number:
                low = middle + 1
            else:
                high = middle
        return low

    def add(self, constraint: C) -> None:
        place = self._place(constraint)
        chunk = self.chunks[place]
        chunk.insert(_position(chunk, constraint), constraint)
        if len(chunk) > CHUNK:
            self.chunks[place : place + 1] = chunk[: CHUNK // 2], chunk[CHUNK // 2 :]

    def remove(self, constraint: C) -> None:
        place = self._place(constraint)
        chunk = self.chunks[place]
        del chunk[_position(chunk, constraint)]
        if not chunk:
            del self.chunks[place]


Bucket: TypeAlias = list[C] | LongBucket[C]
Index: TypeAlias = dict[Hashable, list[C] | LongBucket[C]]


def added(bucket: Bucket[C], constraint: C) -> Bucket[C]:
    """Add in place, and return what the bucket now is."""
    if isinstance(bucket, list):
        if len(bucket) < CHUNK:
            if bucket and bucket[0].id > constraint.id:
                bucket.insert(_position(bucket, constraint), constraint)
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
        del bucket[_position(bucket, constraint)]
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
    bucket = index[key]
    if not isinstance(bucket, list):
        index[key] = removed(bucket, constraint)
    elif len(bucket) == 1:
        del index[key]
    elif len(bucket) <= _SHORT:
        bucket.remove(constraint)
    else:
        del bucket[_position(bucket, constraint)]


def relink(index: Index[C], old: Hashable, new: Hashable, constraint: C) -> Hashable:
    if old != new:
        unlink(index, old, constraint)
        link(index, new, constraint)
    return new
