"""Taiwan's building code for concrete structures, in force since 2024. It follows ACI 318-19.

Every figure here comes from public summaries and from that parent.
"""

from dataclasses import replace
from types import MappingProxyType

from rebar_studio.codes.common import TONNE
from rebar_studio.codes.detailing.building import BuildingCode
from rebar_studio.codes.detailing.edition import Core, Scope
from rebar_studio.codes.terms import Limit, Term, fixed, given, greatest, least
from rebar_studio.model.materials import Basis
from rebar_studio.text import msg


class Edition401112(BuildingCode):
    id = "401-112"
    title = msg("Design Specifications for Concrete Structures (401-112)")
    bc_to_centre_line = False
    clauses = MappingProxyType(
        {
            "gap in layer": "25.2.1‡",
            "layers": "25.2.2‡",
            "gap in column": "25.2.3‡",
            "cover": "20.5.1.3.1‡",
            "tie size": "25.7.2.2‡",
            "tie spacing": "25.7.2.1‡",
            "bar support": "25.7.2.3‡",
            "stirrup spacing": "9.7.6.2.2‡",
            "least beam steel": "9.6.1.2‡",
            "crack control": "24.3.2‡",
            "side bars": "9.7.2.3‡",
            "hx": "18.4.5.2‡",
            "hoop spacing": "18.4.5.3‡",
            "mid hoops": "18.4.5.5‡",
            "end length": "18.4.5.1‡",
            "hoop area": "18.4.5.4‡",
            "beam hoops": "18.3.4.4‡",
            "beam held bars": "18.3.4.2‡",
            "beam steel": "18.3.3‡",
        }
    )

    def __init__(self, basis: Basis) -> None:
        super().__init__(basis)
        self.confining_fyt = given("fyt", basis.fyt)

    def _scope(self) -> Scope:
        return replace(
            super()._scope(),
            greatest_fc=fixed(350) if self.seismic and self.basis.lightweight else None,
            greatest_fy=fixed(7000 if self.basis.seismic == "none" else 5600),
            counted_fyt=fixed(5600 if self.seismic else 4200),
        )

    def stirrup_leg_spacing(self, d: float) -> Limit | None:
        return self.cite("stirrup spacing", least(given("d", d), 60), "beam")

    def high_load(self, area: float, load: float | None) -> bool | None:
        if not self.seismic or self.basis.fc > 700:
            return self.seismic
        return None if load is None else load * TONNE > 0.3 * area * self.basis.fc

    def _diameters(self) -> float:
        return 6 if self.basis.fy <= 4200 else 5.5 if self.basis.fy <= 5000 else 5

    def _under_high_load(self, core: Core, *, spiral: bool) -> list[Term]:
        if core.load is None:
            return []
        kf, n = greatest(self.fc / 1750 + 0.6, 1).named("kf"), given("n", max(core.held, 3))
        factor = 0.35 * kf if spiral else 0.2 * kf * (n / (n - 2)).named("kn")
        return [factor * given("Pu", core.load * TONNE) / (self.confining_fyt * given("Ach", core.area))]

    def beam_hoop_spacing(self, db: float, d: float, dt: float) -> Limit | None:
        if not self.seismic:
            return super().beam_hoop_spacing(db, d, dt)
        return self.cite("beam hoops", least(given("d", d) / 4, self._diameters() * given("db", db), 15))

    def beam_held_spacing(self) -> Limit | None:
        return self.cite("beam held bars", 35, "beam") if self.seismic else None

    def _greatest_beam_ratio(self) -> Term:
        return least(2.5 if self.basis.fy <= 5000 else 2, self._ductile_ratio())
