"""JSON laid out for a person to read."""

import json
import math
from dataclasses import fields
from functools import cache
from json.encoder import encode_basestring
from typing import Any

from rebar_studio.errors import InputError
from rebar_studio.text import msg

_LINE = 150  # characters; an entry that fits stays on one line


def json_text(value: Any, indent: str = "") -> str:
    """A dataclass is written as an object of its fields."""
    if value is None:
        return "null"
    if isinstance(value, str):
        return encode_basestring(value)
    if isinstance(value, float):
        if not math.isfinite(value):  # it could not be read again
            raise InputError(msg("The value {value} is not allowed here", value=str(value)))
        return float.__repr__(value)
    if isinstance(value, int):
        return str(value) if type(value) is int else json.dumps(value)
    deeper = indent + "  "
    if isinstance(value, tuple | list):
        return _enclosed("[", [json_text(entry, deeper) for entry in value], "]", indent)
    entries = value if isinstance(value, dict) else {name: getattr(value, name) for name in _names(value.__class__)}
    return _enclosed("{", [f'"{key}": {json_text(entry, deeper)}' for key, entry in entries.items()], "}", indent)


@cache
def _names(kind: Any) -> list[str]:
    return [field.name for field in fields(kind)]


def _enclosed(opening: str, parts: list[str], closing: str, indent: str) -> str:
    if len(flat := opening + ", ".join(parts) + closing) <= _LINE:
        return flat
    return f"{opening}\n{indent}  " + f",\n{indent}  ".join(parts) + f"\n{indent}{closing}"


def nests_deeper(document: object, most: int) -> bool:
    level: list[Any] = [document]
    for _ in range(most):
        groups = (group.values() if type(group) is dict else group for group in level)
        level = [entry for group in groups for entry in group if type(entry) in (dict, list)]
    return bool(level)
