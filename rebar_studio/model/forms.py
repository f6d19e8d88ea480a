"""A section's steel as a schedule states it, and the bars and ties that follow from that.

A form is not stored. `column_form` and `beam_form` read it back from a section that still follows one.
"""

from dataclasses import replace
from itertools import pairwise

from rebar_studio.errors import InputError, require
from rebar_studio.model.notation import Bars, Ties
from rebar_studio.model.section import Section
from rebar_studio.model.steel import (
    FACES,
    BarGroup,
    Crosstie,
    Face,
    Hoop,
    Perimeter,
    Row,
    SideBars,
    Tie,
    bar_ids,
    perimeter_count,
)
from rebar_studio.records import frozen
from rebar_studio.text import msg


@frozen
class ColumnForm:
    bars: Bars
    along_x: int
    along_y: int
    ties: Ties
    crossties_x: int = 0  # these run along x, so they hold the bars counted by `along_y`
    crossties_y: int = 0

    @property
    def extra(self) -> int:
        """The bars beyond those round the faces, which go into bundles."""
        return self.bars.count - perimeter_count(self.along_x, self.along_y)

    def applied_to(self, section: Section) -> Section:
        perimeter = Perimeter("bar", self.bars.size, self.along_x, self.along_y)
        if self.bars.count < perimeter.count:
            problem = msg(
                "{bars} is fewer than the {count} that {x} and {y} bars on the faces make",
                bars=str(self.bars),
                count=perimeter.count,
                x=self.along_x,
                y=self.along_y,
            )
            raise InputError(problem)
        require(self.ties.count == 1, msg("A column has one hoop in a set; give the other legs as crossties"))
        return replace(
            section,
            bars=(replace(perimeter, extra=self.extra),),
            variations=(),
            ties=self._ties(bar_ids(perimeter)),
            spacing=self.ties.spacing,
            mid_spacing=self.ties.mid_spacing,
        )

    def _ties(self, ids: list[str]) -> tuple[Tie, ...]:
        x, y = self.along_x - 1, self.along_y - 1
        south, east = ids[: x + 1], ids[x : x + y + 1]
        north, west = ids[x + y : 2 * x + y + 1][::-1], [*ids[2 * x + y :], ids[0]][::-1]
        return (
            Hoop("hoop", self.ties.size, (north[0], south[0], south[-1], north[-1])),
            *_crossties("x", self.ties.size, self.crossties_x, west, east),
            *_crossties("y", self.ties.size, self.crossties_y, north, south),
        )


@frozen
class BeamForm:
    top: tuple[Bars, ...]  # layers, from the face inward
    bottom: tuple[Bars, ...]
    stirrups: Ties
    side: Bars | None = None  # on each face

    def layers(self, face: Face) -> tuple[Bars, ...]:
        return self.top if face == "top" else self.bottom

    def applied_to(self, section: Section) -> Section:
        for face in FACES:
            require_outer_layer(self.layers(face)[0] if self.layers(face) else None)
        require(self.stirrups.mid_spacing is None, msg("One section of a beam has one stirrup spacing"))
        rows = [
            Row(f"{face}{layer}", bars.size, bars.count, face, layer)
            for face in FACES
            for layer, bars in enumerate(self.layers(face), 1)
        ]
        top, bottom = bar_ids(rows[0]), bar_ids(rows[len(self.top)])
        lines = min(2 * self.stirrups.count, len(top), len(bottom))
        pairs = [(top[i], bottom[k]) for i, k in zip(spread(lines, len(top)), spread(lines, len(bottom)), strict=True)]
        side: list[BarGroup] = [SideBars("side", self.side.size, self.side.count)] if self.side else []
        return replace(
            section,
            bars=(*rows, *side),
            variations=(),
            ties=stirrups(self.stirrups, pairs),
            spacing=self.stirrups.spacing,
        )


def require_outer_layer(bars: Bars | None) -> None:
    require(bars and bars.count >= 2, msg("The outer layer needs at least two bars, one for each stirrup corner"))


def spread(count: int, places: int) -> list[int]:
    """`count` of the indices below `places`: both ends, and the rest as evenly and symmetrically as they go."""
    if count == 1:
        return [(places - 1) // 2]
    first_half = [int(n * (places - 1) / (count - 1) + 0.5 - 1e-9) for n in range((count + 1) // 2)]
    return first_half + [places - 1 - index for index in reversed(first_half[: count // 2])]


def stirrups(ties: Ties, lines: list[tuple[str, str]]) -> tuple[Tie, ...]:
    """A set of closed stirrups whose legs stand at `lines`, each a top bar and the bottom bar under it.

    With enough lines that is an outer stirrup and inner ones. With fewer, stirrups share bars, so that no
    corner is empty.
    """
    last = len(lines) - 1
    if last > ties.count:
        inner = [min(2 * n + 1, last - 2) for n in range(ties.count - 1)]
        cells = [(0, last), *((n, n + 1) for n in inner)]
    else:
        cells = [*[(0, last)] * (ties.count - last), *pairwise(range(last + 1))]
    return tuple(
        Hoop(f"stirrup{n}", ties.size, (lines[a][0], lines[a][1], lines[b][1], lines[b][0]))
        for n, (a, b) in enumerate(cells, 1)
    )


def _crossties(axis: str, size: str, count: int, first: list[str], second: list[str]) -> list[Tie]:
    if count > len(first) - 2:
        problem = msg(
            "{count} crossties need {needed} bars on the face they hold, which has {bars}",
            count=count,
            needed=count + 2,
            bars=len(first),
        )
        raise InputError(problem)
    held = spread(count + 2, len(first))
    ties: list[Tie] = []
    for n, (before, at, after) in enumerate(zip(held, held[1:], held[2:], strict=False)):
        # The leg lies in the wider bay, which evens out the leg spacing. Neighbours turn end for end.
        wider_after = after - at > at - before
        bars = (first[at], second[at])
        hooks = Crosstie.hooks[::-1] if n % 2 else Crosstie.hooks
        ties.append(Crosstie(f"tie-{axis}{n + 1}", size, bars, hooks, "left" if wider_after else "right"))
    return ties


def column_form(section: Section) -> ColumnForm | None:
    if len(section.bars) != 1 or not isinstance(group := section.bars[0], Perimeter) or not section.ties:
        return None
    x, y = (sum(tie.id.startswith(f"tie-{axis}") for tie in section.ties) for axis in "xy")
    ties = Ties(section.ties[0].size, section.spacing, 1, section.mid_spacing)
    form = ColumnForm(Bars(group.count + group.extra, group.size), group.along_x, group.along_y, ties, x, y)
    return form if _gives(form, section) else None


def beam_form(section: Section) -> BeamForm | None:
    if not section.ties:
        return None
    rows = [group for group in section.bars if isinstance(group, Row)]
    top, bottom = (tuple(Bars(row.count, row.size) for row in rows if row.face == face) for face in FACES)
    side = next((Bars(group.per_face, group.size) for group in section.bars if isinstance(group, SideBars)), None)
    form = BeamForm(top, bottom, Ties(section.ties[0].size, section.spacing, len(section.ties)), side)
    return form if _gives(form, section) else None


def _gives(form: ColumnForm | BeamForm, section: Section) -> bool:
    try:
        return form.applied_to(section) == section
    except InputError:
        return False
