"""Tables of a joint's column bars, by end and by mark."""

from rebar_studio.drawing.bar_list.entries import bar_list
from rebar_studio.drawing.joint.placing.places import LEVELS, Places, bearing, level_text, listed
from rebar_studio.drawing.scale import Scale
from rebar_studio.drawing.tables.table import Row, Table
from rebar_studio.geometry.placed import PlacedBar
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.pinning import end_of
from rebar_studio.text import tr

_BARS_WIDTH = 45.0  # mm
_MOST_BARS = 24  # in one row


def column_ends(cage: Cage, scale: Scale) -> Table:
    rows, remarks = list[Row](), [str(LEVELS), tr("The end is the outside of the hook or head.")]
    for column, name in ((cage.columns.below, tr("below")), (cage.columns.above, tr("above"))):
        ending = [it.placed for it in cage.columns.shafts if not (it.lower and it.upper)]
        if not column or not (bars := [bar for bar in ending if bar in column.bars]):
            continue
        places, groups = Places(column, scale), dict[tuple[str, str], list[str]]()
        for own in sorted(bars, key=lambda it: (-round(end_of(cage.bar_by_id[it.id]), 2), it.at.imag, it.at.real)):
            bar = cage.bar_by_id[own.id]
            tail = tr("head, no tail") if bar.head else bearing(complex(*bar.frame[2, :2]))
            groups.setdefault((level_text(end_of(bar), scale), tail), []).append(places.name(own))
        for (level, tail), names in groups.items():
            parts = (names[n : n + _MOST_BARS] for n in range(0, len(names), _MOST_BARS))
            rows += [(name, level, listed(part, _BARS_WIDTH), tail) for part in parts]
        remarks += places.remarks()
    heading = (tr("Column"), tr("End level"), tr("Which bars"), tr("Tail points"))
    return Table(tr("Column bars that end in the joint"), heading, rows, list(dict.fromkeys(remarks)), shared=2)


def column_marks(cage: Cage, scale: Scale) -> Table:
    """Where a column has bars of several marks, which bar has which."""
    rows, remarks, marks = list[Row](), list[str](), bar_list(cage).mark_of
    for column, name in ((cage.columns.below, tr("below")), (cage.columns.above, tr("above"))):
        groups: dict[str, list[PlacedBar]] = {}
        for bar in column.bars if column else ():
            groups.setdefault(marks[bar.id], []).append(bar)
        if column and len(groups) > 1:
            places, commonest = Places(column, scale), max(groups, key=lambda mark: len(groups[mark]))
            for mark in sorted(groups.keys() - {commonest}, key=int):
                names = list(map(places.name, sorted(groups[mark], key=lambda it: (it.at.imag, it.at.real))))
                parts = (names[n : n + _MOST_BARS] for n in range(0, len(names), _MOST_BARS))
                rows += [(name, mark, listed(part, 2 * _BARS_WIDTH)) for part in parts]
            rows.append((name, commonest, tr("all the others")))
            remarks += places.remarks()
    heading = (tr("Column"), tr("Bar mark"), tr("Which bars"))
    return Table(tr("Column bars by mark"), heading, rows, list(dict.fromkeys(remarks)), shared=2)
