"""A joint with its sections looked up, and the concrete that they make."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import cast

import numpy as np
import shapely

from rebar_studio.codes import Edition, edition_for, edition_of
from rebar_studio.codes.anchors import Anchors, anchors_for
from rebar_studio.codes.joints import JointCode, joint_code_for
from rebar_studio.geometry.outline import shape_of
from rebar_studio.geometry.paths import SAGITTA, Floats
from rebar_studio.geometry.region import Region
from rebar_studio.joints.bars import AXES
from rebar_studio.model.forms import beam_form
from rebar_studio.model.joint import AXIS, SIGN, Joint, Side
from rebar_studio.model.materials import CONCRETES, SEISMIC_LEVELS, Basis, Materials, Seismic
from rebar_studio.model.outlines import Circle, Outline, Tee, breadth, cut_across, extent, in_flange, web_extent
from rebar_studio.model.project import Beam, Project
from rebar_studio.model.section import Section
from rebar_studio.records import cached_property, record, replace

STUB = 45.0  # cm; how far each member is modelled past the joint


@dataclass(frozen=True)
class Framed:
    """A beam in its place. Its section's x runs north in an east or west beam, and east in the others."""

    side: Side
    section: Section
    offset: float
    top: float
    whole: Beam | None

    @cached_property
    def axis(self) -> int:
        return AXIS[self.side]

    @cached_property
    def sign(self) -> int:
        return SIGN[self.side]

    @cached_property
    def width(self) -> float:
        """Of its web."""
        left, right = web_extent(self.section.outline)
        return right - left

    @cached_property
    def depth(self) -> float:
        return breadth(self.section.outline, 1)

    @property
    def bottom(self) -> float:
        return self.top - self.depth

    @cached_property
    def centre(self) -> complex:
        """Where the origin of its section lies, across the joint and in height."""
        outline = self.section.outline
        return complex(self.offset - sum(web_extent(outline)) / 2, self.top - extent(outline, 1)[1])

    def slices(self) -> Iterator[tuple[float, float, float, float]]:
        """Its concrete as rectangles: left, bottom, right and top. At a sloping face they are thin, and inside it."""
        outline, shape = self.section.outline, shape_of(self.section.outline)
        square = bool(shape.normals) and all(abs(normal.real * normal.imag) < 1e-9 for normal in shape.normals)
        levels = sorted({*extent(outline, 1), *(edge.start.imag for edge in shape.edges)})
        for start, end in pairwise(levels):
            steps = 1 if square else math.ceil((end - start) / 2)
            for low, high in pairwise(np.linspace(start, end, steps + 1).tolist()):
                for below, above in zip(
                    cut_across(outline, low + 1e-9), cut_across(outline, high - 1e-9), strict=False
                ):
                    left, right, at = max(below[0], above[0]), min(below[1], above[1]), self.centre
                    if right > left:
                        yield left + at.real, low + at.imag, right + at.real, high + at.imag

    def in_flange(self, x: float) -> bool:
        """Of a point of its section."""
        return in_flange(self.section.outline, x)

    @cached_property
    def outward(self) -> Floats:
        return AXES[self.axis] * self.sign

    @property
    def across(self) -> Floats:
        return AXES[1 - self.axis]

    def in_space(self, distance: float, at: complex) -> Floats:
        """A point at a distance from the column's axis, and `at` across the joint and in height."""
        along, across = self.sign * distance + 0.0, at.real + 0.0
        return np.array([across, along, at.imag] if self.axis else [along, across, at.imag])


@record
class Prism:
    outline: shapely.Polygon
    bottom: float
    top: float


