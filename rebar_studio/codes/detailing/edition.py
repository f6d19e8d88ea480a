"""What every edition must answer on detailing. Lengths are cm; db is a bar's diameter and dt a tie's."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from typing import ClassVar

from rebar_studio.codes.terms import Limit, Term, fixed, given, least
from rebar_studio.model.bars import D10, D13, D32
from rebar_studio.model.materials import Basis
from rebar_studio.records import record
from rebar_studio.text import Message

SECONDARY = "‡"
LATER_SIZES = ("D39", "D50")  # neither table A1 of the detailing standard nor 7.1.13 of the bridge code has them


@record
class Scope:
    """The materials and bar sizes that an edition covers."""

    least_fc: Limit
    greatest_fc: Limit | None  # a ban
    counted_fc: Limit  # lengths and shear gain nothing from stronger concrete
    greatest_fy: Limit
    counted_fyt: Limit  # nor does shear from stronger ties
    missing_sizes: tuple[str, ...] = ()


@record
class Core:
    """A column's confined core, as measured."""

    gross: float  # Ag
    area: float  # Ach, to the outside of the hoops
    load: float | None = None  # Pu in tonnes, given only where it is high
    held: int = 4  # bars round it, which matter only under such a load


class Edition(ABC):
    """A code, applied to one member's materials. A rule that it does not have gives None."""

    id: ClassVar[str]
    title: ClassVar[Message]
    # The clause of each rule that has one. ‡ follows those known from summaries, and a rule left out is such a one.
    clauses: ClassVar[Mapping[str, str]]
    has_frames: ClassVar[bool] = True  # its seismic rules are not in another code
    holds_alternate_bars: ClassVar[bool] = True
    bc_to_centre_line: ClassVar[bool] = True

    def __init__(self, basis: Basis) -> None:
        self.basis = basis
        self.seismic = self.has_frames and basis.seismic == "special"
        self.moderate = self.has_frames and basis.seismic == "moderate"
        self.scope = self._scope()
        self.fc, self.fy, self.dagg = given("f'c", basis.fc), given("fy", basis.fy), given("dagg", basis.aggregate)
        self.shear_fyt = given("fyt", min(basis.fyt, self.scope.counted_fyt.value))
        self.confining_fyt = self.shear_fyt

    def cite(self, rule: str, figure: Term | float, case: str = "") -> Limit:
        clause, mark, _ = self.clauses.get(rule, SECONDARY).partition(SECONDARY)
        if isinstance(figure, Term):
            return figure.limit(clause, secondary=bool(mark)).in_case(case)
        return fixed(figure, clause, secondary=bool(mark)).in_case(case)

    def _scope(self) -> Scope:
        is_light = self.seismic and self.basis.lightweight
        return Scope(
            least_fc=self.cite("seismic concrete", 210) if self.seismic else fixed(175),
            greatest_fc=self.cite("seismic concrete", 280) if is_light else None,
            counted_fc=self.cite("counted concrete", 700),
            greatest_fy=self.cite("seismic steel", 4200) if self.seismic else fixed(5600),
            counted_fyt=fixed(4200),
        )

    @abstractmethod
    def gap_in_layer(self, db: float) -> Limit: ...

    def gap_between_layers(self) -> Limit:
        return self.cite("layers", 2.5)

    @abstractmethod
    def gap_in_column(self, db: float) -> Limit: ...

    @abstractmethod
    def cover(self, db: float, *, tie: bool = False) -> Limit:
        """To steel of this diameter."""

    @property
    def knows_cover(self) -> bool:
        """False where `cover` is only a floor, since this exposure is in a part of the code that we do not have."""
        return True

    def bundle_cover(self, diameter: float) -> Limit:
        return self.cite("bundle cover", least(given("de", diameter), 5), "bundle")

    def bundled_diameter(self) -> Limit | None:
        """In a beam."""
        return None

    def large_bars_bundled(self) -> Limit | None:
        """How many bars above D36 a beam's bundle may have, where it may have any."""
        return None

    def column_bars(self, *, spiral: bool, ring: bool) -> Limit:
        """The fewest. `ring` is for any that stand in a circle."""
        return self.cite("column bars", *((6, "spiral") if spiral else (4, "column")))

    def column_bar_diameter(self) -> Limit | None:
        return None

    def tie_diameter(self, db: float, bundled: bool) -> Limit:
        return self.cite("tie size", *((D13, "bundles, or above D32") if bundled or db > D32 else (D10, "others")))

    @abstractmethod
    def tie_spacing(self, db: float, dt: float, side: float, large_bundles: bool = False) -> Limit:
        """In any column: db of its smallest bar, its least side, and whether it has bundles of bars above D32."""

    @abstractmethod
    def free_bar_distance(self) -> Limit:
        """Clear where alternate bars are held, and otherwise along the tie."""

    def wall_spacings(self, thickness: float) -> tuple[Limit, Limit] | None:
        """Of the bars and of the ties in a hollow column."""
        return None

    def spiral_gaps(self) -> tuple[Limit, Limit]:
        """The least and the greatest clear pitch."""
        return self.cite("spiral", self._least_spiral_gap()), self.cite("spiral", 7.5)

    @abstractmethod
    def _least_spiral_gap(self) -> Term: ...

    def spiral_ratio(self, core: Core) -> Limit:
        """ρs of any spiral, in per cent."""
        return self.cite("spiral ratio", 100 * self._shell_ratio(0.45, core))

    def _shell_ratio(self, factor: float, core: Core) -> Term:
        return factor * (given("Ag", core.gross) / given("Ach", core.area) - 1) * self.fc / self.confining_fyt

    def stirrup_spacing(self, d: float) -> Limit:
        return self.cite("stirrup spacing", least(given("d", d) / 2, 60))

    def stirrup_leg_spacing(self, d: float) -> Limit | None:
        return None

    def stirrup_area(self, width: float, spacing: float) -> Limit:
        area = self._least_shear_stress() * given("bw", width) * given("s", spacing) / self.shear_fyt
        return self.cite("least stirrups", area)

    def _least_shear_stress(self) -> Term | float:
        return 3.5

    def compression_tie_spacing(self, db: float) -> Limit | None:
        """Round a beam's bars that are counted on in compression."""
        return None

    @abstractmethod
    def column_steel(self) -> tuple[Limit, Limit]:
        """The least and the greatest ratio, in per cent."""

    def least_beam_steel(self, width: float, d: float) -> Limit | None:
        """An area. None where the edition asks for a moment instead."""
        return None

    def crack_pitch(self, cover: float) -> Limit | None:
        """`cover` is clear, to the bar."""
        return None

    def crack_z(self) -> Limit | None:
        return None

    @abstractmethod
    def side_bar_pitch(self, cover: float, d: float) -> Limit:
        """In a beam more than 90 cm deep."""

    def side_bar_area(self, d: float, tension_steel: float) -> Limit | None:
        """On each side of such a beam, in cm² a metre."""
        return None

    # Seismic frames

    def high_load(self, area: float, load: float | None) -> bool | None:
        """Whether a column's stricter rules apply under this load in tonnes; None if that cannot be told."""
        return False

    def hx(self, high_load: bool) -> Limit | None:
        """Between a column's held bars, and between its legs."""
        return None

    def hoop_spacing(self, db: float, side: float, hx: float, dt: float) -> Limit | None:
        """At a column's ends and in the joint."""
        return None

    def mid_hoop_spacing(self, db: float, side: float, dt: float) -> Limit | None:
        return None

    def column_end_length(self, depth: float, clear_height: float | None) -> Limit | None:
        """Without a clear height, the least that it can be."""
        return None

    def hoop_area(self, core: Core, bc: float, spacing: float) -> Limit | None:
        """Ash across a core dimension bc."""
        return None

    def round_hoop_ratio(self, core: Core) -> Limit | None:
        """ρs at a column's ends, in per cent."""
        return None

    def beam_hoop_spacing(self, db: float, d: float, dt: float) -> Limit | None:
        return None

    def beam_end_length(self, depth: float) -> Limit | None:
        return None

    def beam_held_spacing(self) -> Limit | None:
        return None

    def greatest_beam_steel(self) -> Limit | None:
        """At either face, in per cent."""
        return None

    def sagging_at_face(self, hogging: float) -> Limit | None:
        """Mn+ where a beam meets a joint."""
        return None

    def moment_along_beam(self, greatest_at_face: float) -> Limit | None:
        """Mn+ and Mn- at every section."""
        return None

    def clear_span(self, d: float) -> Limit | None:
        return None
