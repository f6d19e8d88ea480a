"""A section as a schedule shows it. Sections that would look and read alike are one."""

from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, replace

from rebar_studio.checks.review import check_items
from rebar_studio.drawing.annotating.sketch import ABOVE, BELOW, LEFT, RIGHT
from rebar_studio.drawing.scale import Scale
from rebar_studio.drawing.schedules.failures import failures_of, verdict_rows
from rebar_studio.drawing.schedules.rows import Said, face_row, given_rows, steel_rows
from rebar_studio.drawing.section.view import bare_section, odd_sizes, steps
from rebar_studio.drawing.view import View
from rebar_studio.errors import InputError
from rebar_studio.geometry.clearances import layers
from rebar_studio.geometry.layout import Layout, lay_out
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.model.steel import FACES
from rebar_studio.progress import Pulse
from rebar_studio.text import tr


@dataclass(frozen=True)
class Shown:
    look: Hashable  # its concrete and steel without their names, or why it cannot be drawn
    rows: tuple[Said, ...]
    layout: Layout | None = field(compare=False)


class Gallery:
    """Lays out each different section once, and draws each different picture once at each scale."""

    def __init__(self, project: Project, sections: Sequence[Section], pulse: Pulse) -> None:
        self.project, self.sections, self._pulse = project, sections, pulse
        self.usual_cover = Counter(section.cover for section in sections).most_common(1)[0][0]
        checked = check_items(project, sections, lambda *_: pulse())
        self.failures = {it.item.id: failures_of(it) for it in checked}
        self._shown: dict[Section, Shown] = {}
        self._looks: dict[Hashable, int] = {}
        self._views: dict[tuple[Hashable, Scale], View] = {}

    def shown(self, section: Section) -> Shown:
        if (plain := section.anonymous()) not in self._shown:
            self._pulse()
            self._shown[plain] = self._described(plain)
        shown = self._shown[plain]
        return replace(shown, rows=(*verdict_rows(self.failures[section.id]), *shown.rows))

    def view(self, shown: Shown, scale: Scale) -> View | None:
        if shown.layout and (shown.look, scale) not in self._views:
            self._pulse()
            self._views[shown.look, scale] = _view(shown.layout, scale)
        return self._views.get((shown.look, scale))

    def _described(self, section: Section) -> Shown:
        scale = Scale.of(self.project.sheets, 10)  # no wording depends on the ratio
        rows = list(given_rows(section, self.project.basis, scale))
        try:
            layout = lay_out(section)
        except InputError as error:
            return Shown(tr("NOT DRAWN: {problem}", problem=error.problems[0]), _filled(rows), None)
        look = self._looks.setdefault(_look(layout), len(self._looks))
        if self.project.sheets.paper != "A3":  # which has no height to spare
            rows.append(face_row(layout))
        return Shown(look, _filled([*rows, *steel_rows(layout, self.usual_cover, scale)]), layout)


def _filled(rows: Sequence[Said]) -> tuple[Said, ...]:
    return tuple(said for said in rows if said[1])


def _look(layout: Layout) -> Hashable:
    bars = frozenset((bar.size.name, bar.at, bar.role, bar.lap) for bar in layout.bars)
    return layout.section.outline, bars, frozenset((tie.size.name, tie.path, tie.tier) for tie in layout.ties)


def _rows_tell_sizes(layout: Layout) -> bool:
    """Each row of text stands for bars of one size."""
    rows = [[bar for it in layer for bar in it.bars] for face in FACES for layer in layers(layout, face)]
    rows.append([bar for bar in layout.bars if bar.role not in FACES])
    return all(len({bar.size for bar in row}) <= 1 for row in rows)


def _view(layout: Layout, scale: Scale) -> View:
    sketch = bare_section(layout, scale)
    left, bottom, right, top = layout.shape.polygon.bounds
    sketch.chain(ABOVE, [complex(left, top), complex(right, top)])
    sketch.chain(LEFT, [complex(left, bottom), complex(left, top)])
    for side in (BELOW, RIGHT):
        steps(sketch, layout, side)
    if not _rows_tell_sizes(layout):
        odd_sizes(sketch, layout)
    return replace(sketch.finish("", "", "", {}, of_joint=False), caption=())
