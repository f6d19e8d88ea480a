"""Neighbours that would read alike share their cells, under all their names."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import replace

from rebar_studio.drawing.schedules.bands import Slot

_LONGEST = 40  # characters, in a list of names


def alike(names: Iterable[str], content: Callable[[str], Hashable]) -> list[list[str]]:
    """An empty name, that of no storey, stays alone."""
    groups: list[list[str]] = []
    for name in names:
        last = groups[-1] if groups else None
        if last and name and content(last[0]) == content(name) and len(listed([*last, name])) <= _LONGEST:
            last.append(name)
        else:
            groups.append([name])
    return groups


def listed(names: Iterable[str]) -> str:
    return ", ".join(names)


def merged(slots: Sequence[Slot]) -> Slot:
    return replace(slots[0], keys=tuple(dict.fromkeys(key for slot in slots for key in slot.keys)))
