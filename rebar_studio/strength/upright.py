"""A rectangle that bends about one of its own axes under one load, as nearly every section does.

It is `Body` in plain numbers, row of bars by row, which for a single state is many times quicker than arrays.
"""

import math
from collections.abc import Callable

import numpy as np

from rebar_studio.codes.common import TONNE
from rebar_studio.codes.strength.edition import BLOCK, CRUSHING, ES, TONNE_METRE
from rebar_studio.strength.body import FIRST_STAGE, LAST_STAGE, Body, States

_FIRST_GUESS = 0.35  # the stage of a beam, or of a column without load, is near it


class Upright:
    def __init__(self, body: Body, sides: tuple[float, float], toward: complex) -> None:
        self._body, self._toward = body, toward
        self._width, self._height = sides if toward.imag else sides[::-1]
        rows: dict[tuple[float, float], tuple[float, complex]] = {}
        back, top = toward.conjugate(), self._height / 2
        for at, area, radius in zip(body.centres.tolist(), body.areas.tolist(), body.radii.tolist(), strict=True):
            steel, moment = rows.get(row := (top - (at * back).real, radius), (0.0, 0j))
            rows[row] = steel + area, moment + area * at
        self._rows = [(*row, *sums) for row, sums in rows.items()]

    def under(self, load: float, steps: int) -> States | None:
        """Interpolated between the nearest two of so many equal stages. None where the load is beyond the section."""
        if (step := _step_to(lambda n: self._load(n / steps) - load, steps)) is None:
            return None
        return self._state(step / steps)

    def _depth(self, stage: float) -> float:
        stage = FIRST_STAGE if stage < FIRST_STAGE else LAST_STAGE if stage > LAST_STAGE else stage
        return self._height * stage * stage / (1.0 - stage)

    def _load(self, stage: float) -> float:
        body, depth = self._body, self._depth(stage)
        block, fy = body.beta1 * depth, body.fy
        area, force = self._width * min(block, self._height), 0.0
        for below, radius, steel, _ in self._rows:
            stress = ES * CRUSHING * (1.0 - below / depth)
            force += steel * (fy if stress > fy else -fy if stress < -fy else stress)
            if below - radius < block:
                area -= steel * _disc_beyond((below - block) / radius)[0]
        return (BLOCK * body.fc * area + force) / TONNE

    def _state(self, stage: float) -> States:
        body, depth, toward = self._body, self._depth(stage), self._toward
        block = min(body.beta1 * depth, self._height)
        area = self._width * block
        first_moment, force, couple = area * (self._height - block) / 2 * toward, 0.0, 0j
        for below, radius, steel, moment in self._rows:
            stress = min(max(ES * CRUSHING * (1.0 - below / depth), -body.fy), body.fy)
            share, arm = _disc_beyond((below - body.beta1 * depth) / radius)
            force, couple, area = force + stress * steel, couple + stress * moment, area - share * steel
            first_moment -= share * moment + arm * steel * radius * toward
        concrete = BLOCK * body.fc * first_moment / TONNE_METRE
        load, strain = (BLOCK * body.fc * area + force) / TONNE, CRUSHING * (max(self._rows)[0] / depth - 1.0)
        towards, moments, blocks = np.array([[toward], [concrete + couple / TONNE_METRE], [concrete]])
        depths, loads, strains, areas = np.array([[depth], [load], [strain], [area]])
        return States(towards, depths, loads, moments, strains, areas, blocks)


def _step_to(excess: Callable[[int], float], steps: int) -> float | None:
    """Where a rising function of whole numbers passes zero: by secants, or by halving where they lead astray."""
    low, high, under, over = 0, steps, excess(0), excess(steps)
    if not under < 0 < over:
        return None
    last, before, step = high, over, round(_FIRST_GUESS * steps)
    while high - low > 1:
        if (now := excess(step)) < 0:
            low, under = step, now
        else:
            high, over = step, now
        aim = step - now * (step - last) / (now - before) if now != before else -1.0
        last, before = step, now
        step = min(max(round(aim), low + 1), high - 1) if low <= aim <= high else (low + high) // 2
    return low - under / (over - under)


def _disc_beyond(level: float) -> tuple[float, float]:
    """See `concrete.disc_beyond`."""
    if not -1.0 < level < 1.0:
        return float(level < 0), 0.0
    half_chord = math.sqrt(1.0 - level * level)
    return (math.acos(level) - level * half_chord) / math.pi, half_chord**3 * (2 / 3 / math.pi)
