"""What a column of a table can mean, and which meaning the ideas in its heading give it."""

from typing import Literal

from rebar_studio.files.schedules.tables.words import Tags
from rebar_studio.model.section import STATIONS
from rebar_studio.text import Message, msg

Kind = Literal["column", "beam", "joint"]
KINDS: dict[Kind, Message] = {
    "column": msg("Column schedule"),
    "beam": msg("Beam schedule"),
    "joint": msg("Joint list"),
}
IGNORED = "ignored"
_ANY = {IGNORED: msg("Not read"), "storey": msg("Storey"), "mark": msg("Mark")}
_SIZES = {"size": msg("Size, width × depth"), "size_reversed": msg("Size, depth × width")}
_APART = {"bar_size": msg("Size of the main bars"), "tie_size": msg("Size of the ties"), "cover": msg("Cover")}
_BEAM_PARTS = {
    "bars": msg("Main bars, a row for each layer"),
    **{f"top{n}": msg("Top bars, layer {n}", n=n) for n in (1, 2, 3)},
    **{f"bottom{n}": msg("Bottom bars, layer {n}", n=n) for n in (1, 2, 3)},
    "added_top": msg("Added top bars"),
    "added_bottom": msg("Added bottom bars"),
    "stirrups": msg("Stirrups"),
    "side": msg("Side bars"),
    "each": msg("Side bars on each face"),
}
_STRETCHES = {**{str(at): name for at, name in STATIONS.items()}, "ends": msg("both ends"), "all": msg("whole length")}
MEANINGS: dict[Kind, dict[str, Message]] = {
    "column": {
        **_ANY,
        "width": msg("Size along X"),
        "depth": msg("Size along Y"),
        **_SIZES,
        "diameter": msg("Diameter"),
        "bars": msg("Main bars"),
        "along_x": msg("Bars on a face along X"),
        "along_y": msg("Bars on a face along Y"),
        "ties": msg("Hoops at the ends"),
        "mid_ties": msg("Hoops between the ends"),
        "crossties_x": msg("Crossties along X"),
        "crossties_y": msg("Crossties along Y"),
        **_APART,
        "height": msg("Storey height"),
    },
    "beam": {
        **_ANY,
        "width": msg("Width"),
        "depth": msg("Depth"),
        **_SIZES,
        "layer": msg("Name of the layer"),
        "station": msg("Left end, middle or right end"),
        **{
            f"{part}:{stretch}": msg("{name} ({detail})", name=name, detail=detail)
            for part, name in _BEAM_PARTS.items()
            for stretch, detail in _STRETCHES.items()
        },
        "legs": msg("Legs of the stirrups"),
        "span": msg("Span"),
        "support": msg("Support width"),
        **_APART,
    },
    "joint": {
        **_ANY,
        "level": msg("Level"),
        "column_below": msg("Column below"),
        "column_above": msg("Column above"),
        "east": msg("East beam"),
        "west": msg("West beam"),
        "north": msg("North beam"),
        "south": msg("South beam"),
        "ew_offset": msg("Offset of the east and west beams"),
        "ns_offset": msg("Offset of the north and south beams"),
        "anchorage": msg("Anchorage"),
    },
}
# The headings of the layout that we write. They win over any other heading of the same meaning.
USUAL: dict[Kind, dict[str, str]] = {
    "column": {
        "storey": "樓層",
        "mark": "柱編號",
        "width": "X向柱寬",
        "depth": "Y向柱寬",
        "bars": "主筋",
        "along_x": "X向支數",
        "along_y": "Y向支數",
        "ties": "圍束區",
        "mid_ties": "非圍束區",
        "crossties_x": "X向繫筋",
        "crossties_y": "Y向繫筋",
    },
    "beam": {
        "storey": "樓層",
        "mark": "編號",
        "width": "RC梁寬",
        "depth": "RC梁深",
        "span": "梁長",
        "support": "支承寬",
    },
    "joint": {key: key for key in MEANINGS["joint"] if key not in (IGNORED, "storey")},
}
STRETCH_WORDS = frozenset({"left", "middle", "right", "ends"})
_COMPASS = ("east", "west", "north", "south")
_PLAIN = frozenset({"column", "beam", "joint", "mark", "weak"})  # what a mark's heading may hold