@dataclass(frozen=True)
class Members:
    """All that a cage depends on."""

    joint: Joint
    below: Section | None
    above: Section | None
    beams: tuple[Framed, ...]
    basis: Basis

    @cached_property
    def joint_basis(self) -> Basis:
        """Its own column's steel, in the weakest, lightest and coarsest concrete of that column and the beams.

        It has the strictest of their seismic levels.
        """
        own = [self.edition_of(section).basis for section in (self.column, *(beam.section for beam in self.beams))]
        return replace(
            own[0],
            fc=self.joint.fc or min(basis.fc for basis in own),
            concrete=max((basis.concrete for basis in own), key=list(CONCRETES).index),
            seismic=max((basis.seismic for basis in own), key=list(SEISMIC_LEVELS).index),
            aggregate=max(basis.aggregate for basis in own),
        )

    @cached_property
    def edition(self) -> Edition:
        """For the steel inside the joint."""
        return edition_for(self.joint_basis)

    @cached_property
    def code(self) -> JointCode:
        return joint_code_for(self.joint_basis)

    def gap_in_layer(self, db: float) -> float:
        return _gap_in_layer(self.edition, db)

    def edition_of(self, section: Section) -> Edition:
        return edition_of(section, self.basis)

    def embedded(self, section: Section) -> Basis:
        """A member's steel in the joint's concrete, and at the joint's seismic level."""
        return _embedded(self.edition_of(section).basis, self.joint_basis)

    def hoop_edition(self, column: Section) -> Edition:
        """For a column's ties, round the stronger bars. Those that run through the joint have its seismic level."""
        basis = with_grade(self.edition_of(column).basis, max(self.column_grades))
        return edition_for(_at_level(basis, self.joint_basis.seismic) if column == self.column else basis)

    @cached_property
    def column_grades(self) -> set[float]:
        """A bar that runs through may be of either column's grade."""
        return {self.edition_of(column).basis.fy for column in self.columns}

    def anchors_of(self, section: Section) -> Anchors:
        return self._anchors[section.materials]

    @cached_property
    def _anchors(self) -> dict[Materials, Anchors]:
        sections = (*self.columns, *(beam.section for beam in self.beams))
        return {section.materials: anchors_for(self.embedded(section)) for section in sections}

    def same_steel(self, first: Framed, second: Framed) -> bool:
        """One bar can serve two beams only if they have one grade and one coating."""
        a, b = (self.edition_of(beam.section).basis for beam in (first, second))
        return (a.fy, a.coating) == (b.fy, b.coating)

    def column_at(self, *, upper: bool) -> Section:
        """The one column, where there is no other."""
        return self.columns[-1 if upper else 0]

    @cached_property
    def columns(self) -> list[Section]:
        return [section for section in (self.below, self.above) if section]

    @property
    def column(self) -> Section:
        """The section whose hoops run through the joint."""
        return self.columns[0]

    @cached_property
    def bottom(self) -> float:
        return min(beam.bottom for beam in self.beams)

    @property
    def middle(self) -> float:
        """The level halfway up the depth that all the beams share."""
        return (min(beam.top for beam in self.beams) + max(beam.bottom for beam in self.beams)) / 2

    @property
    def plan(self) -> shapely.Polygon:
        """The joint's own outline. It takes in an upper column that is the larger, and closes a hollow one."""
        return cast(shapely.Polygon, self.region.polygon)

    @cached_property
    def region(self) -> Region:
        """The same, with what is known of it."""
        return _joint_plan(self.columns[0].outline, self.columns[-1].outline)

    def face(self, axis: int, sign: int) -> float:
        """How far the joint reaches from the column's axis in this direction."""
        return float(sign * self.region.bounds[axis + (2 if sign > 0 else 0)])

    def size(self, axis: int) -> float:
        """From face to face."""
        return self.face(axis, 1) + self.face(axis, -1)

    def beam(self, side: Side) -> Framed | None:
        return next((beam for beam in self.beams if beam.side == side), None)

    def opposite(self, beam: Framed) -> Framed | None:
        return next((other for other in self.beams if other.axis == beam.axis and other is not beam), None)

    def concrete(self, stub: float = STUB) -> list[Prism]:
        return self.column_concrete(stub) + [prism for beam in self.beams for prism in self.beam_concrete(beam, stub)]

    def column_concrete(self, stub: float) -> list[Prism]:
        prisms = [Prism(self.plan, self.bottom, 0.0)]
        if self.below:
            prisms.append(Prism(plan_of(self.below), self.bottom - stub, self.bottom))
        if self.above:
            prisms.append(Prism(plan_of(self.above), 0.0, stub))
        return prisms

    def beam_concrete(self, beam: Framed, stub: float) -> list[Prism]:
        along, prisms = sorted((self.beam_start(beam), self._end(beam, stub))), []
        for left, bottom, right, top in beam.slices():
            x, y = (along, [left, right]) if beam.axis == 0 else ([left, right], along)
            prisms.append(Prism(shapely.box(x[0], y[0], x[1], y[1]), round(bottom, 9), round(top, 9)))
        return prisms

    def beam_start(self, beam: Framed) -> float:
        """The x or y halfway through the column, or through its leg, so that the beam meets one of any shape."""
        lanes = (beam.offset + share * beam.width for share in (-0.49, 0.0, 0.49))
        met = [own for across in lanes if len(own := self._crossings(beam.axis, beam.sign, across)) > 1]
        return round(beam.sign * min((float(own[-2:].mean()) for own in met), default=0.0), 6) + 0.0

    def reach(self, axis: int, sign: int, across: float) -> float:
        """`face`, along one line. It is less beside the middle of a round column, and at the notch of an L."""
        if self.region.box:
            return self.face(axis, sign)
        met = self._crossings(axis, sign, across)
        return float(met[-1]) if len(met) else self.face(axis, sign)

    def _crossings(self, axis: int, sign: int, across: float) -> Floats:
        if box := self.region.box:
            inside = box[1 - axis] <= across <= box[3 - axis]
            return np.array([sign * edge for edge in box[axis::2][::sign] if inside])
        return np.sort(sign * self.region.crossings(axis, across))

    def beam_face(self, beam: Framed) -> float:
        """`face`, within the width of a beam's web."""
        if self.region.box:
            return self.face(beam.axis, beam.sign)
        low, high = beam.offset - beam.width / 2 + 1e-6, beam.offset + beam.width / 2 - 1e-6
        strip = shapely.box(-5000, low, 5000, high) if beam.axis == 0 else shapely.box(low, -5000, high, 5000)
        met = shapely.get_coordinates(strip.intersection(self.plan))
        return float((beam.sign * met[:, beam.axis]).max()) if len(met) else self.face(beam.axis, beam.sign)

    def slabs(self) -> list[Prism]:
        """A slab fills each quarter that has a beam on both of its sides."""
        if not self.joint.slab:
            return []
        return [
            Prism(shapely.box(ns.offset, ew.offset, self._end(ew, STUB), self._end(ns, STUB)), -self.joint.slab, 0.0)
            for ew in self.beams
            for ns in self.beams
            if (ew.axis, ns.axis) == (0, 1)
        ]

    def slab_side(self, beam: Framed) -> int:
        """1 or -1, along its section's x, where a beam has a flange or the slab on one side only. Otherwise 0."""
        if isinstance(outline := beam.section.outline, Tee):
            return {"left": -1, "both": 0, "right": 1}[outline.overhang]
        return sum(other.sign for other in self.beams if other.axis != beam.axis) if self.joint.slab else 0

    def _end(self, beam: Framed, stub: float) -> float:
        return beam.sign * (self.face(beam.axis, beam.sign) + stub)


