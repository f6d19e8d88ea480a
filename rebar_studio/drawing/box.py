"""An upright rectangle. Points are complex numbers."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(slots=True, unsafe_hash=True)  # never changed, but a frozen one takes twice as long to make
class Box:
    low: complex
    high: complex

    @staticmethod
    def around(points: Iterable[complex]) -> "Box":
        points = tuple(points)
        xs, ys = [point.real for point in points], [point.imag for point in points]
        return Box(complex(min(xs), min(ys)), complex(max(xs), max(ys)))

    @staticmethod
    def of(bounds: tuple[float, float, float, float]) -> "Box":
        left, bottom, right, top = bounds
        return Box(complex(left, bottom), complex(right, top))

    @staticmethod
    def holding(boxes: Iterable["Box"]) -> "Box":
        return Box.around([corner for box in boxes for corner in (box.low, box.high)])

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
        return ahead.real > 1e-6 and ahead.imag > 1e-6 and behind.real > 1e-6 and behind.imag > 1e-6
