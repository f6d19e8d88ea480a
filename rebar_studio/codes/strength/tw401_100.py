"""土木401-100, after ACI 318-05: φ follows the strain of the farthest bar."""

from rebar_studio.codes.strength.edition import Failure, Strength
from rebar_studio.codes.terms import Term, given
from rebar_studio.records import cached_property


class Strength401100(Strength):
    tied_phi, spiral_phi, shear_phi = 0.65, 0.70, 0.75

    def tension_controlled(self) -> Term:
        return given("0.005", 0.005)

    @cached_property
    def _transition(self) -> tuple[Term, Term]:
        return given("εty", self.yield_strain().value), given("εtc", self.tension_controlled().value)

    def phi(self, failure: Failure) -> Term:
        start, end = self._transition
        if failure.strain >= end.value:
            return given("0.9", 0.9)
        low = given("φc", self.compression_phi(failure.spiral))
        if failure.strain <= start.value:
            return low
        return low + (0.9 - low) * (given("εt", failure.strain) - start) / (end - start)

    def least_beam_strain(self) -> Term:
        return given("0.004", 0.004)

    def round_depth(self, diameter: float, to_far_half: float) -> float:
        return 0.8 * diameter
