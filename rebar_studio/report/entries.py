"""The report's entries: one for each joint, and one for all the sections that differ only in name."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from rebar_studio.checks.checked import Checked
from rebar_studio.drawing.lettering import one_line
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project
from rebar_studio.model.section import STATIONS, Section
from rebar_studio.text import tr

NAMES_IN_A_TITLE = 3


@dataclass(frozen=True)
class Entry:
    number: int
    alike: Sequence[Checked]

    @property
    def checked(self) -> Checked:
        return self.alike[0]

    @property
    def anchor(self) -> str:
        return f"item-{self.number}"

    @property
    def names(self) -> list[str]:
        return list(short_names(it.item for it in self.alike).values())

    @property
    def kind(self) -> str:
        item = self.checked.item
        return tr("Joint") if isinstance(item, Joint) else tr("Column") if item.member == "column" else tr("Beam")

    @property
    def title(self) -> str:
        return one_line(f"{self.number}. {self.kind} {tr(', ').join(first_few(self.names, NAMES_IN_A_TITLE))}")


def entries_of(project: Project, checked: Iterable[Checked]) -> list[Entry]:
    """Joints, then columns, then beams."""
    groups: dict[object, list[Checked]] = {}
    for it in sorted(checked, key=lambda it: 0 if isinstance(it.item, Joint) else 1 + (it.item.member == "beam")):
        groups.setdefault(_likeness(project, it), []).append(it)
    return [Entry(number, alike) for number, alike in enumerate(groups.values(), 1)]


def _likeness(project: Project, checked: Checked) -> object:
    """All that an entry shows. Equal steel is not enough: the station, the span or an acceptance may differ."""
    item = checked.item
    if isinstance(item, Joint):
        return item.id
    beam = project.beam_by_section.get(item.id)
    findings = tuple(replace(it, member=None) if it.member else it for it in checked.findings)
    return item.anonymous(), item.annotations, beam and (beam.span, beam.support_width), findings


def title_of(item: Section | Joint) -> str:
    return item.mark if isinstance(item, Joint) else str(item.title)


def short_names(items: Iterable[Section | Joint]) -> dict[str, str]:
    """By the id of the first item of each. A beam's sections share a name: `G1 (both ends)`, or `G1`."""
    members: dict[object, list[Section | Joint]] = {}
    for item in {it.id: it for it in items}.values():
        members.setdefault((item.name,) if isinstance(item, Section) and item.station else item.id, []).append(item)
    return {own[0].id: _short_name(own) for own in members.values()}


def _short_name(items: Sequence[Section | Joint]) -> str:
    first, own = items[0], {it.station for it in items if isinstance(it, Section)}
    if isinstance(first, Joint) or len(items) == 1:
        return title_of(first)
    if len(own) == len(STATIONS):
        return first.name
    stations = tuple(title for station, title in STATIONS.items() if station in own)
    return tr("{name} ({detail})", name=first.name, detail=stations if "middle" in own else tr("both ends"))


def first_few(names: Sequence[str], most: int) -> list[str]:
    return [*names[:most], tr("… and {count} more", count=len(names) - most)] if len(names) > most else list(names)
