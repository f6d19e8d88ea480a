"""A joint with its sections looked up, and the concrete that they make."""

from dataclasses import dataclass
from functools import cached_property

import shapely

from rebar_studio.codes import Edition, edition_for
from rebar_studio.geometry.outline import shape_of
from rebar_studio.geometry.paths import Floats
from rebar_studio.joints.bars import AXES
from rebar_studio.model.joint import AXIS, SIGN, Joint, Side
from rebar_studio.model.outlines import breadth
from rebar_studio.model.project import Basis, Beam, Project
from rebar_studio.model.section import Section

STUB = 45.0  # cm; how far each member is modelled past the joint


@dataclass(frozen=True)
class Framed:
    """A beam in its place. Its section's x runs north in an east or west beam, and east in the others."""

    side: Side
    section: Section
    offset: float
    top: float
    whole: Beam | None

    @property
    def axis(self) -> int:
        return AXIS[self.side]

    @property
    def sign(self) -> int:
        return SIGN[self.side]

    @property
    def width(self) -> float:
        return breadth(self.section.outline, 0)

    @property
    def depth(self) -> float:
        return breadth(self.section.outline, 1)

    @property
    def bottom(self) -> float:
        return self.top - self.depth

    @property
    def centre(self) -> complex:
        """Of its section, across the joint and in height."""
        return complex(self.offset, self.top - self.depth / 2)

    @property
    def outward(self) -> Floats:
        return AXES[self.axis] * self.sign

    @property
    def across(self) -> Floats:
        return AXES[1 - self.axis]


@dataclass(frozen=True)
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
    def edition(self) -> Edition:
        return edition_for(self.basis)

    @property
    def columns(self) -> list[Section]:
        return [section for section in (self.below, self.above) if section]

    @property
    def column(self) -> Section:
        """The section whose hoops run through the joint."""
        return self.columns[0]

    @property
    def bottom(self) -> float:
        return min(beam.bottom for beam in self.beams)

    @property
    def middle(self) -> float:
        """The level halfway up the depth that all the beams share."""
        return (min(beam.top for beam in self.beams) + max(beam.bottom for beam in self.beams)) / 2

    @cached_property
    def plan(self) -> shapely.Polygon:
        """The joint's own outline. It takes in an upper column that is the larger."""
        own, upper = (shape_of(self.columns[n].outline).polygon for n in (0, -1))
        hull = own.union(upper).convex_hull
        return own if own.covers(upper) or not isinstance(hull, shapely.Polygon) else hull

    def face(self, axis: int, sign: int) -> float:
        """How far the joint reaches from the column's axis in this direction."""
        return float(sign * self.plan.bounds[axis + (2 if sign > 0 else 0)])

    def size(self, axis: int) -> float:
        """From face to face."""
        return self.face(axis, 1) + self.face(axis, -1)

    def beam(self, side: Side) -> Framed | None:
        return next((beam for beam in self.beams if beam.side == side), None)

    def opposite(self, beam: Framed) -> Framed | None:
        return next((other for other in self.beams if other.axis == beam.axis and other is not beam), None)

    def concrete(self, stub: float = STUB) -> list[Prism]:
        prisms = [Prism(self.plan, self.bottom, 0.0)]
        if self.below:
            prisms.append(Prism(shape_of(self.below.outline).polygon, self.bottom - stub, self.bottom))
        if self.above:
            prisms.append(Prism(shape_of(self.above.outline).polygon, 0.0, stub))
        return prisms + [Prism(self._beam_plan(beam, stub), beam.bottom, beam.top) for beam in self.beams]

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

    def _end(self, beam: Framed, stub: float) -> float:
        return beam.sign * (self.face(beam.axis, beam.sign) + stub)

    def _beam_plan(self, beam: Framed, stub: float) -> shapely.Polygon:
        """From the column's centre line, so that it also meets a column that is round or narrower."""
        along, across = (0.0, self._end(beam, stub)), (beam.offset - beam.width / 2, beam.offset + beam.width / 2)
        x, y = (along, across) if beam.axis == 0 else (across, along)
        return shapely.box(min(x), min(y), max(x), max(y))


def members_of(project: Project, joint: Joint) -> Members:
    sections, highest = project.section_by_id, min(framing.drop for framing in joint.beams.values())
    beams = tuple(
        Framed(side, sections[f.section], f.offset, highest - f.drop, project.beam_by_section.get(f.section))
        for side, f in joint.beams.items()
    )
    below, above = (sections[name] if name else None for name in (joint.column_below, joint.column_above))
    return Members(joint, below, above, beams, project.basis)
