"""What the sheet and the spreadsheets say of an entry, and of the list as a whole."""

from collections.abc import Iterator, Sequence

from rebar_studio.drawing.bar_list.allowances import STEP
from rebar_studio.drawing.bar_list.entries import Entry, Place, Steel
from rebar_studio.drawing.bar_list.shapes import BarShape, Kind
from rebar_studio.drawing.scale import Scale
from rebar_studio.joints.bars import ROLES
from rebar_studio.joints.spirals import END_TURNS
from rebar_studio.model.bars import grade_name
from rebar_studio.model.joint import SIDES
from rebar_studio.text import Message, msg, number

_PLACES: dict[Place, Message] = {"joint": msg("joint"), "below": msg("below"), "above": msg("above")}
_KINDS: dict[Kind, Message] = {
    "through": msg("Straight through"),
    "cranked": msg("Cranked"),
    "straight": msg("Straight end"),
    "hooked": msg("Standard hook"),
    "headed": msg("Headed bar"),
    "hoop": msg("Hoop"),
    "round": msg("Circular hoop"),
    "spiral": msg("Spiral"),
    "u": msg("U-shaped stirrup"),
    "crosstie": msg("Crosstie"),
}
CONTINUES = msg("continues")
LETTERS = msg(
    "A and G are the hooks. B, C and so on are the sides in order from hook A; of a circular hoop, its circumference "
    "and its lap."
)


def where(entry: Entry) -> Message:
    roles = (msg("dowel"),) if entry.dowel else tuple(ROLES[role] for role in entry.roles)
    if entry.roles == ("beam-top", "beam-bottom"):
        roles = (msg("top and bottom"),)
    elif entry.roles == ("stirrup",) and entry.shape.kind == "crosstie":
        roles = (ROLES["crosstie"],)
    elif entry.shape.kind == "spiral":
        roles = (msg("spiral"),)
    places = tuple(name for place, name in (*_PLACES.items(), *SIDES.items()) if place in entry.places)
    if entry.places == SIDES.keys():
        places = (msg("all four beams"),)
    elif entry.places in ({"below", "above"}, {"joint", "below", "above"}):
        places = (*places[:-2], msg("below and above"))
    return msg("{place}: {problem}", place=roles, problem=places)


def grade(steel: Steel) -> str:
    """The standard flags epoxy-coated bars with (E) (3.4.6)."""
    return (grade_name(steel.fy) or f"fy {number(steel.fy)}") + " (E)" * steel.epoxy


def shape_name(shape: BarShape) -> Message:
    if shape.kind != "hoop":
        return _KINDS[shape.kind]
    return msg("Rectangular hoop") if shape.is_square else msg("Hoop of {count} sides", count=len(shape.sides))


def details(entry: Entry, scale: Scale) -> Iterator[Message]:
    """What a sketch does not show."""
    shape, length = entry.shape, scale.length
    angles = [f"{hook.degrees}°" for hook in shape.hooks]
    if shape.kind in ("hoop", "u", "round"):
        allowances = "+".join(length(hook.allowance) for hook in shape.hooks)
        yield msg("hooks {sizes}", sizes=f"{angles[0]} {allowances}")
    elif shape.hooks:
        sizes = ", ".join(angles)
        yield msg("hooks {sizes}", sizes=sizes) if len(shape.hooks) > 1 else msg("hook {sizes}", sizes=sizes)
    if shape.turns and not shape.is_square:
        yield msg("bends {angles}", angles=_turn_angles(shape))
        yield msg("overall {size}", size=overall(shape, scale))
    if shape.kind == "round":
        yield msg("round {length}, lap {lap}", length=length(shape.sides[0]), lap=length(shape.sides[1]))
    if shape.kind == "spiral":
        yield msg("pitch {pitch}, {turns} more turns at the end", pitch=length(shape.pitch), turns=END_TURNS)
    if shape.kind == "headed":
        yield msg("head {size}", size=f"Ø{length(shape.diameter)}×{length(shape.thickness)}")
    if shape.kind == "cranked":
        yield msg("crank, on centre line")
    if entry.bundled:
        yield msg("{count} in bundles", count=entry.bundled)


def _turn_angles(shape: BarShape) -> str:
    return " ".join(f"{turn}°" for turn in (shape.turns if len(set(shape.turns)) > 1 else shape.turns[:1]))


def overall(shape: BarShape, scale: Scale) -> str:
    return f"{scale.length(shape.overall.real)}×{scale.length(shape.overall.imag)}"


def remarks(entries: Sequence[Entry], scale: Scale) -> Iterator[Message]:
    yield msg(
        "Dimensions are in {units}, out to out, to the nearest {step}. Cut length = their sum + the hook allowances "
        "(A and G, table 1 of the 401-80 detailing standard; never less than the drawn bar needs). Bends are not "
        "deducted.",
        units=scale.units,
        step=scale.length(STEP),
    )
    yield msg(
        "Quantity is all that this detail draws, with the ties in the short lengths of column and beam. In joint: "
        "the ties within the depth of the deepest beam. Bars that continue beyond the detail have no length or weight."
    )
    if any(entry.shape.kind == "headed" for entry in entries):
        yield msg("Heads are listed as drawn: diameter × thickness. Confirm them with the maker.")
    if any(entry.steel.epoxy for entry in entries):
        yield msg("(E): epoxy-coated.")
