"""A bar in space: a bent path in a plane. x runs east, y north and z up."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate
from typing import Literal

import numpy as np

from rebar_studio.geometry.paths import Floats, Indices, Path, Pen
from rebar_studio.geometry.placed import BarRole
from rebar_studio.model.bars import BarSize
from rebar_studio.records import cached_property, unique
from rebar_studio.text import Message, msg

Role = Literal["column", "beam-top", "beam-bottom", "beam-side", "hoop", "crosstie", "stirrup"]
ROLES: dict[Role, Message] = {
    "column": msg("column bar"),
    "beam-top": msg("top bar"),
    "beam-bottom": msg("bottom bar"),
    "beam-side": msg("side bar"),
    "hoop": msg("hoop"),
    "crosstie": msg("crosstie"),
    "stirrup": msg("stirrup"),
}
BAR_ROLES: dict[BarRole, Role] = {"column": "column", "top": "beam-top", "bottom": "beam-bottom", "side": "beam-side"}
AXES: tuple[Floats, ...] = tuple(np.eye(3))
X, Y, Z = AXES
_GROUND = np.array([np.zeros(3), X, Y])


def frame(origin: Floats, u: Floats, v: Floats) -> Floats:
    """A plane, as three rows: its origin and the directions that a path's x and y take."""
    return np.array([origin, u, v])


def level_frame(z: float) -> Floats:
    plane = _GROUND.copy()
    plane[0, 2] = z
    return plane


def fan(origin: Floats, u: Floats, vs: Floats) -> Floats:
    """Planes that differ only in their second direction."""
    frames = np.empty((len(vs), 3, 3))
    frames[:, 0], frames[:, 1], frames[:, 2] = origin, u, vs
    return frames


@lru_cache(maxsize=1024)
def straight(length: float) -> Path:
    return Pen(0, 0).forward(length).path()


def in_plan(point: complex, z: float = 0.0) -> Floats:
    return np.array([point.real, point.imag, z])


@unique
class Head:
    """A cylinder along one of the axes."""

    centre: Floats
    axis: int
    radius: float
    thickness: float

    @property
    def reach(self) -> Floats:
        return np.where(np.arange(3) == self.axis, self.thickness / 2, self.radius)

    def rim(self) -> Floats:
        """Points round the edges of both faces."""
        angles = np.linspace(0, 2 * np.pi, 48, endpoint=False)[:, None]
        ring = self.radius * (np.cos(angles) * AXES[self.axis - 1] + np.sin(angles) * AXES[self.axis - 2])
        half = AXES[self.axis] * self.thickness / 2
        return np.concatenate([self.centre + ring - half, self.centre + ring + half])


@unique
class Bar:
    id: str
    role: Role
    size: BarSize
    path: Path
    frame: Floats
    head_size: tuple[float, float] | None = None  # diameter and thickness of a head over the path's last stretch
    rise: Floats | None = None  # of each point out of the plane, in a spiral

    def place(self, point: complex) -> Floats:
        return np.asarray(self.frame[0] + point.real * self.frame[1] + point.imag * self.frame[2])

    @cached_property
    def points(self) -> Floats:
        points: Floats = self.path.points.dot(self.frame[1:]) + self.frame[0]
        return points if self.rise is None else points + self.rise[:, None] * Z

    @cached_property
    def start(self) -> list[float]:
        """The origin of its plane, which is where a bar that ends in the joint begins."""
        return [float(value) for value in self.frame[0]]

    @cached_property
    def box(self) -> Floats:
        """The low and the high corner of a box that holds it, and its head."""
        reach = max(self.size.radius, self.head_size[0] / 2 if self.head_size else 0.0)
        return np.array([self.points.min(axis=0) - reach, self.points.max(axis=0) + reach])

    @cached_property
    def head(self) -> Head | None:
        if self.head_size is None:
            return None
        diameter, thickness = self.head_size
        run = self.points[-1] - self.points[-2]
        way = run / np.linalg.norm(run)
        return Head(self.points[-1] - way * thickness / 2, int(np.abs(way).argmax()), diameter / 2, thickness)


def cut_up(cuts: Sequence[Indices], lines: Sequence[Floats]) -> tuple[Floats, Indices, list[int]]:
    """All the points of lines that are cut as in `Path.runs`; a column of point numbers for each run; their counts."""
    counts, starts = list(map(len, cuts)), list(accumulate(map(len, lines[:-1]), initial=0))
    return np.concatenate(lines), np.concatenate(cuts).T + np.array(starts).repeat(counts), counts


def expanded(counts: Indices, first: Indices | int = 0) -> tuple[Indices, Indices]:
    """Each index as often as its count says, and which of those times it is, counting from `first`."""
    indices = np.arange(len(counts)).repeat(counts)
    return indices, np.arange(len(indices)) - (counts.cumsum() - counts - first)[indices]
