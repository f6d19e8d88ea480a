"""What schedules do not say: the name, code and materials of a new project, and the cover and height of members."""

from PySide6.QtCore import Signal

from rebar_studio.editing.typed import parse_length
from rebar_studio.errors import require_range
from rebar_studio.model.notation import parse_number
from rebar_studio.model.project import Project
from rebar_studio.model.section import require_cover
from rebar_studio.text import msg, number, tr
from rebar_studio.ui.properties.fields import Field, project_groups
from rebar_studio.ui.widgets.form import Form


class SettingsForm(Form):
    lengths_changed = Signal()  # the cover or the height, which the members are read with

    def __init__(self, current: Project) -> None:
        super().__init__()
        self.cover, self._updating = 4.0, False
        self.storey_height: float | None = None
        self._read_with: tuple[float, float | None] = self.cover, self.storey_height
        self.edited.connect(self._show)
        self._show(Project(basis=current.basis, sheets=current.sheets))

    def set_updating(self, updating: bool) -> None:
        self._updating = updating
        self._show(self.project)

    def _show(self, project: Project) -> None:
        self.project = project
        storey = "" if self.storey_height is None else number(self.storey_height, 6)
        members = [
            Field("cover", tr("Cover (cm)"), number(self.cover, 6), self._set_cover),
            Field("height", tr("Storey height (cm)"), storey, self._set_height, example=tr("Not given")),
        ]
        name, basis, *_ = project_groups(project)
        if self._updating:
            self.show_groups([(tr("For new members, where the tables do not say"), members)])
        else:
            self.show_groups([("", name[1]), (tr("Where the tables do not say"), [*members, *basis[1]])])
        if self._read_with != (self.cover, self.storey_height):
            self._read_with = self.cover, self.storey_height
            self.lengths_changed.emit()

    def _set_height(self, text: str) -> Project:
        height = parse_length(text, "cm") if text.strip() else None
        if height is not None:
            require_range(msg("The storey height (cm)"), height, 100, 10_000)
        self.storey_height = height
        return self.project

    def _set_cover(self, text: str) -> Project:
        require_cover(parse_number(text))
        self.cover = parse_number(text)
        return self.project
