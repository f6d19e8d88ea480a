"""The notes on a joint's sheet: its basis, what was assumed, and every finding that is not a pass."""

from collections.abc import Iterator

from rebar_studio.checks.joints import CheckedCage
from rebar_studio.drawing import layers
from rebar_studio.drawing.finding_notes import unresolved
from rebar_studio.drawing.lettering import LINE_PITCH, NOTE, wrap
from rebar_studio.drawing.primitives import Item, Text
from rebar_studio.drawing.scale import Scale
from rebar_studio.drawing.tables.table import TITLE, Block
from rebar_studio.geometry.layout import lay_out
from rebar_studio.geometry.outline import shape_of
from rebar_studio.joints.beams import FIRST_STIRRUP
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.members import Members
from rebar_studio.joints.spirals import END_TURNS
from rebar_studio.model.bars import grade_name
from rebar_studio.model.joint import Joint, kind_title
from rebar_studio.model.materials import EXPOSURES, SEISMIC_LEVELS, Basis, special_materials
from rebar_studio.model.notation import bars_text
from rebar_studio.text import in_each_language, msg, number, tr

_WIDTH, _INDENT = 174.0, 7.0  # mm


def sheet_title(joint: Joint) -> str:
    return tr("Beam-column joint {mark}: {kind}", mark=joint.mark, kind=kind_title(joint.kind))


def note_blocks(checked: CheckedCage, scale: Scale, height: float) -> list[Block]:
    """In as many columns of at most that height as they need."""
    columns: list[list[Item]] = [[]]
    for item in _note_items(checked, scale):
        if columns[-1] and columns[-1][0].box.high.imag - item.box.low.imag > height:
            columns.append([])
        columns[-1].append(item)
    return [Block(tuple(column), _WIDTH * scale.mm) for column in columns]


def _note_items(checked: CheckedCage, scale: Scale) -> Iterator[Text]:
    mm, y = scale.mm, 0.0
    general = in_each_language(lambda: _general(checked, scale))
    findings = in_each_language(lambda: list(unresolved(checked, scale)) or [tr("None in the joint itself.")])
    for heading, notes in ((tr("Notes"), general), (tr("Unresolved findings (lengths in cm)"), findings)):
        y -= 7.0
        yield Text(layers.TITLE, complex(0, y) * mm, heading, TITLE * mm)
        y -= 1.0
        for n, note in enumerate(notes, 1):
            yield Text(layers.TEXT, complex(0, y - LINE_PITCH * NOTE) * mm, f"{n}.", NOTE * mm)
            for line in (line for text in note for line in wrap(text, NOTE, _WIDTH - _INDENT)):
                y -= LINE_PITCH * NOTE
                yield Text(layers.TEXT, complex(_INDENT, y) * mm, line, NOTE * mm)
        y -= 2.0


