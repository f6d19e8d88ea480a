"""The fields of what is selected in a section."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from rebar_studio.editing.following import with_section
from rebar_studio.editing.section.bars import traits_of, varied, with_groups
from rebar_studio.editing.section.draft import OUTLINE, draft_of, groups_by_bar
from rebar_studio.editing.section.ties import with_ties
from rebar_studio.editing.section.transforms import Transform, moved
from rebar_studio.editing.typed import parse_size
from rebar_studio.geometry.outline import shape_of
from rebar_studio.model.annotations import OwnNote
from rebar_studio.model.notation import parse_count
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.model.sheets import Units
from rebar_studio.model.steel import LAPS, BarGroup, Crosstie, FreeBar, Pattern, Perimeter, RoundTie, Tie
from rebar_studio.text import tr
from rebar_studio.tools.common import hooks_text
from rebar_studio.ui.properties.fields import Field, Group, length_field, setter, size_field
from rebar_studio.ui.properties.section_fields import Put, amount_field, cover_fields, outline_fields

_HOOKS = ((135, 90), (90, 135), (135, 135), (180, 180), (180, 90), (90, 180))


def selection_groups(project: Project, section: Section, names: Collection[str]) -> list[Group]:
    put, units, groups = partial(with_section, project), project.sheets.units, list[Group]()
    if bars := [name for name in draft_of(section).bars if name in names]:
        title = tr("Bar {name}", name=bars[0]) if len(bars) == 1 else tr("{count} bars", count=len(bars))
        groups.append((title, list(_bar_fields(section, bars, units, put))))
        owners = {group for name, group in groups_by_bar(section).items() if name in bars}
        if len(owners) == 1 and not isinstance(owner := owners.pop(), FreeBar):
            groups.append((tr("Its pattern"), list(_pattern_fields(section, owner, units, put))))
    if ties := [tie for tie in section.ties if tie.id in names]:
        title = tr("Tie {name}", name=ties[0].id) if len(ties) == 1 else tr("{count} ties", count=len(ties))
        groups.append((title, list(_tie_fields(section, ties, put))))
    notes = [note for note in section.annotations if note.id in names and isinstance(note, OwnNote)]
    if len(notes) == 1:
        groups.append((tr("Note"), [_text_field(section, notes[0], put)]))
    if OUTLINE in names:
        groups.append((tr("Outline"), list(outline_fields(section, units, put))))
        if faces := range(min(len(shape_of(section.outline).normals), 40)):
            groups.append((tr("Cover of each face"), list(cover_fields(section, faces, units, put))))
    return groups


def _shared(values: Iterable[object]) -> str:
    """Blank where they differ."""
    found = set(map(str, values))
    return found.pop() if len(found) == 1 else ""


def _bar_fields(section: Section, names: list[str], units: Units, put: Put) -> Iterator[Field]:
    sizes, bundles, laps = zip(*(traits_of(section, name) for name in names), strict=True)
    vary, counts = partial(varied, section, names), {str(count): count for count in range(1, 5)}
    yield Field("size", tr("Size"), _shared(sizes), lambda text: put(vary(size=parse_size(text))))
    yield Field("bundle", tr("Bars in a bundle"), _shared(bundles), lambda text: put(vary(bundle=int(text))), counts)
    choices: dict[Any, object] = dict(LAPS)
    yield Field("lap", tr("Lap partner"), _shared(laps), lambda text: put(vary(lap=text)), choices)
    if len(names) == 1:
        at = draft_of(section).bars[names[0]].at
        yield length_field("x", "X", at.real, units, lambda x: put(moved(section, names, Transform(x - at.real))))
        yield length_field(
            "y", "Y", at.imag, units, lambda y: put(moved(section, names, Transform(1j * (y - at.imag))))
        )
    free = [group for group in section.bars if isinstance(group, FreeBar) and group.id in names]
    if section.member == "beam" and len(free) == len(names):

        def as_role(text: str) -> Project:
            return put(with_groups(section, *(replace(bar, side_bar=text == "True", facing=None) for bar in free)))

        roles = {"False": tr("Main bar"), "True": tr("Side bar")}
        yield Field("role", tr("Counts as"), _shared(bar.side_bar for bar in free), as_role, roles)


def _pattern_fields(section: Section, group: BarGroup, units: Units, put: Put) -> Iterator[Field]:
    def put_group(changed: BarGroup) -> Project:
        return put(with_groups(section, changed))

    yield amount_field(section, group, units, put)
    if isinstance(group, Perimeter):
        counted = replace(group, spacing=None)
        for name, label in (("along_x", tr("On a face along X")), ("along_y", tr("On a face along Y"))):
            yield Field(name, label, str(getattr(group, name)), setter(counted, name, put_group, parse_count))
    if isinstance(group, Pattern):
        yield size_field(group, "inset", tr("Further in"), units, put_group)


def _tie_fields(section: Section, ties: list[Tie], put: Put) -> Iterator[Field]:
    def changed(**changes: Any) -> Project:
        return put(with_ties(section, *(replace(tie, **changes) for tie in ties)))

    yield Field("tie", tr("Size"), _shared(tie.size for tie in ties), lambda text: changed(size=parse_size(text)))
    if len(crossties := [tie for tie in ties if isinstance(tie, Crosstie)]) == len(ties):
        hooks: dict[str, Any] = {f"{first}°/{second}°": (first, second) for first, second in _HOOKS}
        shown = _shared(hooks_text(tie.hooks) for tie in crossties)
        yield Field("hooks", tr("Hooks"), shown, lambda text: changed(hooks=hooks[text]), {it: it for it in hooks})
        sides = {"left": tr("Left"), "right": tr("Right")}
        yield Field(
            "side", tr("Side of the leg"), _shared(it.side for it in crossties), lambda it: changed(side=it), sides
        )
    if all(isinstance(tie, RoundTie) for tie in ties):
        kinds = {"circular-hoop": tr("Circular hoop"), "spiral": tr("Spiral")}
        yield Field("kind", tr("Kind"), _shared(tie.kind for tie in ties), lambda text: changed(kind=text), kinds)


def _text_field(section: Section, note: OwnNote, put: Put) -> Field:
    def written(text: str) -> Project:
        notes = tuple(replace(note, text=text.strip()) if other is note else other for other in section.annotations)
        return put(replace(section, annotations=notes))

    return Field("text", tr("Text"), note.text, written, words=True)