def meaning_of(kind: Kind, tags: Tags) -> str | None:
    if "remark" in tags:
        return IGNORED
    if "storey" in tags and tags <= _PLAIN | {"storey", "level"}:
        return "level" if kind == "joint" and "level" in tags else "storey"
    if kind == "joint":
        return _of_joint(tags)
    if tags and tags <= _PLAIN - {"joint"}:
        return "mark"
    if tags & {"added", "through"} and (kind == "column" or tags & {"ties", "side"} or not tags & {"top", "bottom"}):
        return None
    if "legs" in tags:
        return "legs" if kind == "beam" and tags <= {"legs", "ties", "count"} else None
    if "joint" in tags or "cover" in tags:
        return "cover" if "cover" in tags else None
    if tags & {"gauge", "size", "diameter"} and tags & {"bars", "steel", "ties"} and "spacing" not in tags:
        return None if tags & {"crossties", "side"} else "tie_size" if "ties" in tags else "bar_size"
    if tags & {"b-by-h", "h-by-b"}:
        return "size" if "b-by-h" in tags else "size_reversed"
    return _of_column(tags) if kind == "column" else _of_beam(tags)


def _of_column(tags: Tags) -> str | None:
    axis = next(iter(axes)) if len(axes := tags & {"x", "y"}) == 1 else None
    if "height" in tags:
        return "height"
    if "crossties" in tags:
        return f"crossties_{axis}" if axis and not tags & {"gauge", "size", "spacing", "middle"} else None
    if "ties" in tags or "confined" in tags:
        if axis or tags & {"count", "length", "depth"}:
            return None
        return "mid_ties" if "middle" in tags else "ties"
    if tags & {"bars", "steel", "count"}:
        if axis:
            return f"along_{axis}"
        return "bars" if tags & {"bars", "steel"} and not tags & {"length", "spacing", "side", "each"} else None
    if "diameter" in tags:
        return "diameter"
    if axis and tags & {"width", "depth", "length", "size", "b", "h", "d", "column"}:
        return "width" if axis == "x" else "depth"
    return _of_outline(tags)


def _of_outline(tags: Tags) -> str | None:
    across, down = tags & {"width", "b"}, tags & {"depth", "h", "d"}
    if tags - _PLAIN - {"size", "width", "depth", "b", "h", "d"} or (across and down):
        return None
    return "width" if across else "depth" if down else "size" if "size" in tags else None


def stretch_of(tags: Tags) -> str:
    stations = [it for it in STATIONS if it in tags]
    return stations[0] if len(stations) == 1 else "ends" if tags & {"ends", "left", "right"} else "all"


def layer_of(face: str, tags: Tags) -> str:
    """Added bars join the outer layer, unless they name another."""
    number = min(tags & {"1", "2", "3"}, default="1")
    return f"added_{face}" if "added" in tags and number == "1" else face + number


def _of_beam(tags: Tags) -> str | None:
    stretch = stretch_of(tags)
    if "support" in tags and "width" in tags:
        return "support"
    if "support" in tags and stretch == "all":
        stretch = "ends"
    if "span" in tags or tags - _PLAIN == {"length"}:
        return "span" if stretch == "all" else None
    if "length" in tags or "crossties" in tags:
        return None
    if "side" in tags:
        return f"{'each' if 'each' in tags else 'side'}:{stretch}"
    if "ties" in tags or "confined" in tags:
        return None if "count" in tags else f"stirrups:{stretch}"
    if len(faces := tags & {"top", "bottom"}) == 1:
        return f"{layer_of(min(faces), tags)}:{stretch}"
    if tags & {"bars", "steel"} or (tags and tags <= STRETCH_WORDS):
        return None if tags & {"1", "2", "3"} else f"bars:{stretch}"
    return "layer" if tags == {"layer"} else _of_outline(tags)


def _of_joint(tags: Tags) -> str | None:
    sides = [side for side in _COMPASS if side in tags]
    if "offset" in tags:
        # Without the word for a beam, "east-west offset" could as well be the direction of the shift.
        along_x, along_y = sides == ["east", "west"] or "x" in tags, sides == ["north", "south"] or "y" in tags
        return None if "beam" not in tags or along_x == along_y else "ew_offset" if along_x else "ns_offset"
    if "anchorage" in tags:
        return None if "length" in tags else "anchorage"
    if sides:
        return sides[0] if tags - _PLAIN - {"side"} == {sides[0]} else None
    if "column" in tags and tags - _PLAIN in ({"top"}, {"bottom"}):
        return "column_above" if "top" in tags else "column_below"
    return "mark" if tags and tags <= _PLAIN and ("joint" in tags or not tags & {"column", "beam"}) else None
