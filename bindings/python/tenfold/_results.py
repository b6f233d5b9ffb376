"""What the classes of results have in common."""

from dataclasses import MISSING, fields
from typing import TYPE_CHECKING, Any

import numpy as np


class Record:
    """A dataclass that has gained fields since a release. Older pickles get their defaults."""

    __slots__ = ()

    # Type checkers would take this method to mean that every name is an attribute.
    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            default = getattr(self.__dataclass_fields__.get(name), "default", MISSING)
            return object.__getattribute__(self, name) if default is MISSING else default


def has_equal_fields(first: Any, second: Any) -> bool:
    """Compares two dataclasses as their own `==` would if their arrays compared as wholes."""
    names = (field.name for field in fields(first) if field.compare)
    return all(np.array_equal(getattr(first, name), getattr(second, name)) for name in names)
