"""What `arrange` does and prints."""

from collections.abc import Container, Iterable, Iterator, Mapping, Sequence

from rebar_studio.arranging.batch import arrange_joints, outcomes_of, troubles_of
from rebar_studio.arranging.causes import NO_PROOF
from rebar_studio.arranging.changes import Loss
from rebar_studio.arranging.outcome import Noted, Outcome, outcome_of, tally
from rebar_studio.cli import status
from rebar_studio.drawing.lettering import one_line
from rebar_studio.editing.remedies.trying import Remedy, Search, best_first
from rebar_studio.errors import InputError, require
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project
from rebar_studio.text import msg, number, tr


def arranged(project: Project, joints: Sequence[Joint]) -> Project:
    with status.counting(lambda done, total: tr("Arranged {done} of {total}…", done=done, total=total)) as progress:
        return arrange_joints(project, joints, progress)


def _remedies(project: Project, joint: Joint) -> tuple[list[Remedy], int]:
    search = Search(project, joint, trying=lambda title: status.show(tr("Trying: {remedy}…", remedy=title)))
    with status.busy():
        return best_first(list(search.remedies())), search.tried


def remedied(project: Project, joint_id: str, chosen: int) -> Project:
    """The search is run again, and gives the same numbers as when it was listed."""
    joint = next(it for it in project.joints if it.id == joint_id)
    found = _remedies(project, joint)[0] if chosen > 0 and outcome_of(project, joint).wants_remedy else []
    problem = msg("{mark} has no remedy {number}, so nothing was written", mark=joint.mark, number=chosen)
    require(0 < chosen <= len(found), problem)
    print(tr("Applied to {mark}:", mark=joint.mark), *_indented(_remedy(chosen, found[chosen - 1])), sep="\n")
    return found[chosen - 1].project


def tallies(project: Project) -> Iterator[str]:
    marks = [joint.mark for joint in project.joints]
    return _summary(dict(zip(marks, troubles_of(project, project.joints), strict=True)))


def _summary(troubles: Mapping[str, tuple[int, int] | None]) -> Iterator[str]:
    yield str(tally([own[0] if own else None for own in troubles.values()]))
    if marks := tuple(mark for mark, own in troubles.items() if own != (0, 0)):
        yield one_line(tr("With clashes, or with failures that arise in the joint: {marks}", marks=marks))


def account(project: Project, joint_ids: Container[str], *, remedies: bool) -> Iterator[str]:
    troubles: dict[str, tuple[int, int] | None] = {}
    joints = [joint for joint in project.joints if joint.id in joint_ids]
    for joint, outcome in zip(joints, outcomes_of(project, joints), strict=True):
        if isinstance(outcome, InputError):
            troubles[joint.mark] = None
            yield from ("", str(outcome))
        else:
            troubles[joint.mark] = outcome.clashes, len(outcome.faults.arising)
            yield from ("", *_joint(joint, outcome))
            if remedies and outcome.wants_remedy:
                yield from _indented(_offers(*_remedies(project, joint)))
    yield from ("", *_summary(troubles))
    if any(own and own[0] for own in troubles.values()):
        yield str(NO_PROOF)
    if any(own and any(own) for own in troubles.values()):
        if remedies:
            yield tr("`--joint MARK --apply N` applies a remedy.")
        else:
            yield tr("`--remedies` tries changes to the design that may clear the rest.")


def _joint(joint: Joint, outcome: Outcome) -> Iterator[str]:
    yield one_line(tr("{place}: {problem}", place=joint.mark, problem=outcome.headline))
    yield from _indented(_outcome(outcome))


def _indented(lines: Iterable[str]) -> Iterator[str]:
    return (f"  {line}" for line in lines)


def _part(title: str, lines: Iterable[object]) -> Iterator[str]:
    if own := [one_line(str(line)) for line in lines]:
        yield from (title, *_indented(own))


def _outcome(outcome: Outcome) -> Iterator[str]:
    yield from _part(tr("What moved"), outcome.changes or [tr("Nothing had to move")])
    yield from _part(
        tr("Effective depth and moment strength: scheduled → placed → arranged"), map(_loss, outcome.losses)
    )
    yield from _part(tr("Layers that the column limits"), outcome.crowded)
    yield from [tr("Why it still clashes")] * bool(outcome.causes)
    yield from _indented(map(str, outcome.gist))
    for cause in outcome.causes:
        yield from _indented([str(cause.text), *_indented(map(str, cause.notes))])
    yield from _noted(tr("Failures that arise in the joint"), outcome.failures)
    yield from _noted(tr("Warnings that arranging brought or worsened"), outcome.warnings)
    yield from _part(tr("Failures that its sections already had"), outcome.faults.inherited)


def _noted(title: str, findings: Sequence[Noted]) -> Iterator[str]:
    yield from [title] * bool(findings)
    for it in findings:
        yield from _indented([one_line(str(it.finding)), *_indented(map(str, it.notes))])


def _loss(loss: Loss) -> str:
    depth, moment = (
        " → ".join(number(value, 1) for value in (it.scheduled, it.before, it.after))
        for it in (loss.depth, loss.moment)
    )
    return tr(
        "{bars}: d {depth} cm ({lost} cm); Mn {moment} t·m ({share}%)",
        bars=loss.title,
        depth=depth,
        lost=loss.depth_change,
        moment=moment,
        share=loss.moment_change,
    )


def _offers(remedies: Sequence[Remedy], tried: int) -> Iterator[str]:
    yield tr("Remedies") if remedies else tr("No change that was tried helps. Tried: {count}", count=tried)
    for place, remedy in enumerate(remedies, 1):
        yield from _indented(_remedy(place, remedy))


def _remedy(place: int, remedy: Remedy) -> Iterator[str]:
    title = tr("{place}: {problem}", place=remedy.title, problem=remedy.verdict)
    yield from _part(f"{place}. {title}", [*remedy.lines, *remedy.failures(), *remedy.costs(), *remedy.remarks()])
