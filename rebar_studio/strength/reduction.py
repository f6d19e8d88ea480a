"""What takes a section's nominal strength down to its design strength."""

from functools import lru_cache

import numpy as np
import shapely

from rebar_studio.codes import edition_for
from rebar_studio.codes.detailing.edition import Core
from rebar_studio.codes.strength import Strength, strength_for
from rebar_studio.codes.strength.edition import Failure
from rebar_studio.codes.terms import Term, given
from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.outline import shape_of
from rebar_studio.geometry.paths import Floats, unit, xy
from rebar_studio.model.bars import bar_size
from rebar_studio.model.materials import Basis
from rebar_studio.model.outlines import Outline
from rebar_studio.records import record
from rebar_studio.strength.body import Body, States, body_of


@record
class Reduction:
    code: Strength
    body: Body
    spiral: bool
    wall: Term | None  # φw

    def phis(self, states: States, loads: Floats) -> list[Term]:
        """For each state. `loads` are the states' own, free of the solver's rounding about zero."""
        balanced = self.body.balanced(states.towards).loads if loads.max() > 0 else loads
        failures = zip(states.strains.tolist(), loads.tolist(), balanced.tolist(), strict=True)
        return [self._thinned(self.code.phi(Failure(*it, self.body.concrete.area, self.spiral))) for it in failures]

    @property
    def nominal_cap(self) -> Term:
        """Pn,max"""
        return self.code.greatest_load(self.body.concrete.area, float(self.body.areas.sum()), self.spiral)

    @property
    def design_cap(self) -> Term:
        """φPn,max"""
        return self._thinned(given("φ", self.code.compression_phi(self.spiral))) * self.nominal_cap

    def _thinned(self, phi: Term) -> Term:
        return self.wall.named("φw") * phi if self.wall else phi


def reduction_of(layout: Layout, basis: Basis) -> Reduction:
    code, column = strength_for(basis), layout.section.member == "column"
    wall = code.wall_factor(wall_slenderness(layout.section.outline)) if column else None
    return Reduction(code, body_of(layout, basis), column and has_full_spiral(layout, basis), wall)


def has_full_spiral(layout: Layout, basis: Basis) -> bool:
    """One spiral that, over the whole height, makes up for the loss of the shell. Any other counts as ties."""
    spirals, section = [tie for tie in layout.ties if tie.tie.kind == "spiral"], layout.section
    if not spirals:
        return False
    spiral = max(spirals, key=lambda tie: tie.path.line.envelope.area)
    core = 2 * max(bend.radius for bend in spiral.path.bends) + spiral.size.diameter
    edition = edition_for(basis)
    needed, gap = edition.spiral_ratio(Core(layout.shape.area, np.pi * core**2 / 4)), edition.spiral_gaps()[1]
    middle = bar_size(section.mid_tie_size or spiral.size.name), section.mid_spacing or section.spacing
    return all(
        pitch - size.diameter <= gap.value
        and 400 * size.area * (core - size.diameter) / core**2 >= needed.value * pitch
        for size, pitch in ((spiral.size, section.spacing), middle)
    )


@lru_cache(maxsize=256)
def wall_slenderness(outline: Outline) -> float:
    """Xu/t of the most slender wall: the length of a hole's side over the concrete behind it. 0 without a hole."""
    polygon, ratios = shape_of(outline).polygon, [0.0]
    for hole in polygon.interiors:
        corners = shapely.get_coordinates(shapely.Polygon(hole).simplify(0.1).normalize()) @ np.array([1, 1j])
        for start, end in zip(corners[:-1].tolist(), corners[1:].tolist(), strict=True):
            middle, outward = (start + end) / 2, unit(end - start) * 1j  # a normalised ring runs clockwise
            ray = shapely.LineString([xy(middle + outward * 0.2), xy(middle + outward * polygon.length)])
            thickness = ray.intersection(polygon.boundary).distance(shapely.Point(xy(middle)))
            ratios.append(abs(end - start) / thickness)
    return float(np.nanmax(ratios))
