import errno
import os
import time
from pathlib import Path, PureWindowsPath

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rebar_studio.errors import InputError
from rebar_studio.files import disk, log
from rebar_studio.files.disk import file_name, read_bytes, write_bytes, write_files


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def hold(monkeypatch, name, times):
    """Another program has this file open, as Windows reports it."""
    swap, left = Path.replace, [times]

    def held(draft, target):
        if target.name == name and left[0]:
            left[0] -= 1
            raise PermissionError(errno.EACCES, "in use")
        return swap(draft, target)

    monkeypatch.setattr(Path, "replace", held)
    monkeypatch.setattr(disk, "_LOCKS_PASS", True)
    monkeypatch.setattr(time, "sleep", lambda _: None)


def test_no_file_is_replaced_until_every_draft_is_written(tmp_path):
    (tmp_path / "a").write_bytes(b"old")
    with pytest.raises(InputError, match="b: Cannot be written: the file or its folder does not exist"):
        write_files({tmp_path / "a": b"new", tmp_path / "gone" / "b": b"new"})
    assert contents(tmp_path) == {"a": b"old"}


def test_a_file_that_stays_held_undoes_the_others(tmp_path, monkeypatch):
    write_files({tmp_path / "a": b"old a", tmp_path / "c": b"old c"})
    hold(monkeypatch, "c", 100)
    with pytest.raises(InputError, match="c: Cannot be written: it is protected, or open in another program"):
        write_files({tmp_path / name: b"new" for name in "abcd"})
    assert contents(tmp_path) == {"a": b"old a", "c": b"old c"}


def test_a_lock_that_passes_is_waited_for(tmp_path, monkeypatch):
    hold(monkeypatch, "a", 3)
    write_bytes(tmp_path / "a", b"new")
    assert contents(tmp_path) == {"a": b"new"}


@pytest.mark.parametrize(
    ("code", "cause"),
    [(errno.EACCES, "folder is read-only"), (errno.EROFS, "folder is read-only"), (errno.EDQUOT, "disk is full")],
)
def test_the_cause_is_named(tmp_path, monkeypatch, code, cause):
    def refuse(*_):
        raise OSError(code, "no")

    with monkeypatch.context() as patch, pytest.raises(InputError, match=cause):
        patch.setattr(Path, "open", refuse)
        write_bytes(tmp_path / "a", b"new")


@pytest.mark.parametrize("name", ["x" * 300, "a\0b"], ids=["long", "null"])
def test_an_impossible_name_is_refused(tmp_path, name):
    for act in (read_bytes, lambda path: write_bytes(path, b"")):
        with pytest.raises(InputError, match="Cannot be"):
            act(tmp_path / name)


def test_only_our_own_stale_drafts_are_swept(tmp_path):
    for name, age in ((".rebar-0123456789ab.tmp", 700), (".rebar-ba9876543210.tmp", 5), (".rebar-notes.tmp", 700)):
        (tmp_path / name).touch()
        os.utime(tmp_path / name, (time.time() - age,) * 2)
    write_bytes(tmp_path / "a", b"")
    assert set(contents(tmp_path)) == {"a", ".rebar-ba9876543210.tmp", ".rebar-notes.tmp"}


@pytest.mark.parametrize(
    ("name", "safe"),
    [
        ("../x", "___x"),
        ("con", "_con"),
        ("LPT1.a", "_LPT1.a"),
        ("CONCRETE", "CONCRETE"),
        ("J1. ", "J1__"),
        ("", "_"),
        ("2F/C1 柱 v1.2", "2F_C1 柱 v1.2"),
    ],
)
def test_file_names(name, safe):
    assert file_name(name) == safe


@given(st.text(st.characters() | st.sampled_from("./\\ 柱"), max_size=30), st.integers(1, 20))
def test_any_name_is_one_short_file_name(text, times):
    safe = file_name(text * times)
    assert PureWindowsPath(safe).parts == (safe,)
    assert len(safe.encode()) < 200
    assert safe == safe.strip(". ")


def test_long_names_that_differ_at_the_end_stay_different():
    assert file_name("柱" * 79 + "1") != file_name("柱" * 79 + "2")


def test_the_log_is_bounded_and_ends_with_the_last_error(tmp_path):
    for n in range(120):
        path = log.log_error(tmp_path, ValueError("x" * 100_000 + f" number {n}"))
    assert sum(map(len, contents(tmp_path).values())) < 1_100_000
    assert path.read_text(encoding="utf-8").rstrip().endswith("number 119")
