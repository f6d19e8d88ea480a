"""The code of 1991, for existing buildings. Clauses that begin with 2 are those of its detailing standard."""

from dataclasses import replace
from types import MappingProxyType

from rebar_studio.codes.detailing.building import BuildingCode
from rebar_studio.codes.detailing.edition import LATER_SIZES, Scope
from rebar_studio.codes.terms import Limit, Term, least
from rebar_studio.text import msg


class Edition40180(BuildingCode):
    id = "401-80"
    title = msg("Design Code for Reinforced Concrete Buildings (401-80)")
    clauses = MappingProxyType(
        {
            "seismic concrete": "2.10.2",
            "seismic steel": "2.10.3",
            "gap in layer": "2.5.1",
            "layers": "2.5.1",
            "gap in column": "13.5",
            "cover indoors": "",
            "cover soil": "",
            "bundle cover": "",
            "tie size": "2.6.5, 2.6.6",
            "tie spacing": "13.9.5.2‡",
            "bar support": "",
            "spiral": "2.6.4",
            "least beam steel": "",
            "seismic column steel": "",
            "hx": "",
            "hoop spacing": "2.10.6",
            "end length": "2.10.6",
            "hoop area": "15.5.4‡",
            "round hoops": "15.5.4‡",
            "crossties": "2.10.6",
            "beam hoops": "2.10.4",
            "beam steel": "",
            "along the beam": "2.10.4",
            "corner bars": "2.5.2",
            "moderate beam": "2.10.5",
            "moderate column": "2.10.7",
        }
    )

    def _scope(self) -> Scope:
        return replace(super()._scope(), missing_sizes=LATER_SIZES)

    def _aggregate_gap(self) -> Term:
        return 1.33 * self.dagg

    def _least_shear_stress(self) -> float:
        return 3.5

    def _least_beam_stress(self) -> float:
        return 14

    def crack_pitch(self, cover: float) -> Limit | None:
        return None

    def crack_z(self) -> Limit | None:
        return self.cite(
            "crack control", *((31000, "indoors") if self.basis.exposure == "indoors" else (26000, "others"))
        )

    def _hoop_spacing(self, db: Term, side: Term, hx: Term) -> Term:
        return least(side / 4, 10)

    def _greatest_beam_ratio(self) -> float:
        return 2.5
