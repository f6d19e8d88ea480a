"""What the cases of a table of lengths stand for."""

from collections.abc import Iterator

from rebar_studio.codes.anchors import anchors_for, table_anchor
from rebar_studio.codes.common import code_name
from rebar_studio.codes.lengths import lengths_for
from rebar_studio.model.materials import Basis
from rebar_studio.text import Message, msg


def class_meanings(basis: Basis) -> Iterator[Message]:
    yield msg("Top: a horizontal bar with more than 30 cm of concrete cast below it.")
    if lengths_for(basis).has_classes:
        yield msg(
            "Confined: clear cover of db or more, and clear spacing of 2 db or more, or of db or more with the "
            "code's least ties. Any other bar is unconfined."
        )
    else:
        yield msg("{code} gives confined and unconfined bars the same length.", code=code_name(basis.code))


def lap_meanings(basis: Basis) -> Iterator[Message]:
    if "C" in lengths_for(basis).lap_classes:
        yield msg(
            "With twice the steel needed, a lap is class A where at most 75% of the bars lap together, else B. "
            "With less steel it is class B where at most half do, else C."
        )
    else:
        yield msg(
            "A lap is class A only with twice the steel needed and at most half of the bars lapped together, "
            "outside a seismic frame. Any other is class B."
        )


def hook_meanings(basis: Basis) -> Iterator[Message]:
    if anchors_for(basis).ties_by_area:
        yield msg(
            "Hooks end inside a column's core, with side cover of 6.5 cm or more. Tied: Ath of 0.4 Ahs or more, "
            "or a pitch of 6 db or more."
        )
    else:
        yield msg(
            "Hooks have side cover of 6.5 cm or more and 5 cm beyond the tail. Tied: in ties at 3 db or less.{mark}",
            mark=" ‡" * anchors_for(basis).cover_factor(table_anchor(1, tied=True)).secondary,
        )


def joint_meanings(basis: Basis) -> Iterator[Message]:
    anchors = anchors_for(basis)
    if anchors.seismic and anchors.from_hoop:
        yield msg("In a seismic joint the length starts at the outside of the hoop, not at the column's face.")
