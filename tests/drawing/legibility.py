"""What a checker would mark on a sheet, found from its items alone."""

import shapely

from rebar_studio.drawing import layers
from rebar_studio.drawing.bar_list.entries import bar_list
from rebar_studio.drawing.frame.border import drawing_area, title_block
from rebar_studio.drawing.primitives import Disc, Polyline, Text, flattened


def _shape(item):
    if isinstance(item, Polyline):
        return shapely.LineString([(at.real, at.imag) for at in item.traced])
    if isinstance(item, Disc):
        return shapely.Point(item.centre.real, item.centre.imag).buffer(item.radius)
    return shapely.box(*item.box.grown(-1e-4).bounds)


def _meeting(first, second):
    if not first or not second:
        return []
    pairs = shapely.STRtree(list(map(_shape, second))).query(list(map(_shape, first)), "intersects").T
    return [(first[a], second[b]) for a, b in pairs if first is not second or a < b]


def unshown_marks(sheets, cage):
    """Those of the bar list that no view has, alone or in a run such as 1 ~ 5."""
    shown = set()
    for view in (view for sheet in sheets for view in sheet.views):
        circles = [it.centre for it in view.items if isinstance(it, Disc) and it.layer == layers.SYMBOL]
        texts = [it for it in view.items if isinstance(it, Text)]
        words = [
            it.text for it in texts if it.text == "~" or any(abs(it.box.centre - at) < it.height / 2 for at in circles)
        ]
        shown |= set(words)
        shown |= {
            str(k) for n, it in enumerate(words) if it == "~" for k in range(int(words[n - 1]), int(words[n + 1]))
        }
    return set(bar_list(cage).mark_of.values()) - shown


def faults(sheet):
    own, mm = list(flattened(sheet.items)), sheet.scale.paper
    texts = [it for it in (*own, *sheet.frame_items()) if isinstance(it, Text) and it.text.strip()]
    steel = [it for it in own if it.layer.name.startswith(("S-RBAR", "S-ISOM"))]
    leaders = [it for it in own if it.layer == layers.LEADER and len(it.points) == 3 and not it.closed]
    found = [f"{it.text} is small" for it in texts if it.height < 2.5 * mm - 1e-9]
    found += [f"{a.text} overlaps {b.text}" for a, b in _meeting(texts, texts)]
    found += [f"{text.text} lies on {it.layer.name}" for text, it in _meeting(texts, steel)]
    found += [f"a leader runs through {text.text}" for text, _ in _meeting(texts, leaders)]
    found += [f"leaders cross near {a.points[0]:.0f}" for a, _ in _meeting(leaders, leaders)]
    area, title = (shapely.box(*(mm * n for n in box(sheet.settings).bounds)) for box in (drawing_area, title_block))
    inside = shapely.contains(area - title, shapely.box(*zip(*(it.box.grown(1e-4).bounds for it in own), strict=True)))
    return found + [f"outside the frame: {it}" for it, within in zip(own, inside, strict=True) if not within]
