"""Sections to begin with, and every edit of them, with its choices left to chance."""

from rebar_studio.editing.auto_ties.choice import auto_ties
from rebar_studio.editing.section import bars, outlines, ties
from rebar_studio.editing.section.auto_layout import auto_layout
from rebar_studio.editing.section.draft import OUTLINE, draft_of
from rebar_studio.editing.section.transforms import Transform, clip_of, moved, pasted
from rebar_studio.errors import InputError
from rebar_studio.model.notation import Bars
from rebar_studio.model.outlines import Circle, Ell, Hollow, Rectangle, Tee, face_count
from tests.editing.drawn import EDITION, TRAPEZOID, bars_of, blank, girder, hooped, post

OUTLINES = [Rectangle(60, 80), Rectangle(20, 20), Circle(70), Tee(110, 80, 40, 30), Ell(90, 90, 35, 35)]
OUTLINES += [Hollow(110, 110, 30, 30), TRAPEZOID]
STARTS = [blank(outline, member) for outline in OUTLINES[:4] for member in ("column", "beam")]
STARTS += [auto_ties(post(outline, 24), "#4", EDITION).section for outline in (OUTLINES[0], *OUTLINES[2:])]
STARTS += [hooped(girder(outline, 4, 3)) for outline in (OUTLINES[0], OUTLINES[3])] * 3


class Hand:
    """Makes the choices that an edit asks for."""

    def __init__(self, section, random):
        self.section, self.random, self.draft = section, random, draft_of(section)

    def one(self, *choices):
        if not choices:
            raise InputError
        return self.random.choice(choices)

    def size(self):
        return self.one("#3", "#4", "#5", "#8", "#11")

    def point(self):
        return complex(self.random.randint(-9, 9), self.random.randint(-9, 9)) * self.one(0.5, 2, 5)

    def face(self):
        return self.random.randrange(face_count(self.section.outline))

    def amount(self):
        count = bars.Amount(self.size(), self.one(1, 2, 3, 4, 7, 12, 20))
        return self.one(count, count, bars.Amount(self.size(), spacing=self.one(15.0, 40.0)))

    def names(self):
        share = self.one(0.1, 0.4, 1)
        return {name for name in (*self.draft.bars, *self.draft.ties, OUTLINE) if self.random.random() < share}

    def bars(self):
        return ties.picked_bars(self.section, self.names())

    def bar(self):
        return self.one(*self.draft.bars)

    def tie(self):
        return self.one(*self.section.ties)

    def transform(self):
        turn = Transform.rotation(self.one(0, self.point()), self.one(30, 90, 180))
        return self.one(Transform(self.point()), turn, Transform.mirror(0, self.one(1, 1j, 1 + 1j)))


EDITS = [
    lambda s, h: bars.with_bar(s, h.size(), h.point()),
    lambda s, h: bars.with_row(s, h.face(), h.amount()),
    lambda s, h: bars.with_perimeter(s, h.amount()),
    lambda s, h: bars.with_side_bars(s, h.size(), h.one(1, 3)),
    lambda s, h: bars.varied(s, h.names(), size=h.size()),
    lambda s, h: bars.varied(s, h.names(), bundle=h.one(1, 2, 3, 4)),
    lambda s, h: bars.varied(s, h.names(), lap=h.one("none", "inward", "beside")),
    lambda s, h: bars.exploded(s, h.names()),
    lambda s, h: bars.erased(s, h.names()),
    lambda s, h: ties.with_hoop(s, h.size(), h.bars()),
    lambda s, h: ties.with_stirrup(s, h.size(), h.bars(), capped=h.one(True, False)),
    lambda s, h: ties.with_round_tie(s, h.size(), h.bars(), h.one("spiral", "circular-hoop")),
    lambda s, h: ties.with_crosstie(s, h.size(), h.bar(), h.bar(), h.one((135, 90), (180, 180))),
    lambda s, h: ties.with_ties(s, ties.flipped(h.tie(), side=h.one(True, False))),
    lambda s, h: ties.with_ties(s, ties.closed_near(h.tie(), h.draft.bars, h.point())),
    lambda s, h: ties.rehooked(s, tie := h.tie(), h.one(*tie.bars), h.point()),
    lambda s, h: ties.with_tie_size(s, h.size()),
    lambda s, h: outlines.with_outline(s, h.one(*OUTLINES)),
    lambda s, h: outlines.with_outline(s, outlines.dragged(s.outline, [h.face()], 0, h.point())),
    lambda s, h: outlines.with_cover(s, h.one(2.0, 7.5, 25.0), h.one(None, h.face())),
    lambda s, h: moved(s, h.names(), h.transform()),
    lambda s, h: pasted(s, clip_of(s, h.names()), [h.transform()]),
    lambda s, h: auto_layout(s, Bars(h.one(1, 4, 9, 16), h.size()), h.face(), EDITION),
    lambda s, h: auto_ties(s, h.one("#3", "#4"), EDITION).section if len(bars_of(s)) < 50 else s,
]