@lru_cache(maxsize=64)
def _gap_in_layer(edition: Edition, db: float) -> float:
    return edition.gap_in_layer(db).value


@lru_cache(maxsize=64)
def _embedded(steel: Basis, joint: Basis) -> Basis:
    return replace(steel, fc=joint.fc, concrete=joint.concrete, seismic=joint.seismic)


@lru_cache(maxsize=64)
def with_grade(basis: Basis, fy: float) -> Basis:
    return replace(basis, fy=fy)


@lru_cache(maxsize=64)
def _at_level(basis: Basis, seismic: Seismic) -> Basis:
    return replace(basis, seismic=seismic)


@lru_cache(maxsize=256)
def is_scheduled(beam: Section) -> bool:
    """False for one that was drawn by hand."""
    return beam_form(beam) is not None


@lru_cache(maxsize=32)
def _joint_plan(*outlines: Outline) -> Region:
    own, upper = (shapely.Polygon(_plan(outline).exterior) for outline in outlines)
    both = own.union(upper)
    if all(shape_of(outline).is_convex for outline in outlines) or not isinstance(both, shapely.Polygon):
        both = both.convex_hull
    return Region(own if own.covers(upper) or not isinstance(both, shapely.Polygon) else shapely.Polygon(both.exterior))


def plan_of(column: Section) -> shapely.Polygon:
    return _plan(column.outline)


@lru_cache(maxsize=32)
def _plan(outline: Outline) -> shapely.Polygon:
    """A circle's sides touch it from outside, so that a hoop which has just its cover is not found short of it."""
    if not isinstance(outline, Circle):
        return shape_of(outline).polygon
    radius = outline.diameter / 2
    sides = 4 * math.ceil(math.pi / math.acos(radius / (radius + SAGITTA)) / 4)
    corners = np.exp(1j * math.pi * (2 * np.arange(sides) + 1) / sides) * radius / math.cos(math.pi / sides)
    return shapely.Polygon(np.column_stack([corners.real, corners.imag]).round(10))


def members_of(project: Project, joint: Joint) -> Members:
    sections, highest = project.section_by_id, min(framing.drop for framing in joint.beams.values())
    beams = tuple(
        Framed(side, sections[f.section].at_joint(), f.offset, highest - f.drop, project.beam_by_section.get(f.section))
        for side, f in joint.beams.items()
    )
    below, above = (sections[name].at_joint() if name else None for name in (joint.column_below, joint.column_above))
    return Members(joint, below, above, beams, project.basis)