def _general(checked: CheckedCage, scale: Scale) -> Iterator[str]:
    cage = checked.cage
    members, basis = cage.members, cage.members.joint_basis
    yield tr(
        "Code: {code}. {seismic}. ‡ marks a limit taken from summaries of the code, not from its own text.",
        code=members.edition.title,
        seismic=SEISMIC_LEVELS[basis.seismic],
    )
    yield from _materials(members, scale)
    sections = [*members.columns, *(beam.section for beam in members.beams)]
    covers = sorted({cover for s in sections for cover in s.covers})
    yield tr(
        "Lengths are in {units}. Cover to the ties is {cover} or more ({exposure}). Bars and hoops are "
        "dimensioned to their centres. Each dimension is rounded to the millimetre, so a row may not add up exactly. "
        "A circled number is a mark in the bar list.",
        units=scale.units,
        cover=tuple(map(scale.length, covers)),
        exposure=tuple(dict.fromkeys(EXPOSURES[members.edition_of(it).basis.exposure] for it in sections)),
    )
    yield tr(
        "Hoops run on through the joint. Unless the table of sets says otherwise, their closing corner and the ends "
        "of crossties alternate from set to set. The first stirrup is {first} from the column.",
        first=scale.length(FIRST_STIRRUP),
    )
    yield tr("Place hoops at the levels dimensioned. To clear beam bars, a gap may exceed the spacing called out.")
    if checked.anchorages:
        yield tr(
            "Each ldh or ldt is that of the bar with the least to spare in its group. Place every bar by the tables."
        )
    if any(bar.role == "beam-side" for bar in cage.bars):
        yield tr("Side bars end {length} inside the column.", length=scale.length(members.joint.side_bar_embedment))
    if any(bar.head for bar in cage.bars):
        yield tr("Heads are drawn with a net bearing area of 4 Ab and a thickness of db. Confirm both with the maker.")
    if any(tie.kind == "spiral" for column in members.columns for tie in column.ties):
        yield tr(
            "The spiral ends at the joint with {turns} extra turns. Circular hoops of its size take its place there.",
            turns=END_TURNS,
        )
    if any(shape_of(column.outline).polygon.interiors for column in members.columns):
        yield tr("The hollow column is cast solid over the depth of the joint.")
    yield from _column_changes(cage, scale)
    if cage.columns.slid:
        yield tr(
            "Intermediate column bars are slid along their faces, as the column sections show. Bend the ties to suit."
        )
    if names := tuple(dict.fromkeys(pin.id for pin in members.joint.pins if pin not in cage.idle_pins)):
        yield tr("Placed or added by hand, and so perhaps unlike these notes and the schedules: {names}.", names=names)


def _materials(members: Members, scale: Scale) -> Iterator[str]:
    """One note, or one for each set of members that have the same."""
    users: dict[str, list[object]] = {}
    for section in (*members.columns, *(beam.section for beam in members.beams)):
        users.setdefault(_described(members.edition_of(section).basis, scale), []).append(section.name)
    users.setdefault(_described(members.joint_basis, scale), []).append(msg("the joint"))
    for text, names in users.items():
        yield tr("{place}: {problem}", place=tuple(dict.fromkeys(names)), problem=text) if len(users) > 1 else text


def _described(basis: Basis, scale: Scale) -> str:
    fy, fyt = (f"{number(strength)} {grade_name(strength)}".strip() for strength in (basis.fy, basis.fyt))
    text = tr(
        "Materials, in kgf/cm²: f'c {fc}; main bars fy {fy}; ties fyt {fyt}. Largest aggregate {aggregate} {units}.",
        fc=basis.fc,
        fy=fy,
        fyt=fyt,
        aggregate=scale.length(basis.aggregate),
        units=scale.units,
    )
    special = special_materials(basis)
    return tr("{text} {special}.", text=text, special=special) if special else text


def _column_changes(cage: Cage, scale: Scale) -> Iterator[str]:
    columns = cage.columns
    for column in filter(None, (columns.below, columns.above)):
        scheduled, placed = (
            scale.bars(bars_text(bar.size for bar in bars)) for bars in (lay_out(column.section).bars, column.bars)
        )
        if scheduled != placed:
            yield tr(
                "{name} is scheduled with {scheduled}. Next to the joint it has {placed}, since the larger bars "
                "run through to their splice.",
                name=column.section.name,
                scheduled=scheduled,
                placed=placed,
            )
    if columns.below and columns.above:
        cranked, stopped, started = (
            sum(map(test, columns.shafts))
            for test in (lambda s: abs(s.crank) > 0, lambda s: not s.upper, lambda s: not s.lower)
        )
        changes = (
            cranked and tr("{count} cranked at no more than 1:6", count=cranked),
            stopped and tr("{count} from below end in the joint", count=stopped),
            started and tr("{count} from above start in the joint", count=started),
        )
        if any(changes):
            yield tr("Column bars: {changes}.", changes=tuple(filter(None, changes)))
