"""The way that a view looks at a cage."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rebar_studio.geometry.paths import Floats


@dataclass(frozen=True, eq=False)
class Camera:
    """Looks square at a cutting plane. What lies nearer the eye than `cut` is taken away."""

    right: Floats
    up: Floats
    cut: float = np.inf

    @cached_property
    def toward(self) -> Floats:
        return np.asarray(np.cross(self.right, self.up), dtype=float)

    @cached_property
    def axes(self) -> Floats:
        return np.array([self.right, self.up, self.toward])

    def see(self, points: Floats) -> Floats:
        """Rows of x, y and nearness."""
        return np.asarray(points @ self.axes.T)

    def point(self, point: Floats | Sequence[float]) -> complex:
        return complex(np.dot(point, self.right), np.dot(point, self.up))
