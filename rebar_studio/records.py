"""Quicker forms of `dataclass`, `replace` and `cached_property`, for the millions of values that checking makes.

Their classes are quicker to make too, which shortens every start.
"""

import dataclasses
import functools
from collections.abc import Callable
from operator import attrgetter
from typing import TYPE_CHECKING, Any, TypeVar, cast, dataclass_transform

__all__ = ["cached_property", "fields_of", "frozen", "frozen_keywords", "record", "replace", "unique"]

T = TypeVar("T")
_FIELDS: dict[type, Callable[[Any], tuple[Any, ...]]] = {}


@dataclass_transform(frozen_default=True, field_specifiers=(dataclasses.field,))
def frozen(cls: type[T]) -> type[T]:
    """`dataclass(frozen=True)`."""
    return _dataclass(cls, eq=True, frozen=True)


@dataclass_transform(frozen_default=True, kw_only_default=True, field_specifiers=(dataclasses.field,))
def frozen_keywords(cls: type[T]) -> type[T]:
    """`dataclass(frozen=True, kw_only=True)`."""
    return _dataclass(cls, eq=True, frozen=True, kw_only=True)


@dataclass_transform(frozen_default=True)
def record(cls: type[T]) -> type[T]:
    """A dataclass that only the type checker holds frozen, since freezing it takes four times as long to make one."""
    return _made(cls, eq=True)


@dataclass_transform(frozen_default=True, eq_default=False)
def unique(cls: type[T]) -> type[T]:
    """A record that equals only itself."""
    return _made(cls, eq=False)


def _made(cls: type[T], *, eq: bool) -> type[T]:
    slots = not any(isinstance(member, cached_property) for member in vars(cls).values())
    made: Any = _dataclass(cls, eq=eq, slots=slots)
    if not hasattr(made, "__post_init__"):  # which our `replace` would run before its changes
        _FIELDS[made] = _getter([field.name for field in dataclasses.fields(made)])
        made.__reduce__ = vars(made).get("__reduce__", _reduced)
    return cast("type[T]", made)


def _dataclass(cls: type[T], *, eq: bool, **options: bool) -> type[T]:
    """`dataclass` would write and compile these three methods for each class, and a docstring from its signature."""
    cls.__doc__ = cls.__doc__ or cls.__name__
    made: Any = dataclasses.dataclass(eq=False, repr=False, **options)(cls)
    made.__repr__ = _spelled
    if eq:
        compared = _getter([field.name for field in dataclasses.fields(made) if field.compare])

        def equals(own: object, other: object) -> object:
            return compared(own) == compared(other) if other.__class__ is own.__class__ else NotImplemented

        made.__hash__ = vars(made).get("__hash__") or (lambda own: hash(compared(own)))
        made.__eq__ = equals
    return cast("type[T]", made)


def _getter(names: list[str]) -> Callable[[Any], tuple[Any, ...]]:
    return attrgetter(*names) if names[1:] else lambda it: tuple(getattr(it, name) for name in names)


def _spelled(it: Any) -> str:
    parts = (f"{field.name}={getattr(it, field.name)!r}" for field in dataclasses.fields(it))
    return f"{type(it).__qualname__}({', '.join(parts)})"


def fields_of(it: object) -> tuple[Any, ...]:
    return _FIELDS[type(it)](it)


def _reduced(it: object) -> tuple[type, tuple[Any, ...]]:
    """Pickles the fields without their names, and nothing that was cached."""
    return type(it), fields_of(it)


if TYPE_CHECKING:  # mypy knows these two by name, and checks each use of them
    from dataclasses import replace
    from functools import cached_property
else:

    def replace(original: T, /, **changes: object) -> T:
        kind = type(original)
        if kind not in _FIELDS:
            return dataclasses.replace(original, **changes)
        copy = kind(*_FIELDS[kind](original))
        for name in changes:
            setattr(copy, name, changes[name])
        return copy

    class cached_property(functools.cached_property):
        """Without the lock that Python 3.11 takes."""

        def __get__(self, instance: object, owner: type | None = None) -> object:
            if instance is None:
                return self
            object.__setattr__(instance, self.attrname, value := self.func(instance))
            return value
