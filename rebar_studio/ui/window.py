"""The main window: the tree on the left, the canvas above the findings, and the properties on the right."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSettings, QSize, Qt, Signal
from PySide6.QtGui import QCloseEvent, QKeySequence
from PySide6.QtWidgets import QLabel, QMainWindow, QSplitter

from rebar_studio import __version__
from rebar_studio.checks.review import Checked
from rebar_studio.errors import InputError
from rebar_studio.model import edits
from rebar_studio.model.joint import Joint
from rebar_studio.model.project import Project
from rebar_studio.model.section import Section
from rebar_studio.text import LANGUAGES, Language, language, tr
from rebar_studio.ui.actions import Actions, Command, Menu
from rebar_studio.ui.dialogs import tell
from rebar_studio.ui.document import Document
from rebar_studio.ui.file_commands import FileCommands
from rebar_studio.ui.findings import FindingsPanel
from rebar_studio.ui.properties import PropertiesPanel
from rebar_studio.ui.reviewer import Drawn, Reviewer
from rebar_studio.ui.theme import apply_theme, is_dark
from rebar_studio.ui.tree import PROJECT, ProjectTree
from rebar_studio.ui.viewer import Viewer

Key = QKeySequence.StandardKey


class MainWindow(QMainWindow):
    language_chosen = Signal(str)

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document, self.shown = document, PROJECT
        self.tree, self.viewer, self.findings, self.properties = (
            ProjectTree(),
            Viewer(),
            FindingsPanel(),
            PropertiesPanel(),
        )
        self.reviewer = Reviewer(self)
        self.files = FileCommands(self, document, lambda text: self.statusBar().showMessage(text, 15000))
        self.commands = Actions(self, self._menus(), self._before)
        self.progress, self._position = QLabel(), QLabel()
        self._retired = False
        self._lay_out()
        document.started.connect(self._start)
        document.changed.connect(self._refresh)
        document.saved.connect(self._show_title)
        self.tree.chosen.connect(self.show_item)
        self.properties.form.edited.connect(self._edit)
        self.findings.chosen.connect(self.viewer.show_finding)
        self.viewer.pointed.connect(self._position.setText)
        self.reviewer.checked.connect(self._show_checked)
        self.reviewer.drawn.connect(self._show_drawn)
        self._start()

    @property
    def item(self) -> Section | Joint | None:
        return self.document.project.find(self.shown)

    def _lay_out(self) -> None:
        across, down = QSplitter(), QSplitter(Qt.Orientation.Vertical)
        for widget in (self.tree, self.viewer, self.properties):
            across.addWidget(widget)
        down.addWidget(across)
        down.addWidget(self.findings)
        for splitter, sizes, growing in ((across, [265, 800, 300], 1), (down, [520, 160], 0)):
            splitter.setChildrenCollapsible(False)
            splitter.setSizes(sizes)
            splitter.setStretchFactor(growing, 1)
        self.setCentralWidget(down)
        self.statusBar().addPermanentWidget(self._position)
        self.statusBar().addPermanentWidget(self.progress)
        self.resize((self.screen().availableSize() - QSize(8, 40)).boundedTo(QSize(1600, 1000)))

    def _menus(self) -> list[Menu]:
        files, document, canvas = self.files, self.document, self.viewer.canvas
        languages = [
            Command(code, name, partial(self._choose_language, code), checked=partial(_is_language, code))
            for code, name in LANGUAGES.items()
        ]
        return [
            (
                tr("&File"),
                [
                    Command("new", tr("New"), files.new, Key.New, True),
                    Command("open", tr("Open…"), files.open, Key.Open, True),
                    Command("example", tr("Open the example"), files.open_example),
                    Command("save", tr("Save"), files.save, Key.Save, True),
                    Command("save-as", tr("Save as…"), files.save_as, "Ctrl+Shift+S"),
                    None,
                    Command("import", tr("Import schedules…"), files.import_schedules, "Ctrl+I", True),
                    Command(
                        "export", tr("Export…"), self._export, "Ctrl+E", True, lambda: bool(document.project.joints)
                    ),
                    None,
                    Command("quit", tr("Quit"), self.close, "Ctrl+Q"),
                ],
            ),
            (
                tr("&Edit"),
                [
                    Command(
                        "undo",
                        tr("Undo"),
                        lambda: self._return_to(document.undo()),
                        Key.Undo,
                        True,
                        lambda: document.can_undo,
                    ),
                    Command(
                        "redo",
                        tr("Redo"),
                        lambda: self._return_to(document.redo()),
                        Key.Redo,
                        True,
                        lambda: document.can_redo,
                    ),
                    None,
                    Command("column", tr("Add column"), lambda: self._add(edits.add_column), on_toolbar=True),
                    Command("beam", tr("Add beam"), lambda: self._add(edits.add_beam), on_toolbar=True),
                    Command("joint", tr("Add joint"), lambda: self._add(edits.add_joint), on_toolbar=True),
                    Command("delete", tr("Delete"), self._delete, enabled=lambda: self.item is not None),
                ],
            ),
            (
                tr("&View"),
                [
                    Command("fit", tr("Fit"), canvas.fit, "Ctrl+0", True, lambda: self.item is not None),
                    Command(
                        "zoom-in",
                        tr("Zoom in"),
                        lambda: canvas.zoom_by(1.4),
                        Key.ZoomIn,
                        False,
                        lambda: self.item is not None,
                    ),
                    Command(
                        "zoom-out",
                        tr("Zoom out"),
                        lambda: canvas.zoom_by(1 / 1.4),
                        Key.ZoomOut,
                        False,
                        lambda: self.item is not None,
                    ),
                    None,
                    Command("dark", tr("Dark theme"), self._switch_theme, checked=is_dark),
                    None,
                    *languages,
                ],
            ),
            (tr("&Help"), [Command("about", tr("About Rebar Studio"), self._about)]),
        ]

    def show_item(self, item_id: str) -> None:
        self.properties.form.commit()
        self.shown = item_id
        self.reviewer.show(self.item)
        self._show()

    def _start(self) -> None:
        project = self.document.project
        first = next(filter(None, (*project.required_joints().values(), *project.joints, *project.sections)), None)
        self.shown = first.id if first else PROJECT
        self.viewer.show_text("")
        self._refresh(afresh=True)

    def _refresh(self, *, afresh: bool = False) -> None:
        if self.item is None:
            self.shown = PROJECT
        self.tree.show_project(self.document.project, afresh=afresh)
        self.reviewer.review(self.document.project, self.item)
        self._show_title()
        self._show_progress()
        self._show()

    def _show(self) -> None:
        project, item = self.document.project, self.item
        self.tree.select(self.shown)
        self.properties.show_item(project, item)
        self.commands.refresh()
        if checked := self.reviewer.results.get(self.shown):
            self.findings.show_findings(checked)
        else:
            self.findings.show_text(tr("Checking…") if item else "")
        if drawn := self.reviewer.drawing(self.shown):
            self.viewer.show_drawing(self.shown, drawn)
        elif item:
            self.viewer.wait_for(self.shown, isinstance(item, Joint))
        elif project.sections:
            self.viewer.show_text(tr("Choose a joint or a section on the left."))
        else:
            self.viewer.show_text(tr("The project is empty. Import schedules, or add a column, a beam or a joint."))

    def _show_checked(self, checked: Checked) -> None:
        self.tree.show_status(checked)
        if checked.item.id == self.shown:
            self.findings.show_findings(checked)
        self._show_progress()

    def _show_drawn(self, item_id: str, drawn: Drawn) -> None:
        if item_id == self.shown:
            self.viewer.show_drawing(item_id, drawn)

    def _show_progress(self) -> None:
        results, total = self.reviewer.results, len(self.document.project.sections) + len(self.document.project.joints)
        if len(results) < total:
            self.progress.setText(tr("Checking {done} of {total}…", done=len(results), total=total))
        else:
            failing = sum(checked.status == "fail" for checked in results.values())
            self.progress.setText(
                tr("Sections and joints with failures: {count} of {total}", count=failing, total=total)
            )

    def _show_title(self) -> None:
        self.setWindowTitle(f"{self.files.name.replace('[*]', '[*][*]')}[*] - Rebar Studio")
        self.setWindowModified(self.document.modified)

    def _before(self, command: Command) -> None:
        """A toolbar button or a shortcut takes no focus, so what is typed has not been entered yet."""
        if command.key not in ("undo", "redo"):
            self.properties.form.commit()

    def _edit(self, project: Project) -> None:
        self.document.edit(project, self.shown)

    def _return_to(self, item_id: str) -> None:
        if item_id != self.shown and (item_id == PROJECT or self.document.project.find(item_id)):
            self.show_item(item_id)

    def _add(self, add: Callable[[Project], tuple[Project, str]]) -> None:
        project, self.shown = add(self.document.project)
        self._edit(project)

    def _delete(self) -> None:
        try:
            if item := self.item:
                self._edit(edits.without(self.document.project, item))
        except InputError as error:
            tell(self, str(error))

    def _export(self) -> None:
        self.files.export(self.item if isinstance(self.item, Joint) else None)

    def _switch_theme(self) -> None:
        apply_theme(not is_dark())
        QSettings().setValue("theme", "dark" if is_dark() else "light")
        self.tree.show_project(self.document.project, afresh=True)
        self._refresh()

    def _choose_language(self, code: Language) -> None:
        if code != language():
            QSettings().setValue("language", code)
            self.language_chosen.emit(code)

    def _about(self) -> None:
        about = tr("To-scale details of reinforced-concrete sections and beam-column joints.")
        duty = tr(
            "Its checks do not cover the whole code. The engineer who signs a drawing remains responsible for it."
        )
        tell(self, f"Rebar Studio {__version__}\n\n{about}\n{duty}", problem=False)

    def retire(self) -> None:
        """Closes without asking, because another window takes the document over."""
        self._retired = True
        self.close()

    def closeEvent(self, event: QCloseEvent) -> None:
        self.properties.form.commit()
        if self._retired or self.files.may_leave():
            self.reviewer.stop()
            event.accept()
        else:
            event.ignore()


def _is_language(code: Language) -> bool:
    return code == language()
