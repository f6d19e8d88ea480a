import errno
import os
import subprocess
import sys
import threading
import time
from dataclasses import replace
from unittest.mock import Mock

import pytest
from PySide6.QtCore import QEvent, QTimer
from PySide6.QtWidgets import QApplication

from rebar_studio import api
from rebar_studio.model.project import Project
from rebar_studio.ui.safety import autosave
from rebar_studio.ui.safety.copies import Copy, Origin, abandoned
from tests.build import column
from tests.ui.user import User

MINE, THEIRS = Project(sections=(column(),)), Project(name="theirs")


class Worker(User):
    def rename(self, name):
        self.window.edit(replace(self.project, name=name))

    def choice(self, label):
        def answer(box):
            self.read.append(box.text())
            self.click(next(button for button in box.buttons() if button.text() == label))

        return answer

    def come_back(self):
        self.window.activateWindow()
        self.bot.waitUntil(self.window.isActiveWindow)
        QApplication.sendEvent(self.window, QEvent(QEvent.Type.ActivationChange))
        self.bot.wait(30)


@pytest.fixture
def path(tmp_path):
    api.save(MINE, tmp_path / "p.rebar")
    return tmp_path / "p.rebar"


@pytest.fixture
def worker(start, own_folder, path, monkeypatch):
    monkeypatch.setattr(autosave, "DELAY", 10)
    worker = start(Worker, empty=True)
    guard = worker.studio.protect(own_folder)
    worker.window.files.open_path(path)
    worker.come_back()
    yield worker
    guard.stop()


@pytest.fixture
def copies(own_folder):
    return lambda: sorted(api.load(it).name for it in (own_folder / "recovery").glob("*.rebar"))


def leave_copy(own_folder, name, origin=None):
    copy = Copy(own_folder / "recovery")
    copy.write(replace(MINE, name=name), origin or Origin(name))
    copy.release()
    return copy


def test_unsaved_work_has_a_copy_until_it_is_saved(worker, copies, path, own_folder):
    worker.rename("edited")
    worker.bot.waitUntil(lambda: copies() == ["edited"])
    assert api.load(path) == MINE
    worker.tool("save")
    worker.bot.waitUntil(lambda: not list((own_folder / "recovery").iterdir()))


def test_the_copy_goes_only_when_the_user_lets_the_work_go(worker, copies):
    worker.rename("edited")
    worker.answering(worker.window.close, worker.button("Cancel"))
    worker.bot.waitUntil(lambda: copies() == ["edited"])
    worker.answering(worker.window.close, worker.button("Discard"))
    worker.studio.guard.autosave.stop()
    assert copies() == []


def test_the_copy_of_another_open_window_is_left_alone_however_old(worker, copies, own_folder):
    other = Copy(own_folder / "recovery")
    other.write(THEIRS, Origin())
    os.utime(other.file.with_suffix(".lock"), (time.time() - 3600,) * 2)
    worker.answering(lambda: worker.menu("recover"), worker.button("Ok"))
    assert (worker.read, copies()) == (["There is no unsaved work to recover."], ["theirs"])
    other.release()


def test_each_abandoned_copy_is_offered_and_none_goes_unasked(worker, copies, own_folder):
    for age, name in enumerate(("later", "deleted", "recovered", "unseen")):
        os.utime(leave_copy(own_folder, name).file, (time.time() - 60 * age,) * 2)
    worker.answering(lambda: worker.menu("recover"), *map(worker.choice, ("Later", "Delete the copy", "Recover")))
    assert (worker.project.name, worker.window.isWindowModified()) == ("recovered", True)
    assert copies() == ["later", "recovered", "unseen"]
    assert [it.origin.name for it in abandoned(own_folder / "recovery")] == ["later", "unseen"]


def test_a_damaged_copy_is_kept(worker, own_folder):
    copy = leave_copy(own_folder, "cut")
    copy.file.write_bytes(copy.file.read_bytes()[:300])
    copy.file.with_suffix(".json").write_bytes(b"\0")
    worker.answering(lambda: worker.menu("recover"), worker.choice("Recover"), worker.button("Ok"))
    assert ("cut off" in worker.read[1], copy.file.exists(), worker.project) == (True, True, MINE)


def test_recovered_work_does_not_silently_replace_a_later_save(worker, own_folder, path):
    leave_copy(own_folder, "recovered", Origin(path.name, str(path), worker.studio.document.digest))
    worker.tool("new")
    api.save(THEIRS, path)
    worker.answering(lambda: worker.menu("recover"), worker.choice("Recover"))
    worker.studio.document.look_at_disk()
    worker.answering(lambda: worker.tool("save"), worker.choice("Cancel"))
    assert api.load(path) == THEIRS


def test_the_previous_save_opens_as_a_copy(worker, path):
    worker.rename("second")
    worker.tool("save")
    worker.menu("backup")
    assert (worker.project, worker.studio.document.path, api.load(path).name) == (MINE, None, "second")


def test_a_damaged_file_offers_its_previous_save(worker, path):
    worker.rename("second")
    worker.tool("save")
    worker.tool("new")
    path.write_bytes(path.read_bytes()[:300])
    worker.answering(lambda: worker.window.files.open_path(path), worker.choice("Open the previous save"))
    assert ("cut off" in worker.read[0], worker.project) == (True, MINE)


