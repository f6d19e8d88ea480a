"""Arranges many joints. Those that are alike are solved once, and the others on several cores."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from rebar_studio.arranging.arrange import arrange_joint
from rebar_studio.arranging.outcome import Outcome, outcome_of, trouble_in
from rebar_studio.errors import InputError
from rebar_studio.joints.keeping import state_of
from rebar_studio.joints.likeness import likeness_of
from rebar_studio.joints.members import members_of
from rebar_studio.model.extract import extract
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project
from rebar_studio.progress import Count, Progress, Pulse, unheard
from rebar_studio.workers.jobs import Job, mapped, result_of, worked_ahead


def arranged(project: Project, joint: Joint, pulse: Pulse = unheard, effort: float = 1.0) -> Joint:
    """`arrange_joint`, unless this joint or its like has been solved."""
    solve = partial(arrange_joint, project, joint, pulse, effort)
    solved = result_of(_job(project, joint, effort), solve)
    if joint.pins:
        return solved
    alike = replace(joint, arrangement=solved.arrangement)
    return alike if alike == solved or state_of(members_of(project, alike)) == "arranged" else solve()


def _job(project: Project, joint: Joint, effort: float = 1.0) -> Job[Joint]:
    """Pins name the steel of a joint's own arrangement, so a joint that has any is like no other."""
    part = extract(project, joint)
    likeness = part if joint.pins else likeness_of(members_of(part, replace(joint, arrangement=None)))
    return Job(partial(arrange_joint, part, joint, effort=effort), (arrange_joint, likeness, effort), 0.5)


def arrange_joints(project: Project, joints: Sequence[Joint], progress: Progress = unheard) -> Project:
    """A joint that has no cage stays as it is. That is an error only if none of them has one."""
    done, problems, count = list[Joint](), dict[int, InputError](), Count(progress, len(joints))
    for n in worked_ahead([_job(project, joint) for joint in joints], count.pulse):
        try:
            done.append(arranged(project, joints[n], count.pulse))
        except InputError as error:
            problems[n] = _led_by_mark(error, joints[n])
        count.done += 1
    if problems and not done:
        raise InputError(*(problem for n in sorted(problems) for problem in problems[n].problems))
    count.pulse()
    return project.with_items(*done)


def troubles_of(project: Project, joints: Sequence[Joint], pulse: Pulse = unheard) -> list[tuple[int, int] | None]:
    return list(mapped(trouble_in, [(members_of(project, joint),) for joint in joints], 0.1, pulse))


def outcomes_of(project: Project, joints: Sequence[Joint]) -> Iterator[Outcome | InputError]:
    return mapped(_outcome, [(extract(project, joint), joint) for joint in joints], 0.25)


def _outcome(project: Project, joint: Joint) -> Outcome | InputError:
    try:
        return outcome_of(project, joint)
    except InputError as error:
        return InputError(*error.problems)


def _led_by_mark(error: InputError, joint: Joint) -> InputError:
    return error if ("place", joint.mark) in error.problems[0].values else error.at(joint.mark)
