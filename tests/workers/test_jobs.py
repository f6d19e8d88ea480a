import os
import subprocess
import sys
from functools import partial
from pathlib import Path

import pytest

from rebar_studio.workers import pool
from rebar_studio.workers.jobs import Job, mapped, result_of
from rebar_studio.workers.pool import several_cores, usual_size
from tests.workers import chores

SQUARES = [0, 1, 4, 9, 16, 25]


def run(work, *more, seconds=1.0):
    squares, processes = zip(*mapped(work, [(n, *more) for n in range(6)], seconds), strict=True)
    return list(squares), set(processes)


@pytest.mark.parametrize("work", [chores.square, chores.noisy])
def test_long_work_is_done_elsewhere_and_comes_back_in_order(work):
    with several_cores(2):
        squares, processes = run(work)
    assert squares == SQUARES
    assert processes and os.getpid() not in processes


def test_short_work_starts_no_worker():
    with several_cores(2):
        assert run(chores.square, seconds=0.1) == (SQUARES, {os.getpid()})


def test_a_script_stays_in_its_own_process():
    assert run(chores.square) == (SQUARES, {os.getpid()})


def test_jobs_that_are_alike_are_done_once():
    calls = []
    results = [result_of(Job(partial(lambda n: calls.append(n) or n, n), n % 2, 0)) for n in range(5)]
    assert (calls, results) == ([0, 1], [0, 1, 0, 1, 0])


def test_an_error_in_a_worker_is_raised_here_at_its_turn():
    with several_cores(1):
        results = mapped(chores.refusing, [(n,) for n in range(4)], 1)
        assert [next(results)[0], next(results)[0]] == [0, 1]
        with pytest.raises(KeyError, match="two"):
            next(results)


def test_the_work_of_a_worker_that_dies_is_done_here():
    with several_cores(1):
        squares, processes = run(chores.fatal, os.getpid())
    assert squares == SQUARES
    assert len(processes) == 2 and os.getpid() in processes


def test_the_others_take_over_from_a_worker_that_dies():
    with several_cores(2):
        results = list(mapped(chores.fatal, [(n, os.getpid()) for n in range(40)], 1))
    assert [square for square, _ in results] == [n * n for n in range(40)]
    assert 1 <= [process for _, process in results].count(os.getpid()) <= 2  # those that it had in hand


def test_the_work_of_workers_that_cannot_start_is_done_here(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "gone"))
    with several_cores(2):
        assert run(chores.square) == (SQUARES, {os.getpid()})


def test_a_module_in_the_users_folder_does_not_reach_a_worker(monkeypatch, tmp_path):
    (tmp_path / "pickle.py").write_text("raise SystemExit", encoding="utf-8")
    monkeypatch.setattr(sys, "path", [str(Path(it).resolve()) for it in sys.path])
    monkeypatch.chdir(tmp_path)
    with several_cores(1):
        assert os.getpid() not in run(chores.square)[1]


def test_cancelling_leaves_the_rest_undone_and_no_process_behind(monkeypatch, tmp_path):
    started, start = [], subprocess.Popen
    monkeypatch.setattr(subprocess, "Popen", lambda *a, **k: started.append(start(*a, **k)) or started[-1])

    def pulse():
        if any(tmp_path.iterdir()):
            raise InterruptedError

    with several_cores(1), pytest.raises(InterruptedError):
        list(mapped(chores.noting, [(tmp_path / str(n),) for n in range(50)], 1, pulse))
    assert [process.wait(60) != 0 for process in started] == [True]
    assert 1 <= len(list(tmp_path.iterdir())) <= 4


def test_a_worker_ends_when_its_program_has_gone():
    path = {"PYTHONPATH": os.pathsep.join(sys.path)}
    ended = subprocess.run(pool.command(), input=b"", capture_output=True, timeout=60, env=os.environ | path)
    assert (ended.returncode, ended.stdout, ended.stderr) == (0, b"", b"")


@pytest.mark.parametrize(("cores", "given", "size"), [(1, "", 0), (2, "", 2), (16, "", 3), (16, "0", 0), (2, "x", 2)])
def test_how_many_workers_there_are(monkeypatch, cores, given, size):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(cores), raising=False)
    monkeypatch.setenv("REBAR_STUDIO_WORKERS", given)
    assert usual_size() == size
