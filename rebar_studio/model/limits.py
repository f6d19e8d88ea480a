"""How much a project may hold. Each limit is far above real use; docs/reference/safety.md states them."""

from collections.abc import Sized

from rebar_studio.errors import InputError
from rebar_studio.text import Message, msg

FILE_SIZE = 200_000_000  # bytes
NESTING = 32  # of lists and objects in a project file
SECTIONS = 100_000
JOINTS = 20_000
ACCEPTANCES = 500_000
LABELS = 200_000
UNDERLAY = 50_000  # lines, arcs and texts behind one section
UNDERLAYS = 1_000_000  # the same, in a project
BARS = 2000  # in a section; a bundle counts once
TIES = 2000
TIES_ON_A_BAR = 30
ANNOTATIONS = 500
RING_POINTS = 500  # of an outline, or of one hole
OUTLINE_POINTS = 5000  # with its holes
PINS = 10_000  # in a joint; also the entries of each list in its arrangement
ADDED = 100  # bars, and sets of hoops, in a joint
CAGE = 10_000  # pieces of steel; a joint with more opens, but is not built
NAME = 80  # characters
NOTE = 500
NOTES = 20_000  # all those of a section
REASON = 1000
KEY = 10_000  # an id, or any other text that the program makes


def require_at_most(what: Message, things: Sized, most: int) -> None:
    if len(things) > most:
        raise InputError(msg("{what} is {count}, and the limit is {most}", what=what, count=len(things), most=most))


def require_keys(*keys: str) -> None:
    for key in keys:
        if len(key) > KEY:
            require_at_most(msg("The length of an id"), key, KEY)
