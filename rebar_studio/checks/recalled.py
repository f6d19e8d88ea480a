"""Writing a limit's formula down takes longer than judging by it, and a building asks for the same few again."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, TypeVar, TypeVarTuple, cast

T = TypeVar("T")
Figures = TypeVarTuple("Figures")


def recalled(clause: Callable[[*Figures], T], *figures: *Figures) -> T:
    """What a clause of an edition gives for these figures."""
    return cast("T", _recalled(clause, *figures))


@lru_cache(maxsize=2048, typed=True)
def _recalled(clause: Any, *figures: Any) -> object:
    return clause(*figures)
