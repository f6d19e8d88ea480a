"""The findings of a whole project."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import Any

from rebar_studio.checks.accepting import with_answers
from rebar_studio.checks.checked import Checked
from rebar_studio.checks.sharing import Check, check_of
from rebar_studio.errors import InputError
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
    """What `check_item` takes, for each item in turn, while other cores work ahead."""
    checks = [check_of(project, item) for item in items]
    extras = [[beside(item)] if beside and isinstance(item, Joint) else [] for item in items]
    jobs = [job for check, extra in zip(checks, extras, strict=True) for job in (check.job, *extra)]
    ready = worked_ahead(jobs, pulse)
    for item, check, extra in zip(items, checks, extras, strict=True):
        next(ready)
        yield item, check
        for job in extra:
            next(ready)
            with suppress(InputError):  # whoever wants that result will meet it again
                result_of(job)


def check_items(
    project: Project, items: Sequence[Section | Joint], progress: Progress = unheard, beside: Beside | None = None
) -> Iterator[Checked]:
    count = Count(progress, len(items))
    for item, check in prepared(project, items, count.pulse, beside):
        yield check_item(project, item, check)
        count.done += 1


def check_project(project: Project, progress: Progress = unheard) -> Iterator[Checked]:
    return check_items(project, project.items, progress)
