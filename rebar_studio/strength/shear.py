"""Shear strength from the legs that are drawn."""

from functools import lru_cache

from rebar_studio.codes import edition_for
from rebar_studio.codes.strength import Strength, strength_for
from rebar_studio.codes.terms import Term, given, greatest, least
from rebar_studio.geometry.layout import Layout
from rebar_studio.model.demands import Load
from rebar_studio.model.materials import Basis
from rebar_studio.model.outlines import Circle
from rebar_studio.records import cached_property, record
from rebar_studio.strength.webs import Stretch, stretches

VY, VX = 0, 1  # the axes of the cuts that meet the legs which carry each


@record
class Shear:
    """Of one stretch, one way, under one factored axial load. In tonnes."""

    code: Strength
    stretch: Stretch
    load: float

    @property
    def without_concrete(self) -> bool:
        return self.stretch.hinge and not self.code.counts_concrete_at_hinge(self.stretch.web, self.load)

    @cached_property
    def concrete(self) -> Term:
        if self.without_concrete:
            return given("Vc", 0)
        return self.code.concrete_shear(self.stretch.web, self.load).named("Vc")

    @cached_property
    def steel(self) -> Term:
        return self.code.steel_shear(self.stretch.web).named("Vs")

    @cached_property
    def design(self) -> Term:
        cap = self.code.greatest_steel_shear(self.stretch.web).named("Vs,max")
        return given("φ", self.code.shear_phi) * (self.concrete + least(self.steel, cap))

    def steel_needed(self, shear: float) -> Term:
        return greatest(0, given("Vu", abs(shear)) / given("φ", self.code.shear_phi) - self.concrete)


@lru_cache(maxsize=64)
def shears(layout: Layout, basis: Basis, axis: int, load: float = 0.0) -> tuple[Shear, ...]:
    """Of each stretch of the member."""
    return tuple(Shear(strength_for(basis), stretch, load) for stretch in _stretches(layout, basis, axis))


@lru_cache(maxsize=16)
def _stretches(layout: Layout, basis: Basis, axis: int) -> list[Stretch]:
    return stretches(layout, basis, axis, edition_for(basis).seismic)


def shear_strength(layout: Layout, basis: Basis, axis: int, load: float = 0.0) -> Shear:
    """Of the weakest stretch."""
    return min(shears(layout, basis, axis, load), key=lambda shear: shear.design.value)


def shear_on(layout: Layout, load: Load, axis: int) -> float:
    """Vu along one axis. A round section takes the resultant, whichever way it points."""
    own = abs(load.vx if axis == VX else load.vy)
    return abs(complex(load.vx, load.vy)) if own and isinstance(layout.section.outline, Circle) else own


def shear_usage(layout: Layout, basis: Basis, load: Load, axis: int) -> Term:
    """Vu/φVn"""
    strength = max(shear_strength(layout, basis, axis, load.p).design.value, 1e-9)
    return given("Vu", shear_on(layout, load, axis)) / given("φVn", strength)


def two_way_usage(layout: Layout, basis: Basis, load: Load) -> Term | None:
    """The sum of both ways, where the edition limits it."""
    if not (load.vx and load.vy and strength_for(basis).two_way_shear()) or isinstance(layout.section.outline, Circle):
        return None
    return shear_usage(layout, basis, load, VX).named("ux") + shear_usage(layout, basis, load, VY).named("uy")


def greatest_shear_usage(layout: Layout, basis: Basis, load: Load) -> float:
    """Each way and both together, with 1 as the limit."""
    both, limit = two_way_usage(layout, basis, load), strength_for(basis).two_way_shear()
    each = [shear_usage(layout, basis, load, axis).value for axis in (VX, VY)]
    return max(*each, both.value / limit.value if both and limit else 0.0)
