"""Takes an office's frame from a block, a layout or the model space of a DXF file, and brings it to the paper."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import shapely
from ezdxf.document import Drawing

from rebar_studio.drawing.box import Box
from rebar_studio.drawing.frame.area import FoundFrame, with_area
from rebar_studio.drawing.frame.fields import field_named, with_fields
from rebar_studio.errors import InputError, require
from rebar_studio.files.dxf.reading import Entity, open_dxf
from rebar_studio.files.dxf.shapes import Shapes, Stroke, Words, shapes_of
from rebar_studio.model.office_frame import CAPTIONS, FrameLine, FrameText, OfficeFrame
from rebar_studio.model.sheets import PAPERS, Paper
from rebar_studio.progress import Progress, counted, unheard
from rebar_studio.text import Message, msg

MOST_OBJECTS, _MOST_BLOCKS = 20_000, 20
_UNITS = (1, 0.1, 0.001, 1 / 25.4)  # the length of a millimetre, in mm, cm, m and inches
_SCALES = (1, 2, 5, 10, 15, 20, 25, 30, 40, 50, 60, 75, 80, 100, 120, 150, 200, 250, 300, 400, 500, 600, 1000)
_OUTSIDE = msg("outside the frame")


def read_frames(path: Path, paper: Paper = "A1", progress: Progress = unheard) -> list[FoundFrame]:
    """The likeliest first. An A1 frame at 1:50 is also an A3 at 1:100, and `paper` then decides."""
    sources, found, problems = list(_sources(open_dxf(path, progress))), [], list[Message]()
    for source, entities in counted(sources, progress):
        try:
            found.append(_found(source, shapes_of(entities, MOST_OBJECTS), path.name[:80], paper))
        except InputError as error:
            problems += error.at(source).problems
    if not found:
        raise InputError(msg("No frame was found"), *problems[-5:]).at(path)
    return sorted(found, key=lambda it: -len({text.use for text in it.frame.texts if _is_marked(text)}))


def _is_marked(text: FrameText) -> bool:
    """As a field by the office itself, and not by our guess from a caption."""
    return text.use in CAPTIONS and field_named(text.attribute or text.text) is not None


def _sources(doc: Drawing) -> Iterator[tuple[Message, list[Entity]]]:
    layouts = [layout for layout in doc.layouts if any(entity.dxftype() != "VIEWPORT" for entity in layout)]
    inserts = {it.dxf.get("name"): it for layout in layouts for it in reversed(list(layout.query("INSERT")))}
    blocks = [it for it in doc.blocks if not it.is_any_layout and (it.name in inserts or not it.name.startswith("*"))]
    blocks = [block for block in blocks if len(block) and not block.name.startswith("_")]  # those are arrowheads
    blocks.sort(key=lambda block: (-len(block.query("ATTDEF")), -len(block)))
    # A block comes before a layout that only shows it, but a layout may add to a block that has no fields.
    with_attributes = [block for block in blocks[:_MOST_BLOCKS] if block.query("ATTDEF")]
    for block in with_attributes:
        yield msg("Block {name}", name=block.name), _filled_in(block, inserts.get(block.name))
    for layout in sorted(layouts, key=lambda it: it.is_modelspace)[-_MOST_BLOCKS:]:
        yield msg("Model space") if layout.is_modelspace else msg("Layout {name}", name=layout.name), list(layout)
    for block in blocks[len(with_attributes) : _MOST_BLOCKS]:
        yield msg("Block {name}", name=block.name), list(block)


def _filled_in(block: Entity, insert: Entity) -> list[Entity]:
    """Its attributes take the values that the file's first use of it gives them."""
    values = {it.dxf.get("tag"): it.dxf.text for it in insert.attribs} if insert is not None else {}
    for definition in block.query("ATTDEF"):
        definition.dxf.text = values.get(definition.dxf.get("tag"), definition.dxf.text)
    return list(block)


def _found(source: Message, shapes: Shapes, name: str, preferred: Paper) -> FoundFrame:
    box = _extent(shapes.strokes)
    paper, unit = _paper_of(box.size, preferred)
    size = PAPERS[paper]

    def place(at: complex) -> tuple[float, float]:
        moved = (at - box.centre) / unit + size / 2
        return round(moved.real, 2), round(moved.imag, 2)

    def on_paper(at: complex) -> bool:
        x, y = place(at)
        return -0.9 <= x <= size.real + 0.9 and -0.9 <= y <= size.imag + 0.9

    def text(words: Words) -> FrameText:
        x, y = place(words.at)
        plain = FrameText(x=x, y=y, height=min(max(round(words.height / unit, 2), 0.1), 200), text=words.text)
        return replace(plain, angle=words.angle, align=words.align, attribute=words.attribute)

    strokes = [stroke for stroke in shapes.strokes if all(map(on_paper, stroke.points))]
    lines = tuple(FrameLine(points=tuple(map(place, stroke.points)), kind=stroke.kind) for stroke in strokes)
    texts = tuple(text(words) for words in shapes.words if on_paper(words.at))
    outside = Counter({_OUTSIDE: len(shapes.strokes) + len(shapes.words) - len(lines) - len(texts)})
    frame = OfficeFrame(name=name, width=size.real, height=size.imag, lines=lines, texts=texts)
    return FoundFrame(source, with_fields(with_area(frame)), paper, shapes.left_out + outside)


def _extent(strokes: Sequence[Stroke]) -> Box:
    """Of the largest border and what lies close round it, so that a stray line or a second frame does not count."""
    sides = [(a, b) for it in strokes for a, b in pairwise(it.points) if _is_square(b - a)]
    require(sides, msg("It has no border"))
    lengths = sorted(abs(b - a) for a, b in sides)
    gap = lengths[-min(4, len(lengths))] / 500
    lines = [[(at.real, at.imag) for at in side] for side in sides if abs(side[1] - side[0]) > 25 * gap]
    joined = shapely.union_all(shapely.buffer(shapely.linestrings(lines), gap, cap_style="square"))
    left, bottom, right, top = max(shapely.get_parts(joined), key=lambda part: part.envelope.area).bounds
    near = Box(complex(left, bottom), complex(right, top)).grown((right - left) * 0.03)
    points = [at for it in strokes if all(near.overlaps(Box(at, at)) for at in it.points) for at in it.points]
    size = Box.around(points or [0]).size
    require(1.15 * size.imag < size.real < 1.8 * size.imag, msg("It has no border in the shape of a landscape sheet"))
    return Box.around(points)


def _is_square(way: complex) -> bool:
    return min(abs(way.real), abs(way.imag)) < 1e-3 * abs(way)


def _paper_of(size: complex, preferred: Paper) -> tuple[Paper, float]:
    """And the length in the drawing that plots as one millimetre. The paper's own edge may or may not be drawn."""
    fits = []
    for paper, whole in PAPERS.items():
        for unit, scale in ((unit, scale) for unit in _UNITS for scale in _SCALES):
            spare = whole - size / (unit * scale)
            if min(spare.real, spare.imag) > -1.5 and max(spare.real, spare.imag) < 20 + whole.real / 20:
                doubts = abs(spare) > 2, unit * scale != 1, paper != preferred, abs(spare)
                fits.append((doubts, paper, unit * scale))
    whole = PAPERS[preferred]
    if any(abs(size.real / size.imag - it.real / it.imag) < 3e-4 for it in PAPERS.values()):  # at any enlargement
        fits.append(((False, True, True, 2), preferred, max(size.real / whole.real, size.imag / whole.imag)))
    return min(fits)[1:] if fits else (preferred, max(size.real / (whole.real - 20), size.imag / (whole.imag - 20)))
