"""The eight ways to turn and mirror the plane that keep its axes."""

import cmath
from functools import lru_cache

from rebar_studio.geometry.paths import Bend, Path, Piece, Straight
from rebar_studio.geometry.placed import PlacedBar
from rebar_studio.geometry.ties import PlacedTie
from rebar_studio.model.steel import Crosstie
from rebar_studio.records import record


@record
class Symmetry:
    """Mirrors in the x axis, if it does, and then turns."""

    turn: complex = 1
    mirrors: bool = False

    def __call__(self, point: complex) -> complex:
        return self.turn * (point.conjugate() if self.mirrors else point)

    @property
    def inverse(self) -> "Symmetry":
        return self if self.mirrors else Symmetry(self.turn.conjugate())

    @property
    def swaps_axes(self) -> bool:
        return self.turn.real == 0

    def bar(self, bar: PlacedBar) -> PlacedBar:
        return PlacedBar(bar.id, bar.size, self(bar.at), self(bar.outward), bar.role, bar.bundled_with, bar.lap)

    def tie(self, placed: PlacedTie) -> PlacedTie:
        tie = placed.tie
        if self.mirrors and isinstance(tie, Crosstie):
            tie = tie.other_side()
        return PlacedTie(tie, _mapped(self, placed.path), placed.tier)

    def piece(self, piece: Piece) -> Piece:
        if isinstance(piece, Straight):
            return Straight(self(piece.start), self(piece.end))
        start = cmath.phase(self(cmath.rect(1, piece.start_angle)))
        return Bend(self(piece.centre), piece.radius, start, -piece.sweep if self.mirrors else piece.sweep)


@lru_cache(maxsize=256)
def _mapped(way: Symmetry, path: Path) -> Path:
    """The sets of a column share their paths."""
    return Path(tuple(map(way.piece, path.pieces)))


UNCHANGED = Symmetry()
SYMMETRIES = tuple(Symmetry(turn, mirrors) for turn in (1, -1, 1j, -1j) for mirrors in (False, True))
