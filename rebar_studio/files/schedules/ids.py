"""Gives members that are read for an existing project the ids of their namesakes in it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, count

from rebar_studio.files.schedules.results import Member
from rebar_studio.model.project import Project


def identified(members: Sequence[Member], project: Project) -> Iterator[Member]:
    """Ids outlive renaming, so the id that a name would give may belong to another member."""
    known: dict[tuple[str, str], Sequence[str]] = {
        **{("column", it.name): [it.id] for it in project.sections if it.member == "column"},
        **{("beam", project.section_by_id[it.left].name): it.sections for it in project.beams},
    }
    taken = {item.id for item in project.items}
    for member in members:
        ids = known.get((member.kind, member.name)) or [free_id(it.id, taken) for it in member.sections]
        if list(ids) != [it.id for it in member.sections]:
            sections = tuple(replace(it, id=name) for it, name in zip(member.sections, ids, strict=True))
            beam = member.beam and replace(member.beam, left=ids[0], middle=ids[1], right=ids[2])
            member = replace(member, sections=sections, beam=beam)
        yield member


def free_id(wanted: str, taken: set[str]) -> str:
    """It is added to those that are taken."""
    found = next(it for it in chain([wanted], (f"{wanted}~{n}" for n in count(2))) if it not in taken)
    taken.add(found)
    return found
