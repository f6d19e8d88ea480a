"""The figures that say how crowded a joint is."""

from dataclasses import dataclass
from functools import partial

from rebar_studio.congestion.chords import chords_of
from rebar_studio.congestion.cuts import core_in, whole
from rebar_studio.congestion.gaps import Gap, least_gaps
from rebar_studio.congestion.shadows import shadows_of
from rebar_studio.congestion.shaft import Shaft, largest_shaft
from rebar_studio.congestion.volume import steel_share
from rebar_studio.joints.building import build_cage
from rebar_studio.joints.cage import Cage
from rebar_studio.joints.likeness import likeness_of
from rebar_studio.joints.members import Members
from rebar_studio.workers.jobs import Job, result_of


@dataclass(frozen=True)
class Congestion:
    clashes: int
    gap: Gap | None  # the least between parallel bars
    tail_gap: Gap | None  # the least between a hook's tail and a bar that is parallel to it
    steel: float  # as a share of the joint's volume
    shaft: Shaft  # the largest that is clear through all layers, inside the core
    aggregate: float


def congestion_of(members: Members) -> Congestion:
    """Raises `InputError` where the members cannot make a cage."""
    return result_of(congestion_job(members))


def congestion_job(members: Members) -> Job[Congestion]:
    return Job(partial(_of_members, members), (Congestion, likeness_of(members)), 0.04)


def _of_members(members: Members) -> Congestion:
    return measure(build_cage(members))


def measure(cage: Cage) -> Congestion:
    cut, (gap, tail_gap) = whole(cage.members), least_gaps(cage)
    shaft = largest_shaft(shadows_of(chords_of(cage), cut), core_in(cage, cut))
    return Congestion(len(cage.clashes), gap, tail_gap, steel_share(cage), shaft, cage.members.joint_basis.aggregate)
