"""Callouts that the user has dragged."""

from dataclasses import replace

from rebar_studio.model.project import Project
from rebar_studio.model.sheets import LabelPlace


def with_label(project: Project, item_id: str, view: str, label: str, at: complex | None) -> Project:
    """With None, the program places it again."""
    others = tuple(it for it in project.labels if (it.item, it.view, it.label) != (item_id, view, label))
    if at is None:
        return replace(project, labels=others)
    own = LabelPlace(item=item_id, view=view, label=label, x=round(at.real, 3), y=round(at.imag, 3))
    return replace(project, labels=(*others, own))


def without_labels(project: Project, item_id: str) -> Project:
    return replace(project, labels=tuple(it for it in project.labels if it.item != item_id))
