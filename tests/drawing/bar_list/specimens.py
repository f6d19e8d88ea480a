"""Joints that between them have every shape of bar."""

from dataclasses import replace
from functools import cache

from rebar_studio.editing.library import templates
from rebar_studio.joints.building import cage_of
from rebar_studio.model.steel import Crosstie, Hoop
from tests.build import beam, column, project_of

NAMES = ("plain", "cranked", "dowelled", "headed", "diamond", "sharp", "octagon", "spiral", "ringed")


def template(name):
    return next(it.item for it in templates() if it.key == name)


def around(section, *numbers):
    """The ids of a column's bars, which are numbered anticlockwise from the bottom left."""
    return tuple(f"{section.bars[0].id}.{n}" for n in numbers)


def with_ties(section, *ties):
    return replace(section, ties=(section.ties[0], *ties))


@cache
def projects():
    post, girder, oblong = column(), beam(side="1#4EF"), column((100, 60), "20-#9", (7, 5), "#5@10-15")
    crossties = [
        Crosstie(f"X{n}", "#4", around(post, 2 + n, 12 - n), hooks)
        for n, hooks in enumerate([(135, 135), (180, 90), (90, 90)])
    ]
    diamond = with_ties(post, Hoop("D", "#4", around(post, 3, 7, 11, 15)), *crossties)
    sharp = with_ties(oblong, Hoop("D", "#5", around(oblong, 4, 9, 14, 19)), Hoop("T", "#3", around(oblong, 2, 6, 14)))
    ring = template("round")
    ringed = replace(ring, ties=(*ring.ties, Hoop("P", "#4", ring.ties[0].bars)))
    bundled = replace(post, bars=(replace(post.bars[0], bundle=2),))
    return {
        "plain": project_of(post, post, east=girder, west=girder, north=girder),
        "cranked": project_of(post, column((70, 70), name="C2"), east=girder, north=(girder, 15)),
        "dowelled": project_of(post, column((60, 60), "12-#7", (4, 4), crossties=(2, 2), name="C2"), east=girder),
        "headed": project_of(bundled, None, east=girder, anchorage="head"),
        "diamond": project_of(diamond, None, east=template("tee")),
        "sharp": project_of(None, sharp, east=girder),
        "octagon": project_of(template("octagon"), None, east=girder),
        "spiral": project_of(ring, ring, east=beam((40, 60), "3-#7", "3-#7", "#3@10")),
        "ringed": project_of(ringed, None, east=beam((40, 60), "3-#7", "3-#7", "#3@10")),
    }


@cache
def specimen(name):
    project = projects()[name]
    return cage_of(project, project.joints[0])
