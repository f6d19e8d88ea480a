"""Changes a section's outline and cover. Its patterns follow."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from typing import Any

import shapely

from rebar_studio.editing.section.bars import Amount, exploded, perimeter_of
from rebar_studio.editing.section.draft import groups_by_bar, sound
from rebar_studio.editing.section.regrouping import regrouped
from rebar_studio.errors import InputError, InputErrorAt, require
from rebar_studio.geometry.outline import shape_of
from rebar_studio.geometry.paths import dot, unit, xy
from rebar_studio.model.outlines import Circle, Ell, Hollow, Outline, Polygon, Rectangle, Ring, Tee, face_count
from rebar_studio.model.section import FaceCover, Section, suits
from rebar_studio.model.steel import Around, BarGroup, BarRing, FaceRow, Perimeter, bar_ids
from rebar_studio.text import msg

_MOST_SIZES = 16  # more would hide the section


def with_outline(section: Section, outline: Outline) -> Section:
    """Bars round the perimeter go round the new one. Other patterns that do not suit it become free bars."""
    shape_of(outline)
    old = section.outline
    same_faces = face_count(old) == face_count(outline) and (old.kind == outline.kind or isinstance(outline, Polygon))
    same_faces &= getattr(old, "overhang", None) == getattr(outline, "overhang", None) or isinstance(outline, Polygon)
    loose = [
        name
        for group in section.bars
        if not isinstance(group, Perimeter | BarRing | Around)
        and (not suits(group, outline) or (isinstance(group, FaceRow) and not same_faces))
        for name in bar_ids(group)
    ]
    before, covers = exploded(section, loose), section.face_covers if same_faces else _carried_covers(section, outline)
    blank = Section(id="", name="-", member=section.member, outline=outline)
    bars = [group if suits(group, outline) else _round_again(blank, group) for group in before.bars]
    return sound(section, regrouped(before, bars, outline=outline, face_covers=covers), reshaped=True)


def _carried_covers(section: Section, outline: Outline) -> tuple[FaceCover, ...]:
    """Each goes to the nearest face that looks the same way."""
    old, new, covers = shape_of(section.outline), shape_of(outline), dict[int, float]()
    for given in sorted(section.face_covers, key=lambda it: it.cover) if old.normals else ():
        face, normal = old.faces[given.face], old.normals[given.face]
        middle = (face.start + face.end) / 2
        if alike := [n for n, other in enumerate(new.normals) if dot(other, normal) > 0.99]:
            covers[min(alike, key=lambda n: abs(new.faces[n].nearest(middle) - middle))] = given.cover
    return tuple(FaceCover(face, cover) for face, cover in covers.items())


def with_hole(section: Section, points: Sequence[complex]) -> Section:
    """The bars stay where they are, so patterns round the outline become free bars."""
    owners = groups_by_bar(section)
    loose = exploded(section, [name for name, group in owners.items() if isinstance(group, Perimeter | Around)])
    return with_outline(loose, polygon_of([*rings_of(section.outline), points]))


def _round_again(section: Section, group: BarGroup) -> BarGroup:
    assert isinstance(group, Perimeter | BarRing | Around)
    count = group.count + group.count % 2 * isinstance(section.outline, Rectangle)
    new = perimeter_of(section, group.id, Amount(group.size, count, group.spacing), group.inset)
    return replace(new, bundle=group.bundle, lap=group.lap)


def with_cover(section: Section, cover: float, face: int | None = None) -> Section:
    """Of one face, or of all that have none of their own."""
    if face is None or isinstance(section.outline, Circle):
        changes: dict[str, Any] = {"cover": cover, "face_covers": () if face is not None else section.face_covers}
    else:
        others = [given for given in section.face_covers if given.face != face]
        changes = {"face_covers": (*others, *([FaceCover(face, cover)] if cover != section.cover else []))}
    return sound(section, regrouped(section, section.bars, **changes), reshaped=True)


def rings_of(outline: Outline) -> list[list[complex]]:
    if isinstance(outline, Circle):
        raise InputError(msg("A circle has no corners. Draw a polygon in its place"))
    return [[complex(*point) for point in ring] for ring in outline.rings]


def polygon_of(rings: Sequence[Sequence[complex]]) -> Polygon:
    rounded: list[Ring] = [tuple((round(at.real, 6) + 0.0, round(at.imag, 6) + 0.0) for at in ring) for ring in rings]
    outline = Polygon(rounded[0], tuple(rounded[1:]))
    shape_of(outline)
    return outline


def require_clear(points: Sequence[complex]) -> None:
    """Of an outline that is not yet closed: its last side meets none of the others."""
    if len(points) > 1 and abs(points[-1] - points[-2]) < 0.05:
        raise InputErrorAt(msg("The outline passes through a point twice"), points[-1])
    if len(points) > 2:
        last, earlier = (shapely.LineString(list(map(xy, part))) for part in (points[-2:], points[:-1]))
        for at in (complex(*at) for at in shapely.get_coordinates(last & earlier)):
            if abs(at - points[-2]) > 1e-6:
                raise InputErrorAt(msg("The outline would cross itself here"), at)


@dataclass(frozen=True)
class Size:
    """A dimension that can be typed over. `name` is that of an outline's size, or the number of a polygon's face."""

    name: str | int
    start: complex
    end: complex
    side: complex  # on which it is drawn

    @property
    def value(self) -> float:
        return abs(self.end - self.start)


def sizes_of(outline: Outline) -> list[Size]:
    shape = shape_of(outline)
    if isinstance(outline, Polygon):
        faces = zip(shape.edges, shape.normals, strict=True) if len(shape.faces) <= _MOST_SIZES else ()
        return [Size(n, edge.start, edge.end, normal) for n, (edge, normal) in enumerate(faces)]
    if isinstance(outline, Circle):
        r = outline.diameter / 2
        return [Size("diameter", complex(-r, -r), complex(r, -r), -1j)]
    left, low, right, high = shape.polygon.bounds
    a, b, c, d = complex(left, low), complex(right, low), complex(right, high), complex(left, high)
    if isinstance(outline, Tee):
        web = shape.faces[0]
        flange = Size("flange", d, d - 1j * outline.flange, -1) if outline.overhang == "left" else None
        return [
            Size("width", d, c, 1j),
            Size("depth", b, c, 1) if flange else Size("depth", a, d, -1),
            Size("web", web.start, web.end, -1j),
            flange or Size("flange", c, c - 1j * outline.flange, 1),
        ]
    found = [Size("width", a, b, -1j), Size("depth", a, d, -1)]
    if isinstance(outline, Ell | Hollow):
        found += [Size("wall_x", d, d + outline.wall_x, 1j), Size("wall_y", b, b + 1j * outline.wall_y, 1)]
    return found


def resized(outline: Outline, name: str | int, value: float) -> Outline:
    """A polygon stretches: what lies beyond the middle of that face moves along it."""
    if isinstance(name, str):
        changes: dict[str, Any] = {name: value}
        return replace(outline, **changes)
    require(value > 0, msg("A length must be more than 0"))
    face = shape_of(outline).faces[name]
    way, middle = unit(face.end - face.start), (face.start + face.end) / 2
    way *= 1 if round(way.real, 6) + way.imag / 1e3 > 0 else -1
    by = way * (value - face.length)
    return polygon_of([[at + by * (dot(at - middle, way) > 1e-6) for at in ring] for ring in rings_of(outline)])


def dragged(outline: Outline, faces: Sequence[int], start: complex, to: complex) -> Outline:
    """By a grip: at the middle of one face, or at the corner between two. A shape given by sizes keeps its kind."""
    if isinstance(outline, Circle):
        return Circle(round(2 * abs(to), 6))
    shape = shape_of(outline)
    if isinstance(outline, Polygon):
        moving = {start} if len(faces) > 1 else {shape.faces[faces[0]].start, shape.faces[faces[0]].end}
        by = to - start if len(faces) > 1 else shape.normals[faces[0]] * dot(to - start, shape.normals[faces[0]])
        return polygon_of([[at + by * (at in moving) for at in ring] for ring in rings_of(outline)])
    changes: dict[str, Any] = {}
    for face in faces:
        name, rate = _moving_size(outline, face)
        changes[name] = round(getattr(outline, name) + dot(to - start, shape.normals[face]) / rate, 6)
    return replace(outline, **changes)


def _moving_size(outline: Rectangle | Tee | Ell | Hollow, face: int) -> tuple[str, float]:
    """The last of the sizes that moves this face, and how far out it goes for each cm of that size."""
    shape = shape_of(outline)
    for name in reversed([field.name for field in fields(outline) if field.type is float]):
        for step in (0.01, -0.01):
            try:
                nudged = shape_of(resized(outline, name, getattr(outline, name) + step))
            except InputError:  # it is at one of its limits
                continue
            if abs(rate := dot(nudged.faces[face].start - shape.faces[face].start, shape.normals[face]) / step) > 0.1:
                return name, round(rate, 6)
    raise InputError(msg("This face cannot move any further"))


def without_holes(outline: Outline, rings: Sequence[int]) -> Outline:
    if isinstance(outline, Hollow):
        return Rectangle(outline.width, outline.depth)
    return polygon_of([ring for n, ring in enumerate(rings_of(outline)) if n not in rings])
