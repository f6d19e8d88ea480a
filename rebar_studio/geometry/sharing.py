"""Sections that differ only in their spacing, loads or materials measure alike, so each measurement is made once."""

from collections.abc import Callable, Hashable
from functools import lru_cache, wraps
from typing import Any, TypeVar, TypeVarTuple

from rebar_studio.geometry.layout import Layout

Rest = TypeVarTuple("Rest")
T = TypeVar("T")


def shared(measure: Callable[[Layout, *Rest], T]) -> Callable[[Layout, *Rest], T]:
    """Keeps the results of a function that reads no more of a layout than `Layout.look` stands for."""

    @wraps(measure)
    def remembered(layout: Layout, *rest: *Rest) -> T:
        known, key = _known(layout.look), (measure, rest) if rest else measure
        if key not in known:
            known[key] = measure(layout, *rest)
        found: T = known[key]
        return found

    return remembered


@lru_cache(maxsize=128)
def _known(look: object) -> dict[Hashable, Any]:
    return {}
