"""The six kinds of entity that make up nearly all of a drawing, written straight as DXF text.

ezdxf makes the rest of the file. It takes several times as long over an entity, and a set has tens of thousands.
The tags are the ones that ezdxf would write, in its order, and a test holds them to that.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ezdxf import const
from ezdxf.document import Drawing
from ezdxf.layouts import BlockLayout

Corners = Sequence[tuple[complex, float]]  # points, each with the bulge of the side that follows it
_LINEAR = const.DIM_LINEAR | const.DIM_BLOCK_EXCLUSIVE | const.DIM_USER_LOCATION_OVERRIDE
_ENTITIES = "  0\nSECTION\n  2\nENTITIES\n"
_BLOCK_END = re.compile(r"  0\nENDBLK\n  5\n(\w+)\n")


class Lettering(NamedTuple):
    layer: str
    style: str
    text: str
    at: complex
    height: float
    angle: float
    centred: bool


class Records:
    def __init__(self, doc: Drawing) -> None:
        self._doc = doc
        self.model = Space(doc, doc.modelspace().block_record_handle)
        self._blocks: dict[str, Space] = {}  # by the handle of the block's end

    def within(self, block: BlockLayout) -> "Space":
        assert block.endblk is not None
        return self._blocks.setdefault(block.endblk.dxf.handle, Space(self._doc, block.block_record_handle))

    def merged(self, content: str) -> str:
        """ezdxf's text of the document, with these entities in their places."""
        before, after = content.split(_ENTITIES)
        before = _BLOCK_END.sub(lambda end: str(self._blocks.get(end[1], "")) + end[0], before)
        return f"{before}{_ENTITIES}{self.model}{after}"


class Space:
    """Model space or a block. `dashes` is the scale of a dashed layer's pattern."""

    def __init__(self, doc: Drawing, owner: str) -> None:
        self._handle, self._owner = doc.entitydb.next_handle, owner
        self._dimension_version = "280\n0\n" * (doc.dxfversion >= const.DXF2010)
        self._records: list[str] = []

    def __str__(self) -> str:
        return "".join(self._records)

    def line(self, layer: str, start: complex, end: complex) -> None:
        self._add("LINE", layer, f"100\nAcDbLine\n{_point(0, start)}{_point(1, end)}")

    def polyline(self, layer: str, corners: Corners, closed: bool, dashes: float | None) -> None:
        opening = f"{_dashes(dashes)}100\nAcDbPolyline\n 90\n{len(corners)}\n 70\n{closed:d}\n"
        self._add("LWPOLYLINE", layer, opening + _vertices(corners))

    def circle(self, layer: str, centre: complex, radius: float, dashes: float | None) -> None:
        self._add("CIRCLE", layer, f"{_dashes(dashes)}100\nAcDbCircle\n{_point(0, centre)} 40\n{radius:.4f}\n")

    def fill(self, layer: str, corners: Corners) -> None:
        """A solid hatch within one closed line."""
        curved = any(bulge for _, bulge in corners)
        solid = f"100\nAcDbHatch\n{_point(0, 0)}210\n0\n220\n0\n230\n1\n  2\nSOLID\n 70\n1\n 71\n0\n"
        edge = f" 91\n1\n 92\n3\n 72\n{curved:d}\n 73\n1\n 93\n{len(corners)}\n{_vertices(corners, curved)} 97\n0\n"
        self._add("HATCH", layer, f"{solid}{edge} 75\n0\n 76\n1\n 98\n0\n")

    def text(self, it: Lettering, hidden: bool = False) -> None:
        turn = f" 50\n{it.angle:.10g}\n" if it.angle else ""
        words = f"{_point(0, it.at)} 40\n{it.height:.4f}\n  1\n{it.text}\n{turn}  7\n{it.style}\n"
        centring = f" 72\n1\n{_point(1, it.at)}" if it.centred else ""
        self._add("TEXT", it.layer, " 60\n1\n" * hidden + f"100\nAcDbText\n{words}{centring}100\nAcDbText\n")

    def dimension(
        self, layer: str, block: str, style: str, text: str, angle: float, points: tuple[complex, ...]
    ) -> None:
        """`points` are the two that it measures, the end of its line, and the middle of its text."""
        start, end, foot, middle = points
        common = f"{self._dimension_version}  2\n{block}\n  3\n{style}\n{_point(0, foot)}{_point(1, middle)}"
        own = f"100\nAcDbAlignedDimension\n{_point(3, start)}{_point(4, end)} 50\n{angle:.10g}\n"
        wording = f" 70\n{_LINEAR}\n 71\n5\n  1\n{text}\n"
        self._add("DIMENSION", layer, f"100\nAcDbDimension\n{common}{wording}{own}100\nAcDbRotatedDimension\n")

    def _add(self, kind: str, layer: str, tags: str) -> None:
        self._records.append(
            f"  0\n{kind}\n  5\n{self._handle()}\n330\n{self._owner}\n100\nAcDbEntity\n  8\n{layer}\n{tags}"
        )


def _point(number: int, at: complex) -> str:
    return f" 1{number}\n{at.real:.4f}\n 2{number}\n{at.imag:.4f}\n 3{number}\n0\n"


def _vertices(corners: Corners, every_bulge: bool = False) -> str:
    return "".join(
        f" 10\n{at.real:.4f}\n 20\n{at.imag:.4f}\n" + (f" 42\n{bulge:.6g}\n" if bulge or every_bulge else "")
        for at, bulge in corners
    )


def _dashes(scale: float | None) -> str:
    return "" if scale in (None, 1) else f" 48\n{scale:g}\n"
