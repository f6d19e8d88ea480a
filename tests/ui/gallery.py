"""Opens every dialog, message box and panel through the window's own commands, with something in each."""

from contextlib import contextmanager
from dataclasses import replace

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication

from rebar_studio.arranging.arrange import arrange_joint
from rebar_studio.assets import resource
from rebar_studio.files.example import example
from rebar_studio.files.importing import school
from rebar_studio.files.project_file import save_project
from rebar_studio.model.demands import Load
from rebar_studio.model.project import Project
from rebar_studio.ui.safety.copies import Copy, Origin
from tests.arranging.tight import pinned_on_a_column_bar
from tests.files.office_frames import drawn, saved, strip
from tests.ui.dxf_in.drawings import office_drawing
from tests.ui.user import PATIENCE

COLUMN = "column:RF/C1"
SCENES = {}


def scene(play):
    SCENES[play.__name__] = play
    return play


def walk(user, folder, look, only=()):
    """Calls `look(name, widget)` while each is on show and at rest. `only` names scenes; `folder` is scratch."""
    for name in only or SCENES:
        SCENES[name](Visit(user, folder, look))


class Visit:
    def __init__(self, user, folder, look):
        self.user, self.window, self.folder, self._look = user, user.window, folder, look

    def start(self, project, name=None):
        """On the joint or the section of this name, or else on the project's own settings."""
        if self.user.project != project:
            self.user.studio.document.start(project)
        self.window.show_item(next((it.id for it in project.items if name in (it.id, getattr(it, "mark", ""))), ""))
        if name:
            self.user.wait()

    def until(self, done):
        self.user.bot.waitUntil(lambda: bool(done()), timeout=PATIENCE)

    def look(self, name, widget):
        for _ in range(3):  # a layout asks the one round it for room only on the next turn
            QApplication.processEvents()
        self._look(name, widget)

    def run(self, key, *answers):
        self.user.answering(self.window.commands.by_key[key].trigger, *answers)

    def glance(self, name):
        """An answer that looks at a dialog, and leaves it."""

        def answer(dialog):
            self.look(name, dialog)
            self.escape(dialog)

        return answer

    def escape(self, dialog):
        self.user.bot.keyClick(dialog.focusWidget() or dialog, Qt.Key.Key_Escape)
        assert not dialog.isVisible(), f"Esc does not close {dialog.windowTitle()}"

    @contextmanager
    def beside(self, command, key=None):
        """A dialog that stays open beside the window."""
        self.run(command)
        yield (dialog := self.window.checks.open[key or command])
        self.escape(dialog)

    def turn_tabs(self, name, dialog, tabs, *titles):
        for index, title in enumerate(titles):
            tabs.setCurrentIndex(index)
            self.look(f"{name}-{title}", dialog)


def _with_column(project, **changes):
    return project.with_items(replace(project.section_by_id[COLUMN], **changes))


@scene
def properties(visit):
    panel = visit.window.properties
    for name, item in (("project", None), ("joint", "J4"), ("beam", school().beams[0].left), ("column", COLUMN)):
        visit.start(school(), item)
        visit.look(f"properties-{name}", panel)
    for title in list(panel.form.folds):
        panel.form.folds[title].click()
    visit.look("properties-unfolded", panel)
    for title in list(panel.form.folds):
        panel.form.folds[title].click()


@scene
def findings(visit):
    panel = visit.window.findings
    visit.start(Project())
    visit.until(lambda: panel.settled)
    visit.look("findings-empty", panel)
    visit.start(school(), "J4")
    visit.user.cause("clash")
    visit.look("findings", panel)
    visit.run("accept", visit.glance("accept"))
    lacking = next(n for n, cause in enumerate(panel.view.causes) if cause.lacks not in (None, "loads"))
    panel.view.setCurrentItem(panel.view.topLevelItem(lacking))
    visit.look("findings-lacking", panel)
    visit.run("input", visit.glance("input"))
    panel.filter.setText("zzz")
    visit.look("findings-filtered", panel)
    panel.filter.clear()


@scene
def joint_tabs(visit):
    space = visit.window.workspace
    visit.start(school(), "J4")
    visit.user.tab(1)
    visit.until(lambda: space.reviews.solid.canvas.settled)
    visit.look("solid", space.reviews.solid)
    visit.user.tab(2)
    space.reviews.space.cuts.kinds.setCurrentIndex(2)
    visit.until(lambda: space.reviews.space.is_current)
    visit.look("space", space.reviews.space)
    visit.user.tab(0)


@scene
def adding(visit):
    visit.start(replace(school(), joints=school().joints[:4]))
    for key in ("section", "joint", "fill"):
        visit.run(key, visit.glance(f"new-{key}"))


@scene
def result(visit):
    visit.start(school(), "J4")
    with visit.beside("remedy", "arranging") as dialog:
        visit.until(lambda: dialog.outcome)
        visit.look("result-placed", dialog)
    visit.start(example(), "J4")
    with visit.beside("arrange-all", "arranging") as dialog:
        visit.until(lambda: dialog.outcome and dialog.tally.text())
        visit.look("result", dialog)


