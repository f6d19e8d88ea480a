"""The drawing's layers. Every property of an item comes from its layer."""

from dataclasses import dataclass

from rebar_studio.joints.bars import Role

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
CONCRETE = Layer("S-CONC", 7, 0.35)
BEYOND = Layer("S-CONC-BEYOND", 8, 0.18, dashed=True)
SYMBOL = Layer("S-ANNO-SYMB", 7, 0.18)
DIMENSION = Layer("S-ANNO-DIMS", 7, 0.13)
LEADER = Layer("S-ANNO-LEAD", 7, 0.13)
TEXT = Layer("S-ANNO-TEXT", 7, 0.18)
TITLE = Layer("S-ANNO-TITL", 7, 0.35)
CLASH = Layer("S-ANNO-CLASH", 1, 0.35)
FRAME = Layer("S-ANNO-FRAME", 7, 0.5)
FRAME_TEXT = Layer("S-ANNO-TTLB", 7, 0.18)
LAYERS = (*STEEL.values(), HEAD, CONCRETE, BEYOND, SYMBOL, DIMENSION, LEADER, TEXT, TITLE, CLASH, FRAME, FRAME_TEXT)
