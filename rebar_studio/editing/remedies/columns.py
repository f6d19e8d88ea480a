"""Changes to a joint's columns that may let its steel fit. None takes a main bar's area away."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from rebar_studio.checks.sections import check_section
from rebar_studio.editing.following import with_section
from rebar_studio.editing.remedies.edit import Edit, Measure, attempts, larger_size, resized
from rebar_studio.editing.section.outlines import with_outline
from rebar_studio.geometry.layout import lay_out
from rebar_studio.model.bars import D16, SIZES, bar_size
from rebar_studio.model.edits import bars_on_faces
from rebar_studio.model.forms import ColumnForm, column_form
from rebar_studio.model.joint import Joint
from rebar_studio.model.materials import Basis
from rebar_studio.model.notation import Bars
from rebar_studio.model.outlines import Circle, Rectangle, breadth
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.model.steel import perimeter_count
from rebar_studio.text import Message, msg

Change = Callable[[Section], Section | None]


def column_edits(project: Project, joint: Joint) -> Iterator[Edit]:
    """The columns above and below change together, so that their bars still pair."""
    columns = [project.section_by_id[name] for name in dict.fromkeys(joint.columns)]
    edit, larger, bundled = partial(_edit, project, columns), msg("Larger column"), msg("Bundled column bars")
    yield from attempts(
        lambda: edit("bundles", bundled, partial(_bundled, 1)),
        lambda: edit("bundles", bundled, partial(_bundled, 2)),
        lambda: edit("larger-column-bars", msg("Fewer, larger column bars"), _larger_bars),
        lambda: edit("matched", msg("One pattern of bars in both columns"), partial(_matched, columns[0])),
        lambda: edit("continued", msg("The lower column's size and pattern above"), partial(_continued, columns[0])),
        lambda: edit("crossties", msg("A crosstie on every column bar"), _fully_tied),
        *(partial(edit, "larger-column", larger, partial(_larger, more)) for more in (10, 20, 30)),
    )


def _edit(project: Project, columns: Sequence[Section], kind: Measure, title: Message, change: Change) -> Edit | None:
    lines: list[Message] = []
    for old in columns:
        if (new := change(old)) and new != old:
            lay_out(new)
            new = _confined(old, new, project.basis)
            project = with_section(project, new)
            lines += _lines(old, new)
    return Edit(kind, title, tuple(lines), project) if lines else None


def _with_bars(section: Section, form: ColumnForm, bars: Bars, along_x: int, along_y: int) -> Section:
    """It keeps as many crossties as there are bars to hold."""
    ties = min(form.crossties_x, along_y - 2), min(form.crossties_y, along_x - 2)
    return ColumnForm(bars, along_x, along_y, form.ties, *ties).applied_to(section)


def _bundled(fewer: int, section: Section) -> Section | None:
    """Each face gives up bars to pairs at and near the corners."""
    form = column_form(section)
    if form is None or min(form.along_x, form.along_y) - fewer < 3:
        return None
    faces = form.along_x - fewer, form.along_y - fewer
    return _with_bars(section, form, form.bars, *faces) if form.bars.count <= 2 * perimeter_count(*faces) else None


def _larger_bars(section: Section) -> Section | None:
    form = column_form(section)
    if form is None or (size := larger_size(bar_size(form.bars.size))) is None:
        return None
    count = max(8, 2 * math.ceil(_area(form) / size.area / 2 - 1e-9))
    if count >= form.bars.count:
        return None
    return _with_bars(section, form, Bars(count, size.name), *bars_on_faces(section.outline, count))


def _matched(lower: Section, section: Section) -> Section | None:
    """The upper column takes the lower one's places, in the least size that keeps its area."""
    pattern, form = column_form(lower), column_form(section)
    if not pattern or not form or (form.along_x, form.along_y) == (pattern.along_x, pattern.along_y):
        return None
    enough = (it for it in SIZES if it.area * pattern.bars.count >= _area(form) - 1e-9)
    size = next((it for it in enough if it.diameter >= bar_size(form.bars.size).diameter), None)
    if size is None:
        return None
    return _with_bars(section, form, Bars(pattern.bars.count, size.name), pattern.along_x, pattern.along_y)


def _continued(lower: Section, section: Section) -> Section | None:
    own, other = section.outline, lower.outline
    if own == other or type(own) is not type(other) or any(breadth(own, n) > breadth(other, n) for n in (0, 1)):
        return None
    grown = with_outline(section, other)
    return _matched(lower, grown) or grown


def _fully_tied(section: Section) -> Section | None:
    if (form := column_form(section)) is None:
        return None
    return replace(form, crossties_x=form.along_y - 2, crossties_y=form.along_x - 2).applied_to(section)


def _area(form: ColumnForm) -> float:
    return form.bars.count * bar_size(form.bars.size).area


def _larger(more: float, section: Section) -> Section | None:
    outline = section.outline
    if isinstance(outline, Circle):
        return with_outline(section, Circle(outline.diameter + more))
    if isinstance(outline, Rectangle):
        return with_outline(section, Rectangle(outline.width + more, outline.depth + more))
    return None


def _confined(old: Section, new: Section, basis: Basis) -> Section:
    """A larger core, or fewer legs, may need more tie steel. It gets the least that brings the fewest failures."""
    form = column_form(new)
    if form is None:
        return new
    known = {it.rule.id: it.margin for it in check_section(old, basis) if it.status == "fail"}

    def harm(section: Section) -> int:
        failures = (it for it in check_section(section, basis) if it.status == "fail")
        return sum(it.margin < known.get(it.rule.id, math.inf) - 1e-6 for it in failures)

    if not harm(new):
        return new
    own, most = bar_size(form.ties.size), (form.along_y - 2, form.along_x - 2)
    sizes = [own, *(it for it in SIZES if own.diameter < it.diameter <= D16)]
    options = (
        replace(
            form,
            ties=replace(form.ties, size=size.name),
            crossties_x=min(form.crossties_x + more, most[0]),
            crossties_y=min(form.crossties_y + more, most[1]),
        )
        for size in sizes
        for more in range(3)
    )
    return min((it.applied_to(new) for it in dict.fromkeys(options)), key=harm)


def _lines(old: Section, new: Section) -> Iterator[Message]:
    if old.outline != new.outline:
        yield resized(old, new.outline)
    was, now = column_form(old), column_form(new)
    for say in (_bars, _ties) if was and now else ():
        if was and now and say(was) != say(now):
            yield msg("{name}: {was} → {now}", name=old.name, was=say(was), now=say(now))


def _bars(form: ColumnForm) -> Message:
    bars = msg("{bars}, {x} × {y} on the faces", bars=str(form.bars), x=form.along_x, y=form.along_y)
    return msg("{bars} and {count} bundled", bars=bars, count=form.extra) if form.extra else bars


def _ties(form: ColumnForm) -> Message:
    return msg("{ties} with {x} + {y} crossties", ties=str(form.ties), x=form.crossties_x, y=form.crossties_y)
