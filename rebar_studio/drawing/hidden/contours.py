"""The outlines of round bars, hidden or not, and the patches with which they hide what lies behind."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from rebar_studio.drawing.hidden.hiding import HAIR, Flags, Lines, Ovals, Patches, Ribbons, ragged
from rebar_studio.drawing.hidden.rods import Rods
from rebar_studio.geometry.paths import Floats, Indices, Points

_NIL = 1e-4  # cm; a shorter line has no direction
_STRAIGHT = 250.0  # cm; a curve of greater radius is drawn as straights


class Contours:
    """Arrays of three rows are at the start, the middle and the end of each step."""

    def __init__(self, rods: Rods, sagitta: float) -> None:
        self._rods, self._sagitta = rods, sagitta
        starts, ends = rods.steps(sagitta)
        self._places = places = np.array([starts, (starts + ends) / 2, ends])
        self._rod = rods.rod[starts.astype(np.intp)]
        self._radius = rods.radius[self._rod]
        self._at = rods.between(rods.at, places)
        self._near, self._along, heading = (rods.between(it, places) for it in (rods.near, rods.along, rods.heading))
        self._way = np.exp(1j * heading)
        self._rungs = 1j * self._way * self._radius
        self._run = np.abs(self._at[2] - self._at[0])
        self._strand = np.cumsum(starts != np.append(-1, ends[:-1]))
        curved = np.abs(heading[2] - heading[0]) > self._run / _STRAIGHT + 1e-6
        self._curve = np.searchsorted(rods.breaks, starts, "right") * curved
        self._front = self._nearest_of_end_on()

    def _nearest_of_end_on(self) -> Floats:
        """Nearness, but steps that lead straight away from the eye all count as their nearest point."""
        still = self._run < HAIR / 2
        new = ~(still & np.append(False, still[:-1])) | (np.diff(self._strand, prepend=0) > 0)
        nearest = np.maximum.reduceat(self._near.max(axis=0), np.flatnonzero(new))[np.cumsum(new) - 1]
        return np.where(still, nearest, self._near)

    @property
    def rods_drawn(self) -> list[int]:
        return list(np.unique(self._rod).tolist())

    @cached_property
    def outlines(self) -> Lines:
        """Each strand is gone round in one stroke, from its end by its right side and back by its left."""
        (right, rights), (left, lefts) = self._side(-1), self._side(1)
        right = replace(right, start=right.end, end=right.start, start_near=right.end_near, end_near=right.start_near)
        parts = [self._rim(last=True, inner=True), self._rim(last=True), (right[::-1], rights[::-1])]
        parts += [self._rim(last=False), (left, lefts), self._rim(last=False, inner=True)]
        lines = sum((part for part, _ in parts[1:]), parts[0][0])
        order = np.argsort(self._strand[np.concatenate([steps for _, steps in parts])], kind="stable")
        return lines[order[lines.lengths[order] > _NIL]]

    @cached_property
    def centre_lines(self) -> Lines:
        """A bar that is seen end on has a short line across its end."""
        lines = self._lines(self._at)
        parts = lines[lines.lengths > _NIL]
        for last in (False, True):
            steps, _, outward = self._ends(last=last)
            ends, row = lines[steps[outward > 0.99]], 2 * last
            at, near = (it[row, steps[outward > 0.99]] for it in (self._at, self._near))
            half, near = ends.radius / 2, near + ends.radius
            parts += replace(ends, start=at - half, end=at + half, start_near=near, end_near=near, bow=0 * at)
        return parts

    @cached_property
    def covers(self) -> tuple[Patches, ...]:
        """Where a bend is so foreshortened that its inner outline runs backward, balls stand in for the ribbon."""
        steep = np.abs(self._near[2] - self._near[0]) > 50 * self._run
        tight = steep | (np.minimum(self._advance(1), self._advance(-1)) <= 0)
        (start, _, end), (start_near, _, end_near), (first, _, last) = self._at, self._near, self._along
        lap, rungs = self._rods.laps[self._rod], self._rungs[::2]
        ribbons = Ribbons(start, end, start_near, end_near, first, last, self._radius, self._rod, lap, *rungs)
        ovals = self._balls(tight) + self._faces(last=False) + self._faces(last=True) + self._cuts()
        return ribbons[~tight & (self._run > _NIL)], ovals

    def _advance(self, side: int) -> Floats:
        points = self._at + side * self._rungs
        return np.asarray(((points[2] - points[0]) / self._way[1]).real)

    def _lines(self, points: Points) -> Lines:
        (start, _, end), near, along, bow = points, self._front, self._along, _bow(points)
        return Lines(start, end, near[0], near[2], along[0], along[2], self._radius, self._rod, bow, self._curve)

    def _side(self, side: int) -> tuple[Lines, Indices]:
        """An outline that runs backward is inside the bar."""
        steps = np.flatnonzero(self._advance(side) > 0)
        return self._lines(self._at + side * self._rungs)[steps], steps

    def _ends(self, *, last: bool) -> tuple[Indices, Points, Floats]:
        """The steps at which rods end, the way out of each on the paper, and how much of that way is toward the eye."""
        rods, row, sign = self._rods, 2 * last, 1 if last else -1
        tips = (rods.lasts if last else rods.firsts)[self._rod]
        steps = np.flatnonzero(self._places[row] == tips)
        tips = tips[steps]
        rise = rods.near[tips] - rods.near[tips - sign]
        length = np.hypot(rise, np.abs(rods.at[tips] - rods.at[tips - sign]))
        return steps, sign * self._way[row, steps], rise / np.maximum(length, 1e-9)

    def _rim(self, *, last: bool, inner: bool = False) -> tuple[Lines, Indices]:
        """Half the edge of each end's face. The inner half shows only where the face is turned to the eye."""
        steps, way, outward = self._ends(last=last)
        radius, row = self._radius[steps], 2 * last
        chords = 2 * np.ceil(np.pi / 2 / np.sqrt(8 * self._sagitta / radius)).astype(np.intp)
        side_on = radius * np.abs(outward) < HAIR
        chords[side_on] = ~(last & self._rods.headed[self._rod[steps[side_on]]])  # the head draws that line
        end_on = np.bincount(self._strand, self._run)[self._strand[steps]] < HAIR
        own, count = ragged(chords * (radius * outward >= HAIR if inner else (outward > 0) | ~end_on))
        angles = np.pi * (inner + (count + np.array([[0], [0.5], [1]])) / chords[own])
        steps, radius, outward = steps[own], radius[own], outward[own]
        out = radius * np.sin(angles)
        points = self._at[row, steps] + way[own] * (out * np.abs(outward) + 1j * radius * np.cos(angles))
        near = self._near[row, steps] - out * np.sign(outward) * np.sqrt(np.maximum(1 - outward**2, 0))
        along, curve = self._along[row, steps], np.full(len(own), -1 - inner - 2 * last)
        (start, _, end), rod = points, self._rod[steps]
        return Lines(start, end, near[0], near[2], along, along, radius, rod, _bow(points), curve), steps

    def _faces(self, *, last: bool) -> Ovals:
        steps, way, outward = self._ends(last=last)
        wide = self._radius[steps] * np.abs(outward) >= HAIR
        steps, way, outward = steps[wide], way[wide], outward[wide]
        fall = self._radius[steps] * np.sign(outward) * np.sqrt(np.maximum(1 - outward**2, 0))
        ovals = self._discs(np.full(len(steps), 2 * last), steps, self._near)
        short = ovals.short * way * np.abs(outward)
        return replace(ovals, start_near=ovals.start_near + fall, end_near=ovals.end_near - fall, short=short)

    def _balls(self, tight: Flags) -> Ovals:
        """At both ends of each tight step. Of those that lie on one another, one is enough."""
        steps = np.repeat(np.flatnonzero(tight), 2)
        rows = 2 * (np.arange(len(steps)) % 2)
        gone = np.cumsum(np.abs(np.diff(self._at[rows, steps], prepend=0)) + np.diff(self._strand[steps], prepend=0))
        new = np.diff(gone // (HAIR / 2), prepend=-1) > 0
        return self._discs(rows[new], steps[new], self._front)

    def _discs(self, rows: Indices, steps: Indices, nearness: Floats) -> Ovals:
        at, near, along = self._at[rows, steps], nearness[rows, steps], self._along[rows, steps]
        radius, rod = self._radius[steps], self._rod[steps]
        return Ovals(at, at, near, near, along, along, radius, rod, self._rods.laps[rod], radius + 0j)

    def _cuts(self) -> Ovals:
        """A little under size, so that a tie which touches a cut bar keeps its outline whole."""
        rods = self._rods
        at, rod = rods.between(rods.at, rods.crossings), rods.rod[rods.crossings.astype(np.intp)]
        radius, front = rods.radius[rod] - 2.5 * HAIR, np.full(len(rod), 1e9)
        return Ovals(at, at, front, front, front, front, radius, rod, 0 * front, radius + 0j)


def _bow(points: Points) -> Points:
    """How far the middle of three points lies to the side of the chord between the others."""
    start, middle, end = points
    chord = np.where(np.abs(end - start) > _NIL, end - start, 1)
    return np.asarray(1j * chord * ((middle - start) / chord).imag)