@scene
def remedies(visit):
    project = pinned_on_a_column_bar()
    visit.start(project.with_items(arrange_joint(project, project.joints[0], effort=0.02)), "J")
    with visit.beside("remedy", "arranging") as dialog:
        visit.until(lambda: dialog.offers.buttons and not dialog.offers.searching)
        visit.look("remedies", dialog)


@scene
def overview(visit):
    visit.start(example(), "J4")
    with visit.beside("overview") as dialog:
        visit.until(lambda: dialog.settled)
        dialog.table.choose(dialog.table.listed[0])
        visit.look("overview", dialog)
    with visit.beside("compare", "comparison") as dialog:
        visit.until(lambda: dialog.sides and all(view.settled for view in dialog.views))
        visit.turn_tabs("comparison", dialog, dialog.tabs, "solid", "space")


@scene
def strength(visit):
    visit.start(school(), COLUMN)
    with visit.beside("strength") as dialog:
        visit.until(lambda: dialog.chart.is_current)
        visit.look("strength-empty", dialog)
        dialog.loads.changed.emit((Load(name="1.2D+1.0E", p=320, mx=85, vy=40), Load(name="0.9D-1.0E", p=40, mx=170)))
        visit.until(lambda: dialog.chart.is_current)
        visit.look("strength", dialog)
        dialog.compact.click()
        visit.look("strength-compact", dialog)


@scene
def lengths(visit):
    visit.start(school())
    for key in ("calculator", "tables"):
        with visit.beside(key) as dialog:
            visit.look(key, dialog)


@scene
def importing(visit):
    schedules = [resource("example", f"{name}.csv") for name in ("joints", "beams", "columns")]

    def revise(dialog):
        visit.look("import-empty", dialog)
        dialog.add.click()
        visit.look("import", dialog)
        dialog.as_update.click()
        dialog.start.click()
        visit.escape(dialog)

    visit.start(_with_column(example(), spacing=12))
    visit.run("import", revise, visit.user.files(*schedules), visit.glance("changes"))


@scene
def joint_table(visit):
    def mistype(dialog):
        dialog.table.item(1, 3).setText("2F/C9")
        dialog.apply.click()
        visit.look("joint-table", dialog)
        dialog.reject()

    def discard(box):
        visit.look("discard", box)
        next(it for it in box.buttons() if box.buttonRole(it) == box.ButtonRole.AcceptRole).click()

    visit.start(school())
    visit.run("joint-table", mistype, discard)


@scene
def drawing_in(visit):
    def recognise(dialog):
        visit.until(lambda: dialog.outcome)
        visit.glance("dxf-in")(dialog)

    visit.start(school())
    visit.run("dxfin", visit.user.files(office_drawing(visit.folder / "S-201.dxf")), recognise)


@scene
def exporting(visit):
    def preview(name):
        def answer(dialog):
            visit.until(lambda: dialog.preview.canvas.plate and not dialog.preview.stop.isVisible())
            visit.glance(name)(dialog)

        return answer

    one_joint = replace(school(), joints=school().joints[3:4], sheets=replace(school().sheets, parts=("joints",)))
    visit.start(one_joint, "J4")
    for key in ("export", "print"):
        visit.run(key, preview(key))
    visit.start(one_joint, COLUMN)
    visit.run("export", preview("export-section"))


@scene
def standards(visit):
    def adjust(dialog):
        visit.turn_tabs("standards", dialog, dialog.tabs, "sheets", "title", "layers")
        dialog.take_frame.click()
        dialog.presets.save.click()
        visit.escape(dialog)

    def frame(dialog):
        visit.turn_tabs("frame", dialog, dialog.tabs, "fields", "area")
        visit.escape(dialog)

    visit.start(school())
    visit.run("standards", adjust, visit.user.files(saved(drawn(strip), visit.folder)), frame, visit.glance("preset"))


@scene
def messages(visit):
    studio, path = visit.user.studio, visit.folder / "school.rebar"
    visit.run("about", visit.glance("about"))
    (bad := visit.folder / "notes.rebar").write_text("{", encoding="utf-8")
    visit.run("open", visit.user.files(bad), visit.glance("bad-file"))
    save_project(school(), path)
    visit.run("open", visit.user.files(path))
    visit.window.edit(_with_column(school(), spacing=12))
    visit.run("new", visit.glance("unsaved"))
    save_project(example(), path)
    visit.run("save", visit.glance("changed-on-disk"))
    studio.document.start(school())
    (copy := Copy(visit.folder / "recovery")).write(school(), Origin("school", str(path)))
    copy.release()
    guard = studio.protect(visit.folder)
    visit.run("recover", visit.glance("recovery"))
    guard.stop()


@scene
def progress(visit):
    def cancel():
        visit.glance("progress")(QApplication.activeModalWidget())

    visit.start(school())
    QTimer.singleShot(0, cancel)
    visit.run("arrange-all")


@scene
def preferences(visit):
    visit.run("preferences", visit.glance("preferences"))


@scene
def manual(visit):
    visit.run("manual")
    visit.look("manual", visit.window.help.opened)
    visit.window.help.opened.close()
