"""Caches on which no visitor waits for another."""

import functools
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Generic, Self, TypeVar

import numpy as np

__all__ = ["Cache", "Entry", "Latest", "cached_property"]

T = TypeVar("T")
_ENTRY_BYTES = 400
_REPLACED_KEYS_KEPT = 4096
_SCALARS = frozenset({float, int, bool, type(None)})

if TYPE_CHECKING:
    # Type checkers treat the standard one specially, and this one behaves the same.
    from functools import cached_property
else:

    class cached_property(functools.cached_property):
        """`functools.cached_property` without its lock.

        On Python 3.11 all instances of a class share that lock, so one visitor's slow result
        holds up everybody else's. Two threads may now both compute the value of one instance.
        Both get the one that was stored first.
        """

        # Pydantic takes any other class attribute for a field, and tells them apart by module.
        __module__ = "functools"

        def __get__(self, instance, owner=None):
            if instance is None:
                return self
            values = instance.__dict__
            if self.attrname in values:
                return values[self.attrname]
            return values.setdefault(self.attrname, self.func(instance))


class Latest(Generic[T]):
    """The value for the last key that was asked for. It is safe among threads."""

    def __init__(self) -> None:
        self._last: tuple[object, T] | None = None

    def of(self, key: object, work: Callable[[], T]) -> T:
        last = self._last
        if last is None or last[0] != key:
            last = self._last = key, work()
        return last[1]


@dataclass(slots=True)
class Entry:
    value: Any
    own_bytes: int
    shared: dict[int, Any]
    """The arrays and the like that it holds, by `id`. Other entries may hold them too."""
    role: Hashable = None

    @classmethod
    def of(cls, key: Hashable, value: object) -> Self:
        """Measure a value with its key."""
        return cls(value, *_contents((key, value)))

    def holds(self, kind: type) -> bool:
        """Whether it refers, at any depth, to an object of this class, which has `nbytes`."""
        return any(isinstance(block, kind) for block in self.shared.values())


class Cache:
    """Values by key, within a bound in bytes. The least recently used go first.

    A value may have a role, such as one detail's spectrum. Values with no role, and those whose
    role a newer one has taken, are spare: together they keep only `spare_bytes`. So neither a long
    drag of a slider nor a run of edits fills the cache. A replaced value that is asked for again
    belongs to another visitor who uses the same names, so it is not replaced a second time.

    It is safe among threads. Work runs outside the lock, so two threads may both do the same work.
    Both get the value that was stored first.
    """

    def __init__(self, most_bytes: int, spare_bytes: int) -> None:
        self.most_bytes, self.spare_bytes = most_bytes, spare_bytes
        self._lock = threading.RLock()
        self._entries: OrderedDict[Hashable, Entry] = OrderedDict()
        self._spare: OrderedDict[Hashable, int] = OrderedDict()
        self._roles: dict[Hashable, Hashable] = {}
        self._replaced: OrderedDict[int, None] = OrderedDict()
        """The hashes of keys, since a key may hold much memory."""
        self._holders: dict[int, int] = {}
        self._spare_used = 0
        self.nbytes = 0
        """The memory in use. An array that several values hold counts once."""

    def __contains__(self, key: Hashable) -> bool:
        with self._lock:
            return key in self._entries

    def remembered(self, key: Hashable, work: Callable[[], T], role: Hashable = None) -> T:
        """The value for this key, from `work` if there is none."""
        found = self.find(key, role)
        value: T = (found or self.keep(key, Entry.of(key, work()), role)).value
        return value

    def find(self, key: Hashable, role: Hashable = None) -> Entry | None:
        with self._lock:
            if entry := self._entries.get(key):
                self._entries.move_to_end(key)
                if role is not None and entry.role != role:
                    self._give_role(key, entry, role)
                elif key in self._spare:
                    self._spare.move_to_end(key)
            return entry

    def keep(self, key: Hashable, entry: Entry, role: Hashable = None) -> Entry:
        """Store an entry, unless another thread has. Returns the one that was stored first."""
        with self._lock:
            if found := self.find(key, role):
                return found
            added = entry.own_bytes
            for identity, block in entry.shared.items():
                added += 0 if identity in self._holders else block.nbytes
                self._holders[identity] = self._holders.get(identity, 0) + 1
            self._entries[key] = entry
            self.nbytes += added
            if role is None:
                self._make_spare(key, added)
            else:
                self._give_role(key, entry, role)
            while self._spare_used > self.spare_bytes:
                self._drop(next(iter(self._spare)))
            while self.nbytes > self.most_bytes:
                self._drop(next(iter(self._entries)))
        return entry

    def clear(self) -> None:
        with self._lock:
            for key in list(self._entries):
                self._drop(key)
            self._replaced.clear()

    def _give_role(self, key: Hashable, entry: Entry, role: Hashable) -> None:
        if hash(key) in self._replaced:
            role = key
        if (earlier := self._roles.get(role, key)) != key:
            self._replaced[hash(earlier)] = None
            if len(self._replaced) > _REPLACED_KEYS_KEPT:
                self._replaced.popitem(last=False)
            replaced = self._entries[earlier]
            replaced.role = None
            blocks = replaced.shared.values()
            self._make_spare(earlier, replaced.own_bytes + sum(one.nbytes for one in blocks))
        self._roles.pop(entry.role, None)
        self._spare_used -= self._spare.pop(key, 0)
        self._roles[role], entry.role = key, role

    def _make_spare(self, key: Hashable, size: int) -> None:
        self._spare[key] = size
        self._spare_used += size

    def _drop(self, key: Hashable) -> None:
        entry = self._entries.pop(key)
        self._roles.pop(entry.role, None)
        self._spare_used -= self._spare.pop(key, 0)
        self.nbytes -= entry.own_bytes
        for identity, block in entry.shared.items():
            self._holders[identity] -= 1
            if not self._holders[identity]:
                del self._holders[identity]
                self.nbytes -= block.nbytes


def _contents(value: object) -> tuple[int, dict[int, Any]]:
    """The bytes of a value's small objects, and by `id` its objects that have `nbytes`.

    It follows containers and attributes, but not what a function's closure holds.
    """
    size, seen, waiting = _ENTRY_BYTES, set(), [value]
    shared: dict[int, Any] = {}
    for one in waiting:
        if id(one) in seen:
            continue
        seen.add(id(one))
        if isinstance(one, (tuple, list, set, frozenset, dict)):
            # A long tuple that starts and ends with floats is taken for a curve, and not read.
            size += 64 * len(one) if isinstance(one, dict) else 56 + 32 * len(one)
            if not (
                type(one) is tuple and len(one) > 20 and type(one[0]) is type(one[-1]) is float
            ):
                parts = one.values() if isinstance(one, dict) else one
                waiting += [part for part in parts if type(part) not in _SCALARS]
        elif isinstance(one, (str, bytes)):
            size += len(one)
        elif isinstance(one, np.ndarray):
            # A view keeps the whole of its array alive.
            block = one.base if isinstance(one.base, np.ndarray) else one
            shared[id(block)] = block
        elif hasattr(type(one), "nbytes"):
            shared[id(one)] = one
        elif not callable(one):
            waiting.append(getattr(one, "__dict__", ()))
    return size, shared
