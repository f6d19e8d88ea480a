"""The general notes: code, materials, cover, hooks, lengths, tolerances and the legend."""

from collections.abc import Iterator
from itertools import count, pairwise

from rebar_studio.codes import edition_for
from rebar_studio.codes.fabrication import FABRICATION, PLACING, half_turn_tail
from rebar_studio.codes.tables.project_lengths import project_lengths
from rebar_studio.drawing.front import note_tables
from rebar_studio.drawing.front.flow import Flow, Piece
from rebar_studio.drawing.front.hooks import hook_rows, hook_sketches
from rebar_studio.drawing.paging import Page
from rebar_studio.drawing.scale import Scale
from rebar_studio.drawing.tables.lengths import length_parts, length_remarks
from rebar_studio.drawing.tables.table import Block
from rebar_studio.geometry.bends import tie_tail
from rebar_studio.joints.beams import FIRST_STIRRUP
from rebar_studio.model.bars import D25, SIZES, bar_size
from rebar_studio.model.materials import SEISMIC_LEVELS
from rebar_studio.model.project import Project
from rebar_studio.text import msg, tr

_RATIO = 5  # of the sketches of hooks
_ABOVE_TABLE = 35.0  # mm, for its heading and the paragraph that leads to it
_Content = Iterator[str | Block | note_tables.Rows]  # paragraphs, drawings and tables


def notes_pages(project: Project) -> list[Page]:
    flow = Flow(project.sheets, Scale.of(project.sheets, _RATIO))
    chapters = (
        (tr("General"), _general),
        (tr("Materials"), _materials),
        (tr("Cover and clear gaps"), _cover),
        (tr("Standard hooks and bends"), _hooks),
        (tr("Development, lap and hook lengths"), _lengths),
        (tr("Tolerances"), _tolerances),
        (tr("Symbols and abbreviations"), _legend),
    )
    written = [(title, content) for title, write in chapters if (content := list(write(project, flow)))]
    pieces: list[Piece] = []
    for n, (title, content) in enumerate(written, 1):
        pieces.append(flow.heading(f"{n}. {title}"))
        numbers = (f"{n}.{k}" for k in count(1))
        for it, after in pairwise([*content, ""]):
            if isinstance(it, str):
                pieces += flow.paragraph(next(numbers), it, leads=not isinstance(after, str))
            else:
                pieces += [flow.block(it)] if isinstance(it, Block) else flow.table(list(it), above=_ABOVE_TABLE)
    return flow.pages("NOTES", msg("General notes"), pieces, to_scale=True)


def _general(project: Project, flow: Flow) -> _Content:
    basis, scale = project.basis, flow.scale
    yield tr("Code: {code}. {seismic}.", code=edition_for(basis).title, seismic=SEISMIC_LEVELS[basis.seismic])
    yield tr(
        "Lengths are in {units} and strengths in kgf/cm², unless noted. In views, bars and ties are dimensioned to "
        "their centres. A bar's own shape is dimensioned to its outside.",
        units=scale.units,
    )
    yield tr('"The standard" in these notes is the detailing standard that goes with 401-80.')
    yield tr(
        "These sheets give the reinforcement of columns, beams and their joints. They do not give loads, slabs, "
        "walls, openings, construction joints, or the points at which beam bars are cut off."
    )
    yield tr("Refer any omission, doubt or conflict to the designer (the standard, 1.1).")


def _materials(project: Project, flow: Flow) -> _Content:
    yield tr("Bars are deformed bars to CNS 560. The schedules name each member whose materials are its own.")
    yield note_tables.material_rows(project, flow.scale)


def _cover(project: Project, flow: Flow) -> _Content:
    if note_tables.main_sizes(project.sections):
        yield tr("Cover is clear, to the outside of the steel. The code's least is for the largest size in use.")
        yield note_tables.cover_rows(project, flow.scale)
        yield tr("Least clear gaps between single bars, for the coarsest aggregate in use. Keep layers in line.")
        yield note_tables.gap_rows(project, flow.scale)


def _hooks(project: Project, flow: Flow) -> _Content:
    code, scale = project.basis.code, flow.scale
    source = half_turn_tail(code, D25)
    yield tr(
        "D is the least inside diameter of a bend and L the least straight after it, both rounded up ({source}, "
        "{clause}{mark}). No tie's tail is under {least}. A is what a hook adds to the bar's outside length in the "
        "bar list (the standard, table 1).",
        source=tr("the code") if code == "bridge" else tr("the standard"),
        clause=source.clause,
        mark=" ‡" * source.secondary,
        least=scale.length(tie_tail(SIZES[0], 135)),
    )
    yield from hook_sketches(code, scale, flow.width)
    for tie, used, largest in ((False, note_tables.main_sizes, "#11"), (True, note_tables.tie_sizes, "#5")):
        own = used(project.sections)
        sizes = [it for it in SIZES if it in own or it.diameter <= bar_size(largest).diameter]
        yield hook_rows(code, sizes, scale, tie=tie)
    yield tr(
        "Hoops close with two 135° hooks. Unless a joint's sheet says otherwise, their closing corner and the ends of "
        "crossties alternate from set to set, and a beam's first stirrup is {first} from the column.",
        first=scale.length(FIRST_STIRRUP),
    )


def _lengths(project: Project, flow: Flow) -> _Content:
    table = project_lengths(project)
    if table.rows:
        yield from length_parts(table, flow.scale, complex(flow.width, flow.depth - _ABOVE_TABLE / 2))
        yield from length_remarks(table, flow.scale)


def _tolerances(_: Project, flow: Flow) -> _Content:
    yield tr(
        "Unless the contract is stricter, cut and bend within figures 4 and 5 of the standard (2.2, 4.3). They give "
        "each dimension of each shape its class. Some of their limits follow."
    )
    yield note_tables.tolerance_rows(msg("Cutting and bending"), FABRICATION, flow.scale)
    yield tr("Support and fix the steel so that it stays within table 17 of the standard while the concrete is cast.")
    yield note_tables.tolerance_rows(msg("Placing the steel"), PLACING, flow.scale)


def _legend(_: Project, flow: Flow) -> _Content:
    yield note_tables.legend_rows(flow.scale)
