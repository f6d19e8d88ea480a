"""Random projects, made from the model's own types so that a new entry is covered as soon as it is added."""

from dataclasses import fields, is_dataclass, replace
from pathlib import Path
from types import NoneType, UnionType
from typing import Literal, Union, get_args, get_origin, get_type_hints

from rebar_studio.codes import edition_for
from rebar_studio.errors import InputError
from rebar_studio.files.project_file import load_project

SEEDS = [load_project(path) for path in sorted((Path(__file__).parent.parent / "fixtures").glob("*.rebar"))]
_TEXTS = ["<b>", "=1+1", "../x", 'D:\\Job\\F1 {A} 50%%c "q"', "許功蓋", "𠀀\n\t\u2028\0", "null", "#5", "#11"]


def varied(value, random, share):
    """Some of its entries, at any depth, get other values of their types. What the model refuses stays as it was."""
    if isinstance(value, tuple):
        return tuple(varied(entry, random, share) for entry in value)
    if not is_dataclass(value):
        return value
    hints = get_type_hints(type(value))
    for field in fields(value):
        old = getattr(value, field.name)
        new = _any(hints[field.name], old, random) if random.random() < share else varied(old, random, share)
        try:
            changed = replace(value, **{field.name: new})
            if field.name == "basis":
                edition_for(new)
        except InputError:
            continue
        value = changed
    return value


def _any(kind, old, random):
    origin, options = get_origin(kind), get_args(kind)
    if origin in (Union, UnionType):
        return _any(random.choice(options), old, random)
    if origin is Literal:
        return random.choice(options)
    if kind is float:
        return random.choice(((old or 20) * random.uniform(0.7, 1.3), 0.1 + 0.2, 1e-9, -0.0, 1e22))
    if kind is int:
        return (old or 0) + random.randint(-1, 2)
    simple = {bool: (True, False), str: _TEXTS, NoneType: (None,)}
    return random.choice(simple[kind]) if kind in simple else old


def kinds_in(value):
    """The dataclasses of which it holds an instance."""
    if is_dataclass(value):
        return {type(value)} | kinds_in(tuple(getattr(value, field.name) for field in fields(value)))
    return set().union(*map(kinds_in, value)) if isinstance(value, tuple) else set()


def kinds_under(kind):
    """The dataclasses that it may hold."""
    if isinstance(kind, type) and is_dataclass(kind):
        return {kind}.union(*map(kinds_under, get_type_hints(kind).values()))
    return set().union(*map(kinds_under, get_args(kind)))
