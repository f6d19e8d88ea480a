"""Remembers the switches of the editors: snap, grid, ortho, all sets alike, and the overlays."""

from typing import TYPE_CHECKING

from rebar_studio.ui.preferences import recall, remember

if TYPE_CHECKING:
    from rebar_studio.ui.workspace import Workspace


def keep_habits(space: "Workspace") -> None:
    for name, owner in _owners(space).items():
        remember(f"editor/{name}", "on" if getattr(owner, name) else "off")
    remember("editor/overlays", " ".join(sorted(space.section_canvas.overlays)))


def restore_habits(space: "Workspace") -> None:
    from rebar_studio.ui.editor.section_canvas import OVERLAYS

    for name, owner in _owners(space).items():
        if (kept := recall(f"editor/{name}")) in ("on", "off"):
            setattr(owner, name, kept == "on")
    overlays = recall("editor/overlays").split()
    space.section_canvas.overlays.update(name for name in OVERLAYS if name in overlays)


def _owners(space: "Workspace") -> dict[str, object]:
    return {**dict.fromkeys(("snap", "grid", "ortho"), space.habits.aids), "alike": space.habits}
