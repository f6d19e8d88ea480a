"""Makes a section of a region of a drawing, and says all that it assumed."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import shapely

from rebar_studio.drawing.box import Box
from rebar_studio.errors import require, require_range
from rebar_studio.files.dxf_in import callouts
from rebar_studio.files.dxf_in.bars import Drawn, find_bars, levels, places_of, sized, with_roles
from rebar_studio.files.dxf_in.fitting import fitted
from rebar_studio.files.dxf_in.outlines import GAP, find_concrete
from rebar_studio.files.dxf_in.own import added_to, box_of, own_origin
from rebar_studio.files.dxf_in.scene import Scene, labels_near, require_few, scene_of, words_in
from rebar_studio.files.dxf_in.ties import USUAL_SIZE, find_ties, unexplained
from rebar_studio.files.dxf_in.tracing import Label, Tracing, line_of, round_points
from rebar_studio.geometry.outline import shape_of
from rebar_studio.model import limits
from rebar_studio.model.notation import bars_text
from rebar_studio.model.outlines import GREATEST_SIDE, Outline, Rectangle, Tee
from rebar_studio.model.section import Section
from rebar_studio.model.steel import FACES
from rebar_studio.text import Message, msg, number

Member = Literal["column", "beam"]
Lines = tuple[tuple[complex, ...], ...]
_ID = "dxf"


@dataclass(frozen=True)
class Recognised:
    section: Section
    leftover: Lines  # in the section's own coordinates
    assumptions: tuple[Message, ...]
    origin: complex  # the section's, in the file
    moved: float = 0.0  # cm; the farthest that a bar lies from where it was drawn
    exact: bool = False  # from the data in one of our own files
    words: tuple[Label, ...] = ()  # the text in the region, in the section's coordinates
    guessed: bool = False  # it has ties, and nothing gives their spacing


def recognise(
    tracing: Tracing,
    region: Box,
    layers: Collection[str] | None,
    cm_per_unit: float,
    member: Member | None = None,
    name: str = "",
    ties: str = "",
) -> Recognised:
    """`ties` is a callout such as `#4@10`, which goes before those in the drawing."""
    typed = callouts.tie_callouts([Label("", 0, 1, ties)])
    require(typed or not ties.strip(), msg("Write the ties as their size and spacing, such as #4@10"))
    require_range(msg("The length of a unit (cm)"), cm_per_unit, 1e-6, 1e6)
    require(min(region.size.real, region.size.imag) > 0, msg("The region is empty"))
    scene, said = scene_of(tracing, region, layers).moved(region.centre, cm_per_unit), list[Message]()
    concrete, name = find_concrete(scene.curves, scene.dots, said), name.strip()[: limits.NAME]
    origin, box = region.centre + concrete.origin / cm_per_unit, box_of(concrete.outline)
    in_file = Box(origin + box.low / cm_per_unit, origin + box.high / cm_per_unit)
    labels = labels_near(tracing, in_file, origin, cm_per_unit)
    if (own := tracing.own) and not typed and member in (None, own.section.member):
        at = own_origin(own, concrete)
        if added := added_to(own, scene.moved(at), labels):
            section = replace(own.section, id=_ID, name=name or own.section.name)
            return Recognised(section, _lines(added), (), region.centre + at / cm_per_unit, exact=True)
        said.append(msg("The drawing no longer agrees with the section's data in the file, so only its lines are read"))
    said += _against_figures(tracing, in_file, labels, cm_per_unit)
    name = name or callouts.title_among(labels, box) or "DXF"
    written = typed or callouts.tie_callouts(labels)
    section, left, moved = _read(scene.moved(concrete.origin), concrete.outline, labels, written, member, name, said)
    guessed = bool(section.ties and not written)
    words = words_in(tracing, region, layers, origin, cm_per_unit)
    return Recognised(section, _lines(left), tuple(dict.fromkeys(said)), origin, moved, words=words, guessed=guessed)


def _read(
    scene: Scene,
    outline: Outline,
    labels: Sequence[Label],
    written: Sequence[callouts.TieCallout],
    member: Member | None,
    name: str,
    said: list[Message],
) -> tuple[Section, Scene, float]:
    shape = shape_of(outline)
    bars = find_bars(scene.dots, shape, said)
    if not bars:
        said.append(msg("No bars were found. Check the layers and the units"))
    member = member or _member(outline, bars, labels, name, said)
    bars = sized(with_roles(bars, 0.0) if member == "beam" else bars, callouts.bar_callouts(labels), said)
    if member == "beam" and bars:
        top, bottom, side = (bars_text(it.size for it in bars if it.role == role) or "0" for role in (*FACES, "side"))
        said.append(
            msg(
                "By their levels, the top bars are {top}, the bottom bars {bottom} and the side bars {side}",
                top=top,
                bottom=bottom,
                side=side,
            )
        )
    curves = [*scene.curves, *(dot.curve for dot in scene.dots if dot.radius > 3.5)]
    curves = unexplained(curves, shape.polygon.boundary.buffer(3 * GAP))
    inside = [it for it in curves if not it.annotation and shape.polygon.covers(line_of(it.points))]
    places = places_of(bars, shape, said)
    blank = _spaced(Section(id=_ID, name=name, member=member, outline=outline), written, said)
    section, ties, moved = fitted(blank, places, find_ties(inside, places, written, said), said)
    stray = unexplained(inside, shapely.union_all([tie.ink for tie in ties]))
    if count := sum(line_of(curve.points).length > 5 for curve in stray):
        said.append(msg("Lines in the concrete that are not taken as ties stay in the underlay: {count}", count=count))
    taken = set(inside) - set(stray)
    dots = (dot for dot in scene.dots if dot.radius <= 3.5 and not _is_among(dot.centre, bars))
    return section, Scene(tuple(it for it in curves if it not in taken), tuple(dots)), moved


def _is_among(at: complex, bars: Sequence[Drawn]) -> bool:
    return any(abs(bar.at - at) < 0.3 for bar in bars)


def _lines(scene: Scene) -> Lines:
    lines = [curve.points for curve in scene.curves] + [round_points(it.centre, it.radius, 24) for it in scene.dots]
    near = [line for line in lines if all(max(abs(at.real), abs(at.imag)) <= 2 * GREATEST_SIDE for at in line)]
    require_few(len(near), sum(map(len, near)))
    return tuple(near)


def _member(outline: Outline, bars: Sequence[Drawn], labels: Sequence[Label], name: str, said: list[Message]) -> Member:
    member = callouts.stated_member(labels) or _by_mark(name) or _by_shape(outline, bars)
    said.append(msg("It is taken as a beam") if member == "beam" else msg("It is taken as a column"))
    return member


def _by_mark(name: str) -> Member | None:
    """By the last mark, since `B1/C2` is a column in the basement."""
    marks = re.findall(r"([BCG])-?\d+(?![\dF])", name.upper())
    return None if not marks else "column" if marks[-1] == "C" else "beam"


def _by_shape(outline: Outline, bars: Sequence[Drawn]) -> Member:
    if not isinstance(outline, Rectangle | Tee):
        return "column"
    rows = levels(bars)
    even = len(rows) > 2 and len(rows[0]) == len(rows[-1]) and all(it.radius > 0.72 * bars[0].radius for it in bars)
    if isinstance(outline, Tee):
        return "column" if outline.flange >= 30 else "beam"
    spread = even and all(bar.role == "side" for bar in with_roles(bars, 0.0)[len(rows[0]) : -len(rows[-1])])
    return "column" if spread or outline.depth < 1.15 * outline.width else "beam"


def _spaced(section: Section, written: Sequence[callouts.TieCallout], said: list[Message]) -> Section:
    """Of several spacings the widest is taken, which passes no check that the others would fail."""
    at_ends = [it for it in written if it.kind != "middle"] or written
    if not at_ends:
        said.append(
            msg("No callout gives the spacing of the ties. {spacing} cm is assumed", spacing=number(section.spacing))
        )
        return replace(section, tie_size=USUAL_SIZE)
    widest = max(at_ends, key=lambda it: max(it.spacing, it.mid_spacing or 0))
    section = replace(section, spacing=widest.spacing, tie_size=widest.size.name)
    middle = next((it for it in written if it not in at_ends), None)
    if section.member == "column":
        size = middle.size.name if middle and middle.size != widest.size else None
        section = replace(section, mid_spacing=middle.spacing if middle else widest.mid_spacing, mid_tie_size=size)
    said.append(
        msg('The spacing of the ties, {spacing} cm, is read from "{text}"', spacing=section.spacing, text=widest.text)
    )
    unused = (it for it in written if it.spacing not in (section.spacing, section.mid_spacing))
    if others := tuple(dict.fromkeys(it.text for it in unused)):
        said.append(msg("Other spacings are called out nearby, and are not used: {texts}", texts=others))
    return section


def _against_figures(tracing: Tracing, box: Box, labels: Sequence[Label], cm_per_unit: float) -> list[Message]:
    """Sections in a schedule are often drawn enlarged, or all at one size."""
    sides, doubts = sorted((box.size.real * cm_per_unit, box.size.imag * cm_per_unit)), []
    if stated := callouts.stated_sides(labels):
        doubts += [stated[0]] * (not all(map(_agrees, sorted(stated[1:]), sides)))
    near = box.grown(0.3 * abs(box.size))
    for it in tracing.measures:
        length = it.length * cm_per_unit
        overall = any(abs(length - side) < 0.1 for side in sides) and near.overlaps(Box(it.at, it.at))
        doubts += [number(it.shown)] * (overall and not _agrees(it.shown, length))
    size = "×".join(number(side * cm_per_unit, 1) for side in (box.size.real, box.size.imag))
    doubt = msg(
        "The outline measures {size} cm, but the drawing says {stated}. It may not be to scale: check the units",
        size=size,
        stated=tuple(dict.fromkeys(doubts)),
    )
    return [doubt] * bool(doubts)


def _agrees(figure: float, cm: float) -> bool:
    return any(abs(figure * unit - cm) < 0.6 for unit in (1, 0.1, 100))
