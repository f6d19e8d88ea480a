"""What general notes say of bending and placing, beyond the bends that `geometry.bends` draws. Lengths are cm."""

from dataclasses import dataclass

from rebar_studio.codes.terms import Limit, fixed
from rebar_studio.text import Message, msg


@dataclass(frozen=True)
class Tolerance:
    what: Message
    under: float
    over: float | None  # None where any excess is allowed
    sizes: tuple[str, ...] = ()  # the first and last that it is for


def half_turn_tail(code: str, db: float) -> Limit:
    """The straight after a main bar's 180° hook. Its clause is that of all the standard hooks and bends."""
    if code == "bridge":
        return fixed(max(4 * db, 7.0), "7.1.3", secondary=False)
    return fixed(max(4 * db, 6.5), "3.7", secondary=code != "401-80")


# Figures 4 and 5 of the detailing standard, as far as their legends can be read without the shapes.
FABRICATION = (
    Tolerance(msg("Class 1 dimension, in a bar less than 4 m long"), 1.3, 1.3, ("#3", "#5")),
    Tolerance(msg("Class 1 dimension, in a longer bar"), 2.5, 2.5, ("#3", "#5")),
    Tolerance(msg("Class 2 dimension"), 2.5, 2.5, ("#3", "#11")),
    Tolerance(msg("Diameter of a ring, up to 75 cm"), 1.3, 1.3, ("#3", "#11")),
    Tolerance(msg("Diameter of a larger ring"), 2.5, 2.5, ("#3", "#11")),
    Tolerance(msg("Length of a bar sawn at both ends"), 1.3, 1.3, ("#14", "#18")),
)

# Table 17 of the detailing standard.
PLACING = (
    Tolerance(msg("Clear distance to the bottom form"), 0.5, None),
    Tolerance(msg("Clear distance to any other form"), 0.5, 0.5),
    Tolerance(msg("Clear gap between bars"), 0.5, None),
    Tolerance(msg("Top bars to an unformed face, depth up to 20 cm"), 0.5, 0.5),
    Tolerance(msg("Top bars to an unformed face, depth between 20 and 60 cm"), 0.5, 1.0),
    Tolerance(msg("Top bars to an unformed face, depth of 60 cm or more"), 0.5, 2.5),
    Tolerance(msg("Spacing of evenly spaced bars, with none lost"), 5.0, 5.0),
    Tolerance(msg("Spacing of evenly spaced ties, with none lost"), 2.5, 2.5),
    Tolerance(msg("Bends and ends along a main bar"), 5.0, 5.0),
    Tolerance(msg("Bends and ends at a discontinuous end"), 1.0, 1.0),
    Tolerance(msg("Lap length"), 4.0, None),
    Tolerance(msg("Embedded length"), 2.5, None, ("#3", "#11")),
    Tolerance(msg("Embedded length"), 5.0, None, ("#14", "#18")),
)
