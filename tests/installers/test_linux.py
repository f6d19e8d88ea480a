import shutil
import subprocess

import pytest

from installers import checkout, linux


def need(installed):
    return linux.Need("libfoo.so.1", lambda: bool(installed), "libfoo1", "foo", "libfoo.so.1()(64bit)", library=True)


def with_programs(monkeypatch, *programs):
    monkeypatch.setattr(shutil, "which", lambda name: name if name in programs else None)


@pytest.mark.parametrize(
    ("manager", "command"),
    [
        ("apt-get", "sudo apt-get update && sudo apt-get install -y --no-install-recommends libfoo1"),
        ("dnf", "sudo dnf install -y 'libfoo.so.1()(64bit)'"),
        ("pacman", "sudo pacman -S --needed --noconfirm foo"),
        ("unknown", "lacks libfoo.so.1. Install them with its package manager"),
    ],
)
def test_the_advice_is_the_exact_command(monkeypatch, manager, command):
    with_programs(monkeypatch, manager)
    assert command in linux.advice([need([])])


@pytest.mark.parametrize(("as_root", "commands"), [(None, []), (["sudo", "-n"], [["sudo", "-n", "dnf", "install"]])])
def test_packages_are_installed_only_with_the_right_to(monkeypatch, as_root, commands):
    ran = []
    with_programs(monkeypatch, "dnf")
    monkeypatch.setattr(linux, "_as_root", lambda: as_root)
    monkeypatch.setattr(subprocess, "run", lambda command, **_: ran.append(command[:4]))
    lacking = linux.provide([need(ran)])
    assert (ran, len(lacking)) == (commands, 0 if commands else 1)


def test_a_wrong_command_names_the_right_ones(capsys):
    assert checkout.main(["run"]) == 2
    assert "`start`" in capsys.readouterr().err
