"""What every subject of the codes shares."""

import math
from collections.abc import Mapping
from typing import TypeVar

from rebar_studio.errors import InputError
from rebar_studio.model.materials import Basis
from rebar_studio.text import Message, msg

TONNE = 1000.0  # kgf
BUNDLE_FACTORS = {3: 1.2, 4: 1.33}  # on a length (401-100, 5.5.1; bridge code, 7.1.15)
_ROUNDING = 1e-6  # of the arithmetic
_T = TypeVar("_T")


def of_code(editions: Mapping[str, _T], basis: Basis) -> _T:
    if basis.code not in editions:
        problem = msg(
            "This version does not have the code {code}; it has {known}", code=basis.code, known=tuple(editions)
        )
        raise InputError(problem)
    return editions[basis.code]


def reaches(value: float, limit: float) -> bool:
    """So that a measurement exactly at a limit meets it."""
    return value >= limit - _ROUNDING


def rounded_up(length: float) -> int:
    """As it is cut."""
    return math.ceil(length - _ROUNDING)


def code_name(code: str) -> Message | str:
    """An edition in a sentence: its number, if it has one."""
    return msg("bridge") if code == "bridge" else code
