"""What every edition answers about straight steel. Lengths are cm, and are not rounded.

    lengths = lengths_for(Basis(code="401-80", fc=280))
    bond = Bond.of_class(bar_size("#8"), confined=True, top=True)
    lengths.development(bond, "simplified")    # a cell of the published tables
    lengths.lap(bond, "B", "simplified")
    lengths.development(Bond(size=bar_size("#8"), cover=5.3, spacing=6, atr=2.53, s=10, n=4))

Each gives a `Limit`, with its working and clause, or `NotCovered`, with the reason.
"""

import math
from abc import ABC, abstractmethod
from typing import ClassVar

from rebar_studio.codes import edition_for
from rebar_studio.codes.common import BUNDLE_FACTORS, code_name, reaches
from rebar_studio.codes.lengths.steel import LAP_FACTORS, Bond, LapClass, Mesh, Method, Strand
from rebar_studio.codes.terms import Limit, Term, given, greatest, least, root
from rebar_studio.model.bars import BarSize, bar_size
from rebar_studio.model.materials import Basis
from rebar_studio.records import record, replace
from rebar_studio.text import Message, msg

LARGEST_LAPPED = bar_size("D36")


@record
class NotCovered:
    reason: Message


Length = Limit | NotCovered


class Lengths(ABC):
    """The public methods are the same for every edition; the private ones are where editions differ."""

    lap_classes: ClassVar[tuple[LapClass, ...]] = ("A", "B")
    has_classes: ClassVar[bool] = True  # whether ld depends on a bar being confined or unconfined
    _clauses: ClassVar[dict[str, str]]  # by topic; a topic that has none is from secondary sources
    _top_factor: ClassVar[float] = 1.3
    _spaced_epoxy_factor: ClassVar[float] = 1.2

    def __init__(self, basis: Basis) -> None:
        self.basis = basis
        detailing = edition_for(basis)
        self.in_seismic_frame = detailing.seismic or detailing.moderate
        self._missing_sizes = detailing.scope.missing_sizes
        self._fy = given("fy", basis.fy)
        self._root = root(given("f'c", basis.fc))
        if self._root.value > 26.5:
            self._root = least(self._root, 26.5)

    def confining_cover(self, db: float) -> Limit:
        return self.cite(given("db", db), "class")

    def confining_gap(self, db: float, least_ties: bool) -> Limit:
        return self.cite(given("db", db) if least_ties else 2 * given("db", db), "class")

    def confined(self, bond: Bond) -> bool:
        """Which row of the simplified tables it takes."""
        cover, gap = self.confining_cover(bond.diameter), self.confining_gap(bond.diameter, bond.least_ties)
        return reaches(bond.cover, cover.value) and reaches(bond.spacing, gap.value)

    @abstractmethod
    def confinement(self, bond: Bond) -> Limit:
        """What the detailed method uses: (cb + Ktr)/db, or in 401-80 and `bridge` the factor on the basic length."""

    def development(self, bond: Bond, method: Method = "detailed", *, graded: bool = False) -> Length:
        """ld in tension. `graded` applies ψg to it as well, as ACI 318-19 does; see `grade_factor`."""
        if gap := self._lacking(bond.size):
            return gap
        length = self._excess(self._tension(bond, method), bond.needed)
        return self._bundled(greatest(self._graded(length) if graded else length, 30), bond, method)

    def compression_development(self, bond: Bond) -> Length:
        """ldc."""
        if gap := self._lacking(bond.size):
            return gap
        length = self._compression(bond)
        if self._encloses(bond):
            length = 0.75 * length
        return self._bundled(greatest(self._excess(length, bond.needed), 20), bond, "compression")

    def lap(
        self,
        bond: Bond,
        lap_class: LapClass = "B",
        method: Method = "detailed",
        *,
        other: BarSize | None = None,
        graded: bool = False,
    ) -> Length:
        """In tension, to a bar of the same size or of an `other`. `graded` concerns only the larger bar's ld."""
        small, large = _by_size(bond, other)
        if gap := self._lacking(small.size) or self._lacking(large.size) or self._unlappable(large.size):
            return gap
        if lap_class not in self.lap_classes:
            return NotCovered(msg("{code} has no class {name} lap", code=code_name(self.basis.code), name=lap_class))
        lap = self._bundled(self._lap(self._tension(small, method), lap_class), bond, "lap")
        return lap if small == large else self._mixed_lap(lap, self.development(large, method, graded=graded))

    def compression_lap(self, bond: Bond, *, column: bool = False, other: BarSize | None = None) -> Length:
        """Of bars that no load puts in tension. A `column` gains from its spiral or its `lap_ties`."""
        small, large = _by_size(bond, other)
        if gap := self._lacking(small.size) or self._lacking(large.size) or self._unlappable(small.size):
            return gap
        length = greatest(self._compression_lap(small), 30)
        if self.basis.fc < 210:
            length = given("4/3", 4 / 3) * length
        reduced = column and (bond.spiral or bond.lap_ties)
        if reduced:
            length = greatest((0.75 if bond.spiral else 0.83) * length, 30)
        lap = self._bundled(length, bond, "column lap" if reduced else "compression lap")
        if small == large:
            return lap
        return self._longer(lap, "ldc", self.compression_development(large), "mixed compression lap")

    def lap_class(self, share: float = 100.0, needed: float = 100.0) -> LapClass:
        """From the per cent of the steel that is lapped within one lap's length, and the per cent that is needed."""
        return "A" if share <= 50 and needed <= 50 and not self.in_seismic_frame else "B"

    def staggered_class(
        self, bond: Bond, share: float, stagger: float, *, column: bool, other: BarSize | None = None
    ) -> LapClass:
        """The best class of laps that come `share` per cent at a time, `stagger` apart."""
        for name in self.lap_classes:
            lap = self.lap(bond, name, other=other)
            within = share_within(share, stagger, lap.value) if isinstance(lap, Limit) else 100.0
            if column and name == "A" and within > share:  # 5.18.2.2 of 401-100 staggers them by a whole ld
                continue
            if self.lap_class(within, bond.needed) <= name:
                return name
        return self.lap_classes[-1]

    def lap_tie_area(self, h: float, s: float) -> Limit:
        """Of the legs across a column's side h, from which its compression laps are shorter."""
        return self.cite(0.0015 * given("h", h) * given("s", s), "column lap")

    def grade_factor(self) -> float:
        """ψg, which laps take and, by our sources, ld does not."""
        return 1.0

    def least_ktr(self, bond: Bond) -> tuple[Term, Limit] | None:
        """Ktr and the least that is allowed, where the edition asks for one."""
        return None

    def mesh_development(self, mesh: Mesh, method: Method = "detailed") -> Length:
        """To the wire's end where it is deformed; to the farther of two cross wires where it is plain."""
        if mesh.deformed:
            length = self._excess(self._deformed_mesh(mesh, method), mesh.needed)
            return self.cite(greatest(length, self._least_mesh_length(mesh)), "deformed mesh")
        length = self._excess(self._plain_mesh(mesh), mesh.needed)
        return self.cite(greatest(length, given("sc", mesh.cross_pitch) + 5, 15), "plain mesh")

    def mesh_lap(self, mesh: Mesh, method: Method = "detailed") -> Length:
        """Between the sheets' edges where the wire is deformed; between their outer cross wires where it is plain."""
        if not mesh.deformed:
            others = [5] if mesh.needed <= 50 else [given("sc", mesh.cross_pitch) + 5, 15]
            return self.cite(greatest(1.5 * self._plain_mesh(mesh).named("ld"), *others), "plain mesh lap")
        length = self._deformed_mesh(mesh, method)
        if not mesh.cross_wire:
            return self.cite(self._lap(length, self.lap_class(100, mesh.needed)), "deformed mesh lap")
        factor = LAP_FACTORS[self.lap_classes[-1]]
        return self.cite(greatest(self._graded(factor * length.named("ld")), 20), "deformed mesh lap")

    def strand_development(self, strand: Strand) -> Length:
        return NotCovered(msg("Our source for {code} has no rule for strand", code=code_name(self.basis.code)))

    def cite(self, term: Term, topic: str) -> Limit:
        """With the clause that this edition has for a topic."""
        return term.limit(self._clauses.get(topic, ""), secondary=self._is_secondary(topic))

    @abstractmethod
    def _tension(self, bond: Bond, method: Method) -> Term:
        """ld of one bar, before excess steel and the floor."""

    @abstractmethod
    def _compression(self, bond: Bond) -> Term:
        """ldc of one bar, before its ties, excess steel and the floor."""

    @abstractmethod
    def _compression_lap(self, bond: Bond) -> Term: ...

    @abstractmethod
    def _lightweight(self, length: Term) -> Term: ...

    def _deformed_mesh(self, mesh: Mesh, method: Method) -> Term:
        return self._tension(mesh.wire, method)

    def _least_mesh_length(self, mesh: Mesh) -> float:
        return 20 if mesh.cross_wire else 30

    def _plain_mesh(self, mesh: Mesh) -> Term:
        return self._lightweight(given("Ab", mesh.wire.size.area) * self._fy / (given("s", mesh.pitch) * self._root))

    def _is_secondary(self, topic: str) -> bool:
        return topic not in self._clauses

    def _encloses(self, bond: Bond) -> bool:
        return bond.spiral or bond.close_ties

    def _lap(self, length: Term, lap_class: LapClass) -> Term:
        return greatest(self._graded(LAP_FACTORS[lap_class] * length.named("ld")), 30)

    def _mixed_lap(self, lap: Limit, development: Length) -> Length:
        return self._longer(lap, "ld", development, "mixed lap")

    def _longer(self, lap: Limit, symbol: str, development: Length, topic: str) -> Length:
        """Of the smaller bar's lap and the larger bar's development."""
        if isinstance(development, NotCovered):
            return development
        parts = {"ls,small": lap, f"{symbol},large": development}
        limit = self.cite(greatest(*(given(name, part.value) for name, part in parts.items())), topic)
        working = [limit.formula, *(f"{name} = {part.formula}" for name, part in parts.items())]
        return replace(limit, formula="; ".join(working), secondary=limit.secondary or lap.secondary)

    def _graded(self, length: Term) -> Term:
        return length if self.grade_factor() == 1 else given("ψg", self.grade_factor()) * length

    def _excess(self, length: Term, needed: float) -> Term:
        return length if self.in_seismic_frame or needed == 100 else given("(As,req/As)", needed / 100) * length

    def _bundled(self, length: Term, bond: Bond, topic: str) -> Limit:
        if bond.bundle not in BUNDLE_FACTORS:
            return self.cite(length, topic)
        limit = self.cite(BUNDLE_FACTORS[bond.bundle] * length, topic)
        return replace(limit, secondary=limit.secondary or self._is_secondary("bundle"))

    def _position_and_coating(self, bond: Bond) -> Term:
        coating = 1.0
        if self.basis.coating == "epoxy":
            spaced = reaches(bond.cover, 3 * bond.diameter) and reaches(bond.spacing, 6 * bond.diameter)
            coating = self._spaced_epoxy_factor if spaced else 1.5
        both = given("ψt", self._top_factor if bond.top else 1.0) * given("ψe", coating)
        return least(both, 1.7) if both.value > 1.7 else both

    def _lacking(self, size: BarSize) -> NotCovered | None:
        if size.cns in self._missing_sizes:
            return NotCovered(
                msg("{code} does not have the size {size}", code=code_name(self.basis.code), size=size.cns)
            )
        return None

    def _unlappable(self, size: BarSize) -> NotCovered | None:
        return NotCovered(msg("Bars above D36 are not lapped")) if size.diameter > LARGEST_LAPPED.diameter else None


def share_within(share: float, stagger: float, length: float) -> float:
    """Per cent of the bars whose laps overlap, where `share` per cent begin every `stagger`."""
    return min(100.0, share * math.ceil(length / stagger - 1e-9)) if stagger and length else 100.0


def _by_size(bond: Bond, other: BarSize | None) -> tuple[Bond, Bond]:
    """The smaller and the larger of two lapped bars. Excess steel shortens no lap."""
    own = replace(bond, needed=100.0)
    if other is None or other == bond.size:
        return own, own
    thinner = max(bond.size.radius - other.radius, 0)  # both rest on the same tie
    partner = replace(own, size=other, cb=None if bond.cb is None else bond.splitting_depth - thinner)
    return (own, partner) if other.diameter > bond.size.diameter else (partner, own)
