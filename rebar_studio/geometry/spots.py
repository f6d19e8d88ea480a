"""The points that a user's dimensions and notes hang on."""

import cmath
import math

from rebar_studio.geometry.layout import Layout
from rebar_studio.geometry.paths import Bend, xy
from rebar_studio.model.annotations import Spot


def spot_at(layout: Layout, spot: Spot) -> complex:
    if spot.face is not None:
        face = layout.shape.faces[spot.face]
        return face.at(spot.x) if isinstance(face, Bend) else face.start + (face.end - face.start) * spot.x
    bar = layout.bar_by_id.get(spot.bar or "")
    return complex(spot.x, spot.y) * (bar.size.radius if bar else 1) + (bar.at if bar else 0)


def spot_on(layout: Layout, at: complex) -> Spot:
    for bar in layout.bars:
        if abs(at - bar.at) <= bar.size.radius + 1e-3:
            first = layout.bar_by_id[bar.bundled_with or bar.id]
            return Spot(*xy((at - first.at) / first.size.radius), bar=first.id)
    face = layout.shape.faces[number := layout.shape.nearest_face(at)]
    if abs(face.nearest(at) - at) > 1e-3:
        return Spot(*xy(at))
    share = cmath.phase(at) / math.tau % 1 if isinstance(face, Bend) else abs(at - face.start) / face.length
    return Spot(share, 0.0, face=number)
