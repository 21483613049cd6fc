"""A cached property on which no visitor waits for another."""

import functools
from typing import TYPE_CHECKING

__all__ = ["cached_property"]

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
