"""A brute-force ray caster: every ray against every chord as a true cylinder. It shares nothing with the product."""

import numpy as np
import shapely

from rebar_studio.drawing.primitives import Disc


class Solid:
    """Cylinders with flat ends. Those within a bar overlap a little, to close the wedges between them."""

    def __init__(self, bars, camera):
        rows, self.discs = [], []
        for n, bar in enumerate(bars):
            seen, radius = camera.see(bar.points), bar.size.radius
            lengths = np.linalg.norm(np.diff(seen, axis=0), axis=1)
            for k, (a, b, along) in enumerate(zip(seen, seen[1:], np.cumsum(lengths) - lengths, strict=False)):
                way = (b - a) / lengths[k]
                if (a[2] > camera.cut) != (b[2] > camera.cut):
                    met = a + (b - a) * (camera.cut - a[2]) / (b[2] - a[2])
                    self.discs.append((complex(*met[:2]), radius, n))
                    a, b = (met, b) if a[2] > camera.cut else (a, met)
                elif a[2] > camera.cut:
                    continue
                ends = k == 0, k == len(lengths) - 1
                a, b = a - way * 0.06 * radius * (not ends[0]), b + way * 0.06 * radius * (not ends[1])
                rows.append([*a, *b, radius, n, along, *ends])
            if bar.head and camera.see(bar.head.centre)[2] <= camera.cut:
                way = (seen[-1] - seen[-2]) / lengths[-1]
                rows.append([*seen[-1] - way * bar.head.thickness, *seen[-1], bar.head.radius, n, -1e3, True, True])
        self._rows = np.array(rows, dtype=float).reshape(-1, 11)
        ends, reach = self._rows[:, :6].reshape(-1, 2, 3)[:, :, :2], self._rows[:, 6:7]
        self._tree = shapely.STRtree(shapely.box(*(ends.min(axis=1) - reach).T, *(ends.max(axis=1) + reach).T))

    def cast(self, points):
        """For each ray: the bar that it meets first or -1, and how far along it. An end's face counts as far off."""
        ray, met = self._tree.query(shapely.points(points.real, points.imag))
        rows = self._rows[met]
        length = np.linalg.norm(rows[:, 3:6] - rows[:, :3], axis=1)
        way = (rows[:, 3:6] - rows[:, :3]) / length[:, None]
        foot = np.column_stack([points.real[ray], points.imag[ray], np.zeros(len(ray))]) - rows[:, :3]
        rise, along = np.where(np.abs(way[:, 2]) < 1e-9, 1e-9, way[:, 2]), (foot * way).sum(axis=1)
        aside, lean = foot - along[:, None] * way, [0, 0, 1] - way[:, 2:] * way
        a, b = np.maximum((lean**2).sum(axis=1), 1e-18), (aside * lean).sum(axis=1)
        root = np.sqrt(np.maximum(b * b - a * ((aside**2).sum(axis=1) - rows[:, 6] ** 2), 0))
        faces = np.sort([-along / rise, (length - along) / rise], axis=0)
        front, back = np.minimum((root - b) / a, faces[1]), np.maximum((-root - b) / a, faces[0])
        on_end = (front == faces[1]) & np.where(rise > 0, rows[:, 10], rows[:, 9]).astype(bool)
        places = rows[:, 8] + along + front * rise + 1e4 * on_end
        bars, alongs = np.full(len(points), -1), np.zeros(len(points))
        hits = np.flatnonzero(front > back)
        hits = hits[np.argsort(front[hits])]  # the nearest is written last
        bars[ray[hits]], alongs[ray[hits]] = rows[hits, 7], places[hits]
        for centre, radius, n in self.discs:
            inside = np.abs(points - centre) < radius
            bars[inside], alongs[inside] = n, -1e4
        return bars, alongs


def ink(picture):
    return [
        shapely.Point(it.centre.real, it.centre.imag).buffer(it.radius).exterior
        if isinstance(it, Disc)
        else shapely.LineString([(at.real, at.imag) for at in it.traced])
        for it in picture.items
    ]


def missed(picture, solid, count=30):
    """Of the places on random lines where one bar gives way to another or to nothing: those with no ink, and all."""
    chance, box = np.random.default_rng(1), picture.box.grown(1)
    starts = box.low + chance.random(count) * box.size.real + 1j * chance.random(count) * box.size.imag
    points = starts[:, None] + np.exp(2j * np.pi * chance.random((count, 1))) * np.arange(-12, 12, 0.04)
    bars = solid.cast(points.ravel())[0].reshape(points.shape)
    edges = points[:, 1:][bars[:, 1:] != bars[:, :-1]]
    inked, _ = shapely.STRtree(ink(picture)).query(shapely.points(edges.real, edges.imag), "dwithin", 0.15)
    return np.delete(edges, inked), edges


def stray(picture, solid, count=1500):
    """Of random points of the lines: those with the same smooth surface all round them, and all."""
    lines = np.array([line for line, it in zip(ink(picture), picture.items, strict=True) if not isinstance(it, Disc)])
    chance, lengths = np.random.default_rng(2), shapely.length(lines)
    chosen = chance.choice(lines, count, p=lengths / lengths.sum())
    points = shapely.get_coordinates(shapely.line_interpolate_point(chosen, chance.random(count), normalized=True))
    points = points @ [1, 1j]
    around = points[:, None] + np.append(0, np.outer([0.03, 0.1], 1j ** np.arange(0.1, 4, 0.5)))
    bars, alongs = (it.reshape(around.shape) for it in solid.cast(around.ravel()))
    return points[(np.ptp(bars, axis=1) == 0) & (np.ptp(alongs, axis=1) < 1.0)], points
