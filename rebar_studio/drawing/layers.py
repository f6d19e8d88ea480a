"""The drawing's layers. Every property of an item comes from its layer.

A black-and-white plot reads by weight: cut steel is solid, cut concrete 0.5 mm, main bars beyond the cut 0.25, ties
0.18, and the lines of annotation 0.13.
"""

from dataclasses import dataclass, replace

from rebar_studio.joints.bars import Role
from rebar_studio.model.sheets import SheetSettings

DASHES = (3.0, 1.2)  # mm on paper: a dash and a gap


@dataclass(frozen=True)
class Layer:
    name: str
    colour: int  # AutoCAD's colour index
    weight: float  # mm on paper
    dashed: bool = False


STEEL: dict[Role, Layer] = {
    "column": Layer("S-RBAR-COLUMN", 150, 0.25),
    "beam-top": Layer("S-RBAR-BEAM-TOP", 22, 0.25),
    "beam-bottom": Layer("S-RBAR-BEAM-BOTTOM", 202, 0.25),
    "beam-side": Layer("S-RBAR-BEAM-SIDE", 44, 0.18),
    "hoop": Layer("S-RBAR-HOOP", 94, 0.18),
    "crosstie": Layer("S-RBAR-CROSSTIE", 134, 0.18),
    "stirrup": Layer("S-RBAR-STIRRUP", 64, 0.18),
}
HEAD = Layer("S-RBAR-HEAD", 232, 0.25)
ISOMETRIC: dict[Role, Layer] = {
    role: Layer(layer.name.replace("RBAR", "ISOM"), layer.colour, 0.25 if layer.weight >= 0.25 else 0.09)
    for role, layer in STEEL.items()
}
ISOMETRIC_HEAD = Layer("S-ISOM-HEAD", HEAD.colour, 0.25)
ISOMETRIC_CONCRETE = Layer("S-ISOM-CONC", 8, 0.13)
CONCRETE = Layer("S-CONC", 7, 0.5)
BEYOND = Layer("S-CONC-BEYOND", 8, 0.18, dashed=True)
SYMBOL = Layer("S-ANNO-SYMB", 7, 0.13)
DIMENSION = Layer("S-ANNO-DIMS", 7, 0.13)
LEADER = Layer("S-ANNO-LEAD", 7, 0.13)
TEXT = Layer("S-ANNO-TEXT", 7, 0.18)
TITLE = Layer("S-ANNO-TITL", 7, 0.35)
SHAPE = Layer("S-ANNO-SHAPE", 7, 0.35)  # bars sketched as one line, not to scale
RULE = Layer("S-ANNO-TABL", 7, 0.13)
CLASH = Layer("S-ANNO-CLASH", 1, 0.35)
FRAME = Layer("S-ANNO-FRAME", 7, 0.7)
FRAME_TEXT = Layer("S-ANNO-TTLB", 7, 0.18)
VIEWPORT = Layer("S-ANNO-VPRT", 8, 0.13)  # never plotted
LAYERS = (
    *STEEL.values(),
    HEAD,
    *ISOMETRIC.values(),
    ISOMETRIC_HEAD,
    ISOMETRIC_CONCRETE,
    CONCRETE,
    BEYOND,
    SYMBOL,
    DIMENSION,
    LEADER,
    TEXT,
    TITLE,
    SHAPE,
    RULE,
    CLASH,
    FRAME,
    FRAME_TEXT,
)


def styled(layer: Layer, settings: SheetSettings) -> Layer:
    """With the name and colour that the office gives it."""
    style = next((style for style in settings.layers if style.layer == layer.name), None)
    return replace(layer, name=style.name, colour=style.colour) if style else layer
