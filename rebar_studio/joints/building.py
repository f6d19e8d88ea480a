"""Places all the steel of a joint."""

from functools import lru_cache

from rebar_studio.errors import InputError
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.keeping import oriented
from rebar_studio.joints.members import Members, members_of
from rebar_studio.joints.orientation import WayBack
from rebar_studio.joints.parts import parts_of
from rebar_studio.joints.pinning import pinned
from rebar_studio.model import limits
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project
from rebar_studio.records import replace
from rebar_studio.text import msg


def cage_of(project: Project, joint: Joint) -> Cage:
    """Raises `InputError`, led by the joint's mark, where its members cannot make a cage."""
    try:
        return build_cage(members_of(project, joint))
    except InputError as error:
        raise error.at(joint.mark) from None


@lru_cache(maxsize=8)
def build_cage(members: Members) -> Cage:
    return pinned(_unpinned(members), members) if members.joint.pins else _unpinned(members)


def _unpinned(members: Members) -> Cage:
    return _as_placed(replace(members, joint=replace(members.joint, pins=())))


@lru_cache(maxsize=8)
def _as_placed(members: Members) -> Cage:
    turned, way = oriented(members)
    cage, back = parts_of(turned).cage(), WayBack(members, turned, way)
    limits.require_at_most(msg("The number of pieces of steel in the joint"), cage.bars, limits.CAGE)
    bars, sets = tuple(map(back.bar, cage.bars)), tuple(map(back.ties, cage.sets))
    return Cage(members, bars, back.columns(cage.columns), back.beams(cage.beams), sets)
