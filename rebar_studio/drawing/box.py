"""An upright rectangle. Points are complex numbers."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Box:
    low: complex
    high: complex

    @staticmethod
    def around(points: Iterable[complex]) -> "Box":
        points = tuple(points)
        xs, ys = [point.real for point in points], [point.imag for point in points]
        return Box(complex(min(xs), min(ys)), complex(max(xs), max(ys)))

    @property
    def size(self) -> complex:
        return self.high - self.low

    @property
    def centre(self) -> complex:
        return (self.low + self.high) / 2

    @property
    def corners(self) -> tuple[complex, ...]:
        return self.low, complex(self.high.real, self.low.imag), self.high, complex(self.low.real, self.high.imag)

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        return self.low.real, self.low.imag, self.high.real, self.high.imag

    def grown(self, margin: float) -> "Box":
        return Box(self.low - complex(margin, margin), self.high + complex(margin, margin))

    def overlaps(self, other: "Box") -> bool:
        ahead, behind = self.high - other.low, other.high - self.low
        return min(ahead.real, ahead.imag, behind.real, behind.imag) > 1e-6
