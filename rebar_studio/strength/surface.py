"""Where a ray in the space of (P, my, mx) leaves a section's nominal strength.

The surface is meshed over the angle and the depth of the neutral axis. The cell that a ray meets is meshed again.
"""

from functools import lru_cache

import numpy as np

from rebar_studio.geometry.paths import Floats, Indices, Points
from rebar_studio.strength.body import Body, States

_ANGLES, _STAGES = 24, 20  # cells of the whole surface
_ACROSS = np.linspace(-1.5, 1.5, 9)  # in those cells
_PATCH = _ACROSS[:, None] / _ANGLES + 1j * _ACROSS / _STAGES
_ZOOM, _REFINEMENTS, _ATTEMPTS = 2.5, 4, 16
_SETTLED, _FINER = 2e-3, 6
_EDGE = 1e-9  # a ray along an edge meets the triangles on both sides
_BATCH = 200_000  # bars and edges × states that are worked out at once


def pierce(body: Body, loads: Floats, moments: Points, start: float = 0.0) -> tuple[Floats, States]:
    """How many times each load and moment can be added to the axial load `start`, and the state then reached.

    The factor is 0 where the section cannot carry `start` without a moment.
    """
    rays, origin = np.stack([loads, moments.real, moments.imag], axis=1), np.array([start, 0, 0])
    if start and abs(start) >= _pierce(body, np.array([[np.sign(start), 0, 0]]), np.zeros(3))[0][0]:
        return np.zeros(len(rays)), body.staged(np.ones(len(rays), complex), np.full(len(rays), float(start > 0)))
    size = max(_BATCH // (_PATCH.size * (len(body.centres) + len(body.concrete.starts))), 1)
    batches = [_pierce(body, rays[n : n + size], origin) for n in range(0, len(rays), size)]
    factors, places = (np.concatenate(parts) for parts in zip(*batches, strict=True))
    return factors, _states(body, places)


def _pierce(body: Body, rays: Floats, origin: Floats) -> tuple[Floats, Points]:
    """A place on the surface is a complex number: the angle in turns, and the stage times j."""
    factors, places, changes = _search(body, rays, origin, 1)
    for n in np.flatnonzero(changes > _SETTLED):  # a ray that grazes a sharp ridge, which the mesh cuts short
        (factors[n],), (places[n],), _ = _search(body, rays[n : n + 1], origin, _FINER)
    return factors, places


def _search(body: Body, rays: Floats, origin: Floats, fineness: int) -> tuple[Floats, Points, Floats]:
    """A patch that the ray meets is followed by a smaller one. One that it misses moves toward the ray.

    Also gives the share by which each factor last changed.
    """
    grid, points = _mesh(body, fineness)
    scale = np.ptp(points, axis=(0, 1))
    rays = rays / scale
    frames = np.linalg.svd(rays[:, None])[2]  # the first row of each lies along its ray, and the others across it
    factors, places = _nearest(grid[None], (points[None] - origin) / scale, rays, frames)
    centres, zooms, changes = places.copy(), np.zeros(len(rays)), np.ones(len(rays))
    for _ in range(_ATTEMPTS):
        if not len(busy := np.flatnonzero(zooms < _REFINEMENTS)):
            break
        grids = centres[busy, None, None] + _PATCH / fineness / _ZOOM ** zooms[busy, None, None]
        finer, centres[busy] = _nearest(grids, (_points(body, grids) - origin) / scale, rays[busy], frames[busy])
        met = busy[finer > 0]
        changes[met] = abs(1 - factors[met] / finer[finer > 0])
        factors[met], places[met], zooms[met] = finer[finer > 0], centres[met], zooms[met] + 1
    return factors, places, changes


@lru_cache(maxsize=16)
def _mesh(body: Body, fineness: int) -> tuple[Points, Floats]:
    """Sealed at its seam and its poles, so that no ray slips through."""
    grid = np.linspace(0, 1, _ANGLES * fineness + 1)[:, None] + 1j * np.linspace(0, 1, _STAGES * fineness + 1)
    points = np.concatenate([_points(body, part) for part in np.array_split(grid, fineness**2)])
    points[-1], points[:, 0] = points[0], points[0, 0]
    points[:, -1] = points[0, -1]
    return grid, points


@lru_cache(maxsize=64)
def _spread(body: Body) -> Floats:
    """Spaces the angles as they would be if the outline were stretched to be as wide as it is deep."""
    values, vectors = np.linalg.eigh(body.concrete.moments[1:, 1:])
    return np.asarray(vectors / np.sqrt(values) @ vectors.T)


def _states(body: Body, places: Points) -> States:
    angles = 2 * np.pi * places.real
    x, y = _spread(body) @ np.array([np.cos(angles), np.sin(angles)])
    return body.staged((x + 1j * y) / np.hypot(x, y), places.imag)


def _points(body: Body, grid: Points) -> Floats:
    states = _states(body, grid.ravel())
    return np.stack([states.loads, states.moments.real, states.moments.imag], axis=1).reshape(*grid.shape, 3)


@lru_cache(maxsize=4)
def _triangles(rows: int, columns: int) -> Indices:
    corner = np.arange(rows * columns).reshape(rows, columns)[:-1, :-1].reshape(-1, 1)
    return np.concatenate([corner + np.array([0, side, columns + 1]) for side in (1, columns)])


def _nearest(grids: Points, points: Floats, rays: Floats, frames: Floats) -> tuple[Floats, Points]:
    """The first triangle that each ray meets, in its own grid or in one that all share.

    Where it meets none, the factor is 0 and the place is that of the point nearest to it.
    """
    places, each = grids.reshape(len(grids), -1), np.arange(len(rays))
    seen = points.reshape(len(points), -1, 3) @ frames.transpose(0, 2, 1)
    ahead, aside = seen[..., 0] / (frames[:, 0] * rays).sum(axis=1)[:, None], seen[..., 1] + 1j * seen[..., 2]
    corners = _round_rays(_triangles(*grids.shape[1:]), aside)
    own = aside[:, corners]
    b, c = own[..., [1, 2, 0]], own[..., [2, 0, 1]]
    weights = b.real * c.imag - b.imag * c.real
    total = weights.sum(axis=2, keepdims=True)
    weights = weights / np.where(total, total, np.inf)
    factors, off = (weights * ahead[:, corners]).sum(axis=2), abs((weights * own).sum(axis=2))
    factors = np.where((weights.min(axis=2) >= -_EDGE) & (factors > 0) & (off < _EDGE), factors, np.inf)
    first, rows = factors.argmin(axis=1), each % len(places)
    factors, inside = factors[each, first], (weights[each, first] * places[rows[:, None], corners[first]]).sum(axis=1)
    if (met := np.isfinite(factors)).all():
        return factors, inside
    closest = places[rows, np.arctan2(abs(aside), ahead * np.linalg.norm(rays, axis=1)[:, None]).argmin(axis=1)]
    return np.where(met, factors, 0.0), np.where(met, inside, closest)


def _round_rays(corners: Indices, aside: Points) -> Indices:
    """The triangles that do not lie wholly to one side of every ray. There is always one, if only the first."""
    x, y, near = aside.real, aside.imag, 10 * _EDGE
    sides = (x > near) + 2 * (x < -near) + 4 * (y > near) + 8 * (y < -near)
    kept = ((sides[:, corners[:, 0]] & sides[:, corners[:, 1]] & sides[:, corners[:, 2]]) == 0).any(axis=0)
    kept[0] = True
    return np.asarray(corners[kept])
