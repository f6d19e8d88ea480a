"""The cage file: every bar's centre line, for scripts and other programs."""

import json
from collections.abc import Iterable

from rebar_studio.joints.bars import Bar
from rebar_studio.joints.cage import Cage

_PLACES = 5  # fewer would turn the short chords of a bend into kinks


def cage_json(cages: Iterable[Cage]) -> bytes:
    return json.dumps({"units": "cm", "joints": [_joint(cage) for cage in cages]}, ensure_ascii=False).encode("utf-8")


def _joint(cage: Cage) -> dict[str, object]:
    concrete = [
        {
            "outline": [[round(x, _PLACES), round(y, _PLACES)] for x, y in prism.outline.exterior.coords[:-1]],
            "bottom": prism.bottom,
            "top": prism.top,
        }
        | ({"holes": [ring.coords[:-1] for ring in prism.outline.interiors]} if prism.outline.interiors else {})
        for prism in (*cage.members.concrete(), *cage.members.slabs())
    ]
    clashes = [
        {"bars": [c.first, c.second], "depth": round(c.depth, 3), "at": [round(v, 2) for v in c.at], "head": c.head}
        for c in cage.clashes
    ]
    return {
        "mark": cage.members.joint.mark,
        "concrete": concrete,
        "bars": list(map(_bar, cage.bars)),
        "clashes": clashes,
    }


def _bar(bar: Bar) -> dict[str, object]:
    entry: dict[str, object] = {
        "id": bar.id,
        "role": bar.role,
        "size": bar.size.name,
        "diameter": bar.size.diameter,
        "points": (bar.points.round(_PLACES) + 0.0).tolist(),
    }
    if head := bar.head:
        entry["head"] = {
            "centre": head.centre.round(_PLACES).tolist(),
            "axis": "xyz"[head.axis],
            "diameter": round(2 * head.radius, _PLACES),
            "thickness": head.thickness,
        }
    return entry
