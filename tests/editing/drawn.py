"""Short ways to draw a section, and to compare two."""

from rebar_studio.checks.sections import check_section
from rebar_studio.codes import edition_for
from rebar_studio.editing.section.bars import Amount, with_perimeter, with_row
from rebar_studio.editing.section.draft import draft_of
from rebar_studio.editing.section.ties import with_hoop
from rebar_studio.model.materials import Basis
from rebar_studio.model.outlines import Polygon, web_faces
from rebar_studio.model.section import Section

EDITION = edition_for(Basis())
TRAPEZOID = Polygon(((-45.0, -30.0), (45.0, -30.0), (25.0, 30.0), (-25.0, 30.0)))


def blank(outline, member="column", **more):
    return Section(id="s", name="s", member=member, outline=outline, tie_size="#4", **more)


def post(outline, count, size="#8", **more):
    return with_perimeter(blank(outline, **more), Amount(size, count))


def girder(outline, top, bottom, size="#8", **more):
    section = with_row(blank(outline, "beam", **more), web_faces(outline)[2], Amount(size, top))
    return with_row(section, 0, Amount(size, bottom))


def bars_of(section):
    return list(draft_of(section).bars.values())


def hooped(section, size="#4"):
    return with_hoop(section, size, bars_of(section))


def near(section, *points):
    return [draft_of(section).nearest(point).id for point in points]


def failures(section, **basis):
    return {finding.rule.id for finding in check_section(section, Basis(**basis)) if finding.status == "fail"}


def places(section):
    """Every bar's centre and size, whatever it is called."""
    bars = draft_of(section).layout.bars
    return sorted((round(bar.at.real, 4), round(bar.at.imag, 4), bar.size.name) for bar in bars)


def tie_shift(before, after):
    """The most by which any tie has moved."""
    old, new = draft_of(before).ties, draft_of(after).ties
    assert old.keys() == new.keys()
    return max(tie.line.hausdorff_distance(new[name].line) for name, tie in old.items())
