"""Sections drawn as offices draw them. Figures are given in cm, and drawn `unit` times as large about `origin`."""

import ezdxf

from rebar_studio.files.dxf_in.reading import read_drawing
from rebar_studio.files.dxf_in.recognition import recognise
from rebar_studio.files.dxf_in.tracing import UNITS
from rebar_studio.geometry.layout import lay_out

# 60 × 60 with 4 cm of cover, #4 ties and 12-#8: bar centres are 30 - 4 - 1.27 - 1.27 from the middle.
EDGE, TIE = 23.46, 25.365
STOPS = (-EDGE, -7.82, 7.82, EDGE)
COLUMN_BARS = [complex(x, y) for x in STOPS for y in STOPS if EDGE in (abs(x), abs(y))]


def corners(x, y):
    return [complex(-x, -y), complex(x, -y), complex(x, y), complex(-x, y)]


class Office:
    def __init__(self, folder, unit=1, declared=0, origin=0j, version="R2010"):
        self.doc, self.path = ezdxf.new(version, units=declared), folder / "office.dxf"
        self.space, self.unit, self.origin = self.doc.modelspace(), unit, origin

    def at(self, point):
        point = (point + self.origin) * self.unit
        return point.real, point.imag

    def polyline(self, points, close=False, layer="0", bulges=None, width=0):
        rows = [(*self.at(at), bulge) for at, bulge in zip(points, bulges or [0] * len(points), strict=True)]
        attributes = {"layer": layer, "const_width": width * self.unit}
        return self.space.add_lwpolyline(rows, "xyb", close=close, dxfattribs=attributes)

    def lines(self, points, close=False, layer="0"):
        for start, end in zip(points, [*points[1:], *points[:close]], strict=False):
            self.space.add_line(self.at(start), self.at(end), dxfattribs={"layer": layer})

    def circle(self, at, across, layer="0"):
        self.space.add_circle(self.at(at), across / 2 * self.unit, dxfattribs={"layer": layer})

    def donut(self, at, across):
        self.polyline([at - across / 4, at + across / 4], True, bulges=[1, 1], width=across / 2)

    def hatch(self, at, across):
        self.space.add_hatch().paths.add_edge_path().add_arc(self.at(at), across / 2 * self.unit)

    def hatched_circle(self, at, across):
        self.circle(at, across)
        self.hatch(at, across)

    def block(self, at, across):
        """Nested, mirrored, turned and scaled, with its base point off its centre."""
        if "DOT" not in self.doc.blocks:
            dot = self.doc.blocks.new("DOT")
            dot.add_circle((1, 0), 0.5)
            dot.add_hatch().paths.add_polyline_path([(0.5, 0, 1), (1.5, 0, 1)])
            self.doc.blocks.new("BAR").add_blockref("DOT", (0, 0), {"xscale": -1})
        size = across * self.unit
        self.space.add_blockref("BAR", self.at(at + 1j * across), {"xscale": size, "yscale": size, "rotation": 90})

    def text(self, text, at, height=2.5):
        self.space.add_text(text, height=height * self.unit).set_placement(self.at(at))

    def column(self, across=2.54, dot="donut"):
        self.polyline(corners(30, 30), True)
        self.polyline(corners(TIE, TIE), True)
        for at in COLUMN_BARS:
            getattr(self, dot)(at, across)
        return self

    def traced(self):
        self.doc.saveas(self.path)
        return read_drawing(self.path)

    def read(self, **choices):
        return whole(self.traced(), **choices)


def whole(tracing, layers=None, **choices):
    return recognise(tracing, tracing.box, layers, UNITS[tracing.units], **choices)


def says(found, words):
    return any(words in str(message) for message in found.assumptions)


def sizes(found):
    return sorted(bar.size.name for bar in lay_out(found.section).bars)


def kinds(found):
    return sorted(tie.kind for tie in found.section.ties)


def held(found, tie):
    """The bars of a tie, to the nearest cm."""
    bars = lay_out(found.section).bar_by_id
    return [complex(round(bars[name].at.real), round(bars[name].at.imag)) for name in tie.bars]
