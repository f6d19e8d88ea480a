"""The beam schedule: storey by storey from the top down, each beam with its left end, midspan and right end."""

from collections.abc import Iterator, Sequence
from functools import partial

from rebar_studio.codes import edition_of
from rebar_studio.drawing.paging import Page
from rebar_studio.drawing.schedules.bands import Band, Entry, Setting, Slot, runs
from rebar_studio.drawing.schedules.merging import alike, listed, merged
from rebar_studio.drawing.schedules.pages import Schedule, schedule_pages
from rebar_studio.drawing.schedules.shown import Gallery, Shown
from rebar_studio.drawing.schedules.storeys import natural, split_name, top_down
from rebar_studio.model.project import Project
from rebar_studio.model.section import STATIONS, Section, Station
from rebar_studio.progress import Pulse, unheard
from rebar_studio.text import Message, msg, tr

_Placed = tuple[Station | None, Section]
_Storey = dict[str, tuple[Slot, ...]]  # by mark


def beam_pages(project: Project, pulse: Pulse = unheard) -> list[Page]:
    """No page without beams. `pulse` may raise to cancel."""
    sections = [section for section in project.sections if section.member == "beam"]
    if not sections:
        return []
    gallery = Gallery(project, sections, pulse)
    storeys: dict[str, _Storey] = {}
    for name, placed in _beams(project, sections).items():
        storey, mark = split_name(name)
        storeys.setdefault(storey, {})[mark] = _slots(placed, gallery)
    slots = [slot for storey in storeys.values() for beam in storey.values() for slot in beam]
    groups = alike(top_down(storeys), lambda storey: frozenset(storeys[storey].items()))
    bands = partial(_bands, [(group, _entries([storeys[it] for it in group])) for group in groups])
    return schedule_pages(Schedule("BEAMS", msg("Beam schedule"), gallery, slots, bands, list(_remarks(gallery))))


def _beams(project: Project, sections: Sequence[Section]) -> dict[str, list[_Placed]]:
    """By name. A section stands where a `Beam` puts it, or else at its own station."""
    stations: dict[str, list[Station | None]] = {}
    for beam in project.beams:
        for station, section_id in zip(STATIONS, beam.sections, strict=True):
            stations.setdefault(section_id, []).append(station)
    found: dict[str, list[_Placed]] = {}
    for section in sections:
        own = dict.fromkeys(stations.get(section.id, [section.station]))
        found.setdefault(section.name, []).extend((station, section) for station in own)
    return {name: sorted(placed, key=lambda it: [*STATIONS, None].index(it[0])) for name, placed in found.items()}


def _slots(placed: Sequence[_Placed], gallery: Gallery) -> tuple[Slot, ...]:
    groups: dict[Shown, list[_Placed]] = {}
    for it in placed:
        groups.setdefault(gallery.shown(it[1]), []).append(it)
    return tuple(
        Slot(shown, tuple(dict.fromkeys(it.key for _, it in own)), _place([station for station, _ in own]))
        for shown, own in groups.items()
    )


def _place(stations: Sequence[Station | None]) -> str:
    given = tuple(dict.fromkeys(filter(None, stations)))
    if len(given) == len(STATIONS):
        return tr("whole span")
    if given == ("left", "right"):
        return tr("both ends")
    return tr("{remarks}", remarks=tuple(STATIONS[station] for station in given)) if given else "–"


def _entries(storeys: Sequence[_Storey]) -> list[Entry]:
    """Of storeys that are alike."""
    entries = []
    for marks in alike(sorted(storeys[0], key=natural), storeys[0].__getitem__):
        beams = [storey[mark] for storey in storeys for mark in marks]
        entries.append(Entry(listed(marks), tuple(map(merged, zip(*beams, strict=True)))))
    return entries


def _bands(storeys: Sequence[tuple[Sequence[str], Sequence[Entry]]], setting: Setting) -> Iterator[Band]:
    for names, whole in storeys:
        entries = [part for entry in whole for part in _parts(entry, setting)]
        widths = [setting.widths(entry) for entry in entries]
        for run in runs([sum(own) for own in widths], setting.room.real):
            yield Band(setting, names, entries[run], [width for own in widths[run] for width in own])


def _parts(entry: Entry, setting: Setting) -> list[Entry]:
    """A beam is parted only where its sections cannot stand side by side."""
    return [Entry(entry.marks, entry.slots[run]) for run in runs(setting.widths(entry), setting.room.real)]


def _remarks(gallery: Gallery) -> Iterator[Message]:
    yield msg(
        "The left end is the west or south one. Layer 1 is nearest its face. E.F. is each face. A number before a "
        "stirrup's size counts the stirrups in one set. Crossties are counted in one set too."
    )
    editions = (edition_of(section, gallery.project.basis) for section in gallery.sections)
    if limit := next(filter(None, (edition.beam_end_length(1) for edition in editions)), None):
        yield msg(
            "In a seismic frame the stirrups of an end run for at least {times} times the beam's depth{mark} from "
            "the face of the support.",
            times=limit.value,
            mark=" ‡" * limit.secondary,
        )
