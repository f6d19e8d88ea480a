"""The names and colours that an office gives to the drawing's layers."""

import re
from collections.abc import Sequence

from rebar_studio.errors import require, require_range
from rebar_studio.records import frozen_keywords
from rebar_studio.text import Message, msg

_STEEL = {
    "COLUMN": msg("Column bars"),
    "BEAM-TOP": msg("Top bars"),
    "BEAM-BOTTOM": msg("Bottom bars"),
    "BEAM-SIDE": msg("Side bars"),
    "HOOP": msg("Hoops"),
    "CROSSTIE": msg("Crossties"),
    "STIRRUP": msg("Stirrups"),
    "HEAD": msg("Heads"),
}
LAYER_TITLES: dict[str, Message] = {
    **{f"S-RBAR-{name}": title for name, title in _STEEL.items()},
    "S-CONC": msg("Concrete"),
    "S-CONC-BEYOND": msg("Concrete beyond"),
    "S-ANNO-SYMB": msg("Symbols"),
    "S-ANNO-DIMS": msg("Dimensions"),
    "S-ANNO-LEAD": msg("Leaders"),
    "S-ANNO-TEXT": msg("Text"),
    "S-ANNO-TITL": msg("Titles"),
    "S-ANNO-SHAPE": msg("Sketches of bars"),
    "S-ANNO-TABL": msg("Rules of tables"),
    "S-ANNO-CLASH": msg("Clashes"),
    "S-ANNO-FRAME": msg("Border"),
    "S-ANNO-TTLB": msg("Title block"),
    **{
        f"S-ISOM-{name}": msg("{part}, isometric", part=title)
        for name, title in (_STEEL | {"CONC": msg("Concrete")}).items()
    },
}
_RESERVED = ("0", "DEFPOINTS", "S-ANNO-VPRT")


@frozen_keywords
class LayerStyle:
    layer: str  # our own name for it
    name: str
    colour: int  # AutoCAD's colour index

    def __post_init__(self) -> None:
        require(self.layer in LAYER_TITLES, msg("The drawings have no layer {name}", name=self.layer))
        require_range(msg("The length of a name"), len(self.name), 1, 80)
        valid = self.name.isprintable() and self.name == self.name.strip()
        problem = msg("A layer's name cannot begin or end with a space, or hold {signs}", signs='<>/\\":;?*|,=`^')
        require(valid and not re.search(r'[<>/\\":;?*|,=`^]', self.name), problem)
        require(self.name.upper() not in _RESERVED, msg("The layer name {name} is reserved", name=self.name))
        require_range(msg("The colour index"), self.colour, 1, 255)


def require_distinct(styles: Sequence[LayerStyle]) -> None:
    """AutoCAD does not tell capitals from small letters. A layer without a style keeps our name."""
    names = {style.layer: style.name for style in styles}
    require(len(names) == len(styles), msg("A layer is listed twice"))
    taken = {layer for layer in LAYER_TITLES if layer not in names}
    for name in names.values():
        require(name.upper() not in taken, msg("Two layers would be named {name}", name=name))
        taken.add(name.upper())