def test_a_change_on_the_disk_is_told_once_and_reloading_can_be_undone(worker, path):
    worker.rename("edited")
    api.save(THEIRS, path)
    worker.answering(worker.come_back, worker.choice("Cancel"))
    worker.answering(worker.come_back)
    worker.answering(lambda: worker.tool("save"), worker.choice("Reload"))
    assert (worker.project, worker.window.isWindowModified()) == (THEIRS, False)
    worker.tool("undo")
    assert worker.project.name == "edited"


def test_overwriting_a_change_keeps_it_as_the_previous_save(worker, path):
    api.save(THEIRS, path)
    worker.answering(worker.window.files.save, worker.choice("Overwrite"))
    assert (api.load(path), api.load(f"{path}.bak")) == (MINE, THEIRS)


def test_work_whose_file_has_gone_is_unsaved(worker, path):
    path.unlink()
    worker.answering(worker.window.close, worker.button("Save"))
    assert api.load(path) == MINE


def test_a_full_disk_offers_save_as(worker, path, tmp_path, monkeypatch):
    def elsewhere(box):
        monkeypatch.setattr(os, "fsync", flush)
        worker.choice("Save as…")(box)

    flush = os.fsync
    monkeypatch.setattr(os, "fsync", Mock(side_effect=OSError(errno.ENOSPC, "full")))
    worker.answering(lambda: worker.tool("save"), elsewhere, worker.files(tmp_path / "q.rebar"))
    assert "p.rebar: Cannot be written: the disk is full" in worker.read[0]
    assert api.load(tmp_path / "q.rebar") == api.load(path) == MINE


def test_a_copy_that_cannot_be_written_is_told_once(worker, own_folder):
    def edit_twice():
        for name in "ab":
            worker.rename(name)
            assert not worker.studio.guard.autosave.write_now()
            worker.bot.wait(30)

    own_folder.mkdir(exist_ok=True)
    (own_folder / "recovery").write_bytes(b"a file in the folder's place")
    worker.answering(edit_twice, worker.button("Ok"))
    assert "save your work often" in worker.read[0]


@pytest.mark.parametrize(
    "run", [lambda act: QTimer.singleShot(0, act), lambda act: threading.Thread(target=act).start()]
)
def test_unexpected_errors_give_one_box_a_copy_and_a_log(worker, copies, own_folder, run):
    def storm():
        for fault in [lambda: 1 / 0, lambda: [][0]] * 10:
            run(fault)
        worker.bot.waitUntil(lambda: bool(worker.read))
        worker.bot.wait(50)

    worker.rename("edited")
    worker.answering(storm, worker.button("Ok"))
    assert "a recovery copy is kept" in worker.read[0]
    assert (copies(), worker.window.isVisible()) == (["edited"], True)
    log = (own_folder / "errors.log").read_text(encoding="utf-8")
    assert "ZeroDivisionError" in log
    assert "IndexError" in log


def test_an_error_in_a_check_is_logged_without_a_box(worker, own_folder, monkeypatch):
    monkeypatch.setattr("rebar_studio.checks.review.check_item", Mock(side_effect=KeyError("lane")))
    worker.window.edit(Project(sections=(column(cover=5.0),)))
    worker.answering(lambda: worker.bot.waitUntil(lambda: "errors.log" in worker.window.statusBar().currentMessage()))
    assert "KeyError: 'lane'" in (own_folder / "errors.log").read_text(encoding="utf-8")


@pytest.mark.parametrize("may_ask", [True, False])
def test_shutting_down_keeps_a_copy_and_asks_if_it_may(worker, copies, may_ask):
    session = Mock(allowsInteraction=lambda: may_ask)
    worker.rename("edited")
    worker.answering(lambda: worker.studio.guard.shut_down(session), *[worker.button("Cancel")] * may_ask)
    assert (copies(), session.cancel.called) == (["edited"], may_ask)


CRASH = """
import os, sys, time
from PySide6.QtCore import QSettings
from rebar_studio.model.project import Project
from rebar_studio.ui import app
from rebar_studio.ui.safety.guard import Guard

def edit_and_crash(guard):
    guard._document.edit(Project(name="untitled work"), "")
    while not list(app.own_folder().glob("recovery/*.rebar")):
        app.QApplication.processEvents()
        time.sleep(0.05)
    os.abort()

QSettings.setDefaultFormat(QSettings.Format.IniFormat)
QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(app.own_folder()))
app.example, Guard.offer_recovery = Project, edit_and_crash
app.run(None, "en")
"""


def test_work_outlives_a_real_crash(worker, own_folder, tmp_path):
    assert subprocess.run([sys.executable, "-c", CRASH], cwd=tmp_path, capture_output=True, timeout=120).returncode
    assert "edit_and_crash" in (own_folder / "crashes.log").read_text(encoding="utf-8")
    worker.answering(worker.studio.guard.offer_recovery, worker.choice("Recover"))
    assert (worker.project.name, worker.studio.document.path) == ("untitled work", None)
