"""The previous building code. It follows ACI 318-05, and every figure here comes from summaries and from that."""

from types import MappingProxyType

from rebar_studio.codes.detailing.building import BuildingCode
from rebar_studio.codes.terms import Term, least
from rebar_studio.text import msg


class Edition401100(BuildingCode):
    id = "401-100"
    title = msg("Design Specifications for Concrete Structures (401-100)")
    # Chapter 5 has the first, and refers to the others by number.
    clauses = MappingProxyType(
        {"counted concrete": "5.2.2", "tie spacing": "13.9.5‡", "stirrup spacing": "4.6.5‡", "least stirrups": "4.6.6‡"}
    )

    def _greatest_beam_ratio(self) -> Term:
        return least(2.5, self._ductile_ratio())
