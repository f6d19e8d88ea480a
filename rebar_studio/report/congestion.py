"""How crowded the joints are: their ranking for the summary, and the map and figures of each."""

from collections.abc import Iterator, Mapping, Sequence

import shapely

from rebar_studio.congestion.figures import Congestion
from rebar_studio.congestion.maps import SpaceMap, free_space
from rebar_studio.congestion.ranking import ORDER, Standing, proposal
from rebar_studio.congestion.wording import (
    MEANINGS,
    STATES,
    TITLES,
    gap_text,
    named_gap_text,
    shaft_text,
    steel_text,
    verdict_text,
)
from rebar_studio.drawing.charts.space_map import legend, patches, svg_of
from rebar_studio.joints.members import members_of
from rebar_studio.model.joint import kind_title
from rebar_studio.model.project import Project
from rebar_studio.report.content import (
    Block,
    Cell,
    Heading,
    Link,
    Picture,
    Pictures,
    Row,
    Table,
    cell,
    facts,
    linked,
    titled,
)
from rebar_studio.text import tr

_MAP_SIZE, _LINE = 96.0, 0.22  # mm: the longer side of a map, and a line of weight 1
_SWATCH = 22 + 4j  # mm: the room of an entry of the legend


def ranking_blocks(standings: Sequence[Standing], anchors: Mapping[str, str]) -> list[Block]:
    """The standings come worst first."""
    worst, rows = {joint.id for joint in proposal(standings).values() if joint}, []
    for rank, it in enumerate(standings, 1):
        name = linked([Link(it.joint.mark, anchors[it.joint.id])], "")
        kind = cell(kind_title(it.joint.kind)) + cell(
            tr("Worst of its kind") if it.joint.id in worst else None, style="strong"
        )
        rows.append(Row((cell(rank), name, kind, *_ranked_figures(it)), target=anchors[it.joint.id]))
    figures = (str(TITLES[key]) for key in ("clashes", "gap", "steel", "shaft"))
    table = Table(
        (tr("No."), tr("Joint"), tr("Kind"), tr("Arrangement"), *figures), (5, 11, 23, 13, 8, 10, 9, 21), rows
    )
    return titled(Heading(3, tr("Joints by congestion")), table, str(ORDER))


def _ranked_figures(standing: Standing) -> tuple[Cell, ...]:
    if (it := standing.congestion) is None:
        return cell(standing.reason, style="fail"), (), (), (), ()
    return _state(standing), _clashes(it), cell(gap_text(it.gap)), cell(steel_text(it.steel)), _shaft(it, standing)


def _state(standing: Standing) -> Cell:
    return cell(STATES[standing.state], style="warning" if standing.state == "outdated" else "plain")


def _clashes(figures: Congestion) -> Cell:
    return cell(figures.clashes, style="fail" if figures.clashes else "plain")


def _shaft(figures: Congestion, standing: Standing) -> Cell:
    shaft, head = figures.shaft, standing.vibrator
    return cell(shaft_text(shaft)) + cell(verdict_text(shaft, head), style="faint" if shaft.admits(head) else "warning")


def congestion_blocks(project: Project, standings: Sequence[Standing], joint_id: str) -> Iterator[Block]:
    """Nothing for a joint without a cage, whose entry has already said why."""
    rank, standing = next((n, it) for n, it in enumerate(standings, 1) if it.joint.id == joint_id)
    if (it := standing.congestion) is None:
        return
    yield Heading(4, tr("Congestion"))
    yield facts(
        (
            (tr("Arrangement"), _state(standing)),
            (tr("Rank"), cell(tr("{rank} of {count}, worst first", rank=rank, count=len(standings)))),
            (TITLES["clashes"], _clashes(it)),
            (TITLES["gap"], cell(named_gap_text(it.gap))),
            (TITLES["tail_gap"], cell(it.tail_gap and named_gap_text(it.tail_gap))),
            (TITLES["steel"], cell(steel_text(it.steel))),
            (TITLES["shaft"], _shaft(it, standing)),
        )
    )
    space = free_space(members_of(project, standing.joint), project.vibrator)
    yield from (Pictures([_map(space)]), Pictures(list(_legend(space))))


def meanings() -> Cell:
    keys = ("gap", "tail_gap", "steel", "shaft")
    return cell(*(tr("{place}: {problem}", place=TITLES[key], problem=MEANINGS[key]) for key in keys))


def _map(space: SpaceMap) -> Picture:
    left, bottom, right, top = space.window.bounds
    zoom = _MAP_SIZE / max(right - left, top - bottom)
    caption = tr("Free space in plan, looking down through all layers; north is up")
    svg = svg_of(patches(space), space.window, _LINE / zoom)
    return Picture(svg, complex(right - left, top - bottom) * zoom, caption)


def _legend(space: SpaceMap) -> Iterator[Picture]:
    half = _SWATCH.real / _SWATCH.imag
    for shown, text in legend(space):
        yield Picture(svg_of(shown, shapely.box(-half, -1, half, 1), 2 * _LINE / _SWATCH.imag), _SWATCH, text)
