"""The findings of a whole project."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import Any

from rebar_studio.checks.accepting import with_answers
from rebar_studio.checks.checked import Checked
from rebar_studio.checks.sharing import Check, check_of
from rebar_studio.errors import InputError
from rebar_studio.model.extract import members_in
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.progress import Count, Progress, Pulse, unheard
from rebar_studio.workers.jobs import Job, result_of, worked_ahead

Beside = Callable[[Joint], Job[Any]]  # more work on a joint, to be done while its cage is at hand


def check_item(project: Project, item: Section | Joint, check: Check | None = None) -> Checked:
    return Checked(item, with_answers((check or check_of(project, item)).findings(), project, item.id))


def prepared(
    project: Project, items: Sequence[Section | Joint], pulse: Pulse, beside: Beside | None = None
) -> Iterator[tuple[Section | Joint, Check]]:
    """What `check_item` takes, for each item as its turn comes, while other cores work ahead."""
    steps: list[tuple[Job[Any], Section | Joint, Check | None]] = []
    for item in _by_neighbourhood(project, items):
        steps.append(((check := check_of(project, item)).job, item, check))
        if beside and isinstance(item, Joint):
            steps.append((beside(item), item, None))
    for job, item, own in (steps[n] for n in worked_ahead([step[0] for step in steps], pulse)):
        if own:
            yield item, own
        else:
            with suppress(InputError):  # whoever wants that result will meet it again
                result_of(job)


def _by_neighbourhood(project: Project, items: Sequence[Section | Joint]) -> list[Section | Joint]:
    """Each joint just after its members, and whole beams together, since they share much of their working."""
    order: list[str] = []
    for item in sorted(items, key=lambda item: not isinstance(item, Joint)):
        order += [*(section.id for section in members_in(project, item)), item.id]
    wanted = {item.id: item for item in items}
    return [wanted[name] for name in dict.fromkeys(order) if name in wanted]


def check_items(
    project: Project, items: Sequence[Section | Joint], progress: Progress = unheard, beside: Beside | None = None
) -> list[Checked]:
    count, found = Count(progress, len(items)), dict[str, Checked]()
    for item, check in prepared(project, items, count.pulse, beside):
        found[item.id] = check_item(project, item, check)
        count.done += 1
    return [found[item.id] for item in items]


def check_project(project: Project, progress: Progress = unheard) -> list[Checked]:
    return check_items(project, project.items, progress)
