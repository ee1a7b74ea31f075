"""Values with named fields, as frozen dataclasses are, at a fraction of their cost to import."""

from __future__ import annotations

import dataclasses
from operator import attrgetter
from typing import Any, TypeVar, dataclass_transform

T = TypeVar("T")


@dataclass_transform(frozen_default=True, field_specifiers=(dataclasses.field,))
def record(cls: type[T]) -> type[T]:
    """A dataclass compiles six methods for each class, and a drawing needs a hundred classes.

    Here only `__init__` is compiled, and it is the type checker that keeps the fields unchanged.
    """
    cls.__doc__ = cls.__doc__ or cls.__name__  # or one is made from the signature
    made: Any = dataclasses.dataclass(eq=False, repr=False)(cls)
    values = attrgetter("__class__", *(f.name for f in dataclasses.fields(made) if f.compare))

    def equal(self: T, other: object) -> bool:
        return type(self) is type(other) and values(self) == values(other)

    def hashed(self: T) -> int:
        return hash(values(self))

    for name, method in (("__eq__", equal), ("__hash__", hashed), ("__repr__", _shown)):
        if name not in vars(cls):
            setattr(cls, name, method)
    return cls


def _shown(self: Any) -> str:
    shown = (f"{f.name}={getattr(self, f.name)!r}" for f in dataclasses.fields(self) if f.repr)
    return f"{type(self).__name__}({', '.join(shown)})"
