"""Chapter 7 of the highway bridge code, for concrete cast in place. Its seismic rules are in another code."""

from dataclasses import replace
from types import MappingProxyType

from rebar_studio.codes.detailing.edition import LATER_SIZES, Edition, Scope
from rebar_studio.codes.terms import Limit, Term, given, greatest, least
from rebar_studio.model.bars import D16
from rebar_studio.text import msg


class BridgeCode(Edition):
    id = "bridge"
    title = msg("Highway Bridge Design Specifications, chapter 7")
    has_frames = False
    holds_alternate_bars = False
    clauses = MappingProxyType(
        {
            "steel": "7.1.2",
            "gap": "7.1.4",
            "layers": "7.1.4",
            "large bundles": "7.1.4",
            "cover": "7.1.5",
            "bundle cover": "7.1.5",
            "side bars": "7.1.7",
            "compression ties": "7.1.8",
            "stirrup spacing": "7.1.9",
            "least stirrups": "7.1.9",
            "crack control": "7.3.10",
            **dict.fromkeys(("column bars", "column steel", "spiral", "spiral ratio"), "7.1.10"),
            **dict.fromkeys(("tie size", "tie spacing", "bar support", "walls"), "7.1.10"),
        }
    )

    def _scope(self) -> Scope:
        steel = self.cite("steel", 4200)
        return replace(super()._scope(), greatest_fy=steel, counted_fyt=steel, missing_sizes=LATER_SIZES)

    def gap_in_layer(self, db: float) -> Limit:
        return self.cite("gap", greatest(1.5 * given("db", db), 1.5 * self.dagg, 4))

    def gap_in_column(self, db: float) -> Limit:
        return self.gap_in_layer(db)

    def cover(self, db: float, *, tie: bool = False) -> Limit:
        """Table 7.2."""
        main, ties = {"indoors": (4.0, 2.5), "soil": (7.5, 7.5)}.get(self.basis.exposure, (5.0, 4.0))
        return self.cite("cover", ties if tie else main, f"{'ties' if tie else 'bars'} {self.basis.exposure}")

    @property
    def knows_cover(self) -> bool:
        return self.basis.exposure != "marine"  # that is in 12.4

    def large_bars_bundled(self) -> Limit | None:
        return self.cite("large bundles", 2)

    def column_bars(self, *, spiral: bool, ring: bool) -> Limit:
        return self.cite("column bars", *((6, "in a circle") if spiral or ring else (4, "column")))

    def column_bar_diameter(self) -> Limit | None:
        return self.cite("column bars", D16)

    def tie_spacing(self, db: float, dt: float, side: float, large_bundles: bool = False) -> Limit:
        spacing = least(given("b", side), 30)
        return self.cite("tie spacing", *((spacing / 2, "bundles above D32") if large_bundles else (spacing, "")))

    def free_bar_distance(self) -> Limit:
        return self.cite("bar support", 60)

    def wall_spacings(self, thickness: float) -> tuple[Limit, Limit] | None:
        t = given("t", thickness)
        return self.cite("walls", least(1.5 * t, 45)), self.cite("walls", least(1.25 * t, 30))

    def _least_spiral_gap(self) -> Term:
        return greatest(given("4/3", 4 / 3) * self.dagg, 2.5)

    def compression_tie_spacing(self, db: float) -> Limit | None:
        return self.cite("compression ties", 16 * given("db", db))

    def column_steel(self) -> tuple[Limit, Limit]:
        return self.cite("column steel", 1), self.cite("column steel", 4)

    def crack_z(self) -> Limit | None:
        return self.cite(
            "crack control",
            *((23200, "soil, marine") if self.basis.exposure in ("soil", "marine") else (30300, "others")),
        )

    def side_bar_pitch(self, cover: float, d: float) -> Limit:
        return self.cite("side bars", least(given("d", d) / 6, 30))

    def side_bar_area(self, d: float, tension_steel: float) -> Limit | None:
        """Both sides together, each over d/2, need no more than half of the tension steel."""
        depth = given("d", d)
        return self.cite("side bars", least(0.1 * (depth - 76), 50 * given("As", tension_steel) / depth))
