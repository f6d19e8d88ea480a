"""A drawing such as an office would bring in."""

import ezdxf


def square(x, y, half_x, half_y):
    return [(x - half_x, y - half_y), (x + half_x, y - half_y), (x + half_x, y + half_y), (x - half_x, y + half_y)]


def office_drawing(path, units=4, called_out=True):
    """In mm: a 600×600 column with 8-#8 at the origin, a 400×700 beam with 6-#7, and an open sketch."""
    document = ezdxf.new(units=units)
    space = document.modelspace()
    for name, x, half_x, half_y, radius in (("C7", 0, 300, 300, 12.7), ("G3", 1500, 200, 350, 11.1)):
        space.add_lwpolyline(square(x, 0, half_x, half_y), close=True, dxfattribs={"layer": "CONC"})
        space.add_lwpolyline(square(x, 0, half_x - 46.35, half_y - 46.35), close=True, dxfattribs={"layer": "TIE"})
        far_x, far_y = half_x - 52.7 - radius, half_y - 52.7 - radius
        for across, up in ((a, b) for a in (-1, 0, 1) for b in (-1, 0, 1) if b or (a and name == "C7")):
            space.add_circle((x + across * far_x, up * far_y), radius, dxfattribs={"layer": "BAR"})
        space.add_text(name, height=60, dxfattribs={"layer": "TEXT", "insert": (x - 50, -half_y - 150)})
        if called_out:
            space.add_text("#4@10", height=30, dxfattribs={"layer": "TEXT", "insert": (x - 50, -half_y - 220)})
    space.add_line((-340, 320), (340, 320), dxfattribs={"layer": "SLAB"})
    space.add_lwpolyline([(2800, 250), (2800, -250), (3200, -250), (3200, 250)], dxfattribs={"layer": "CONC"})
    space.add_circle((2900, -150), 12.7, dxfattribs={"layer": "BAR"})
    document.saveas(path)
    return path
