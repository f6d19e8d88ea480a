"""Development, laps, hooks and the column depth for a hook: tables 1 to 7 of appendix B to the detailing standard."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import get_args

from rebar_studio.codes.anchors import anchors_for
from rebar_studio.codes.anchors.edition import HookCase
from rebar_studio.codes.common import code_name, rounded_up
from rebar_studio.codes.lengths import Bond, Length, NotCovered, lengths_for
from rebar_studio.codes.scope import beyond_scope
from rebar_studio.codes.tables.meanings import class_meanings, hook_meanings, joint_meanings, lap_meanings
from rebar_studio.codes.tables.table import Table, published_sizes, source_remarks
from rebar_studio.codes.terms import Limit
from rebar_studio.model.bars import BarSize, bar_size
from rebar_studio.model.materials import Basis, Concrete
from rebar_studio.records import replace
from rebar_studio.text import Message, msg, number

_COVER = 4.0
_BEHIND_HOOK = _COVER + bar_size("#4").diameter + bar_size("#10").diameter
_WEIGHTS: dict[str, Concrete] = {"normal": "normal", "lightweight": "all-lightweight"}
_STRAIGHT = msg("Lengths in cm, rounded up, for uncoated bars of fy 4200 in normal-weight concrete, simplified method.")


@dataclass(frozen=True)
class _Cell:
    size: BarSize
    basis: Basis
    case: tuple[str, ...]
    length: Length


def development(code: str, strengths: Sequence[float]) -> Table:
    cells = [
        _Cell(bond.size, basis, case, lengths_for(basis).development(bond, "simplified"))
        for basis, bond, case in _straight_bars(code, strengths, published_sizes(3, 18))
    ]
    return _table(("position", "confinement"), cells, [_STRAIGHT, *class_meanings(Basis(code=code))])


def laps(code: str, strengths: Sequence[float]) -> Table:
    cells = [
        _Cell(bond.size, basis, (*case, name), lengths_for(basis).lap(bond, name, "simplified"))
        for basis, bond, case in _straight_bars(code, strengths, published_sizes(3, 11))
        for name in lengths_for(basis).lap_classes
    ]
    remarks = [_STRAIGHT, *class_meanings(Basis(code=code)), *lap_meanings(Basis(code=code))]
    return _table(("position", "confinement", "class"), cells, remarks)


def _straight_bars(
    code: str, strengths: Sequence[float], sizes: Sequence[BarSize]
) -> Iterator[tuple[Basis, Bond, tuple[str, str]]]:
    for position, confinement, size, fc in product(("top", "other"), ("unconfined", "confined"), sizes, strengths):
        bond = Bond.of_class(size, confined=confinement == "confined", top=position == "top")
        yield Basis(code=code, fc=fc, seismic="none"), bond, (position, confinement)


def hooks(code: str, strengths: Sequence[float]) -> Table:
    cells = [
        replace(cell, case=(weight, *cell.case))
        for weight, concrete in _WEIGHTS.items()
        for cell in _hooks(code, strengths, published_sizes(3, 18), concrete)
    ]
    remarks = [msg("Lengths in cm, rounded up, to the outside of the hook, for uncoated bars of fy 4200.")]
    return _table(("concrete", "case"), cells, [*remarks, *_hook_remarks(code)])


def column_depth(code: str, strengths: Sequence[float]) -> Table:
    cells = []
    for cell in _hooks(code, strengths, published_sizes(6, 11), "normal"):
        near = _COVER if cell.case == ("seismic",) and anchors_for(cell.basis).from_hoop else 0
        if isinstance(hook := cell.length, Limit):
            cell = replace(cell, length=replace(hook, value=near + hook.value + _BEHIND_HOOK))
        cells.append(cell)
    remarks = [
        msg("Depths in cm, rounded up, for uncoated bars of fy 4200 in normal-weight concrete."),
        msg("Behind the hook lie a #10 column bar, a #4 tie and 4 cm of cover."),
    ]
    return _table(("case",), cells, [*remarks, *_hook_remarks(code)])


def _hooks(code: str, strengths: Sequence[float], sizes: Sequence[BarSize], concrete: Concrete) -> Iterator[_Cell]:
    """Above #11, ties earn nothing and a seismic joint has no formula."""
    for case, size, fc in product(get_args(HookCase), sizes, strengths):
        if case == "general" or size.diameter <= bar_size("#11").diameter:
            basis = Basis(code=code, fc=fc, concrete=concrete, seismic="special" if case == "seismic" else "none")
            length = anchors_for(basis).table_hook(size.diameter, case)
            yield _Cell(
                size, basis, (case,), length or NotCovered(msg("{code} has no seismic rules", code=code_name(code)))
            )


def _hook_remarks(code: str) -> Iterator[Message]:
    basis = Basis(code=code, seismic="special")
    yield from hook_meanings(basis)
    yield from joint_meanings(basis)
    if anchors_for(basis).ties_by_area:
        yield msg("The seismic case is chapter 18's length. A hook there passes only if it meets its other case too.")


def _table(cases: tuple[str, ...], cells: Sequence[_Cell], remarks: Iterable[Message]) -> Table:
    found = [(cell, cell.length) for cell in cells if isinstance(cell.length, Limit)]
    rows = tuple(
        (it.size.name, number(it.basis.fc, 6), *it.case, str(rounded_up(length.value))) for it, length in found
    )
    lacking = (cell.length.reason for cell in cells if isinstance(cell.length, NotCovered))
    sources = (
        *source_remarks(msg("Lengths"), (length for it, length in found if "seismic" not in it.case)),
        *source_remarks(msg("Seismic joint"), (length for it, length in found if "seismic" in it.case)),
    )
    beyond = (remark for basis in dict.fromkeys(cell.basis for cell, _ in found) for remark in _beyond(basis))
    return Table(("bar", "fc", *cases, "value"), rows, tuple(dict.fromkeys((*beyond, *lacking, *remarks, *sources))))


def _beyond(basis: Basis) -> Iterator[Message]:
    """What only a seismic joint forbids is said of that case alone."""
    anywhere = beyond_scope(replace(basis, seismic="none"))
    for problem in beyond_scope(basis):
        if problem in anywhere:
            yield msg("Out of range: {problem}.", problem=problem)
        elif problem in beyond_scope(replace(basis, concrete="normal")):
            yield msg("Out of range in the seismic case: {problem}.", problem=problem)
        else:
            yield msg("Out of range in the seismic case with lightweight concrete: {problem}.", problem=problem)
