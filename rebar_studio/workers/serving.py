"""A worker's side: it reads calls from standard input and writes their results, until that input ends."""

import gc
import os
import pickle
import struct
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import IO

FLAG = "--worker"  # makes a worker of the packaged program, which has no `python -m`
_LENGTH = struct.Struct("<Q")


def send(pipe: IO[bytes], message: bytes) -> None:
    pipe.write(_LENGTH.pack(len(message)) + message)
    pipe.flush()


def receive(pipe: IO[bytes]) -> bytes:
    """Raises `EOFError` if the other side has gone."""
    head = pipe.read(_LENGTH.size)
    if len(head) == _LENGTH.size and len(message := pipe.read(size := _LENGTH.unpack(head)[0])) == size:
        return message
    raise EOFError


def serve() -> None:
    calls, results = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # so that nothing that a library prints is taken for a result
    gc.set_threshold(100_000)
    with suppress(EOFError, OSError):
        while True:
            send(results, pickle.dumps(_answers(pickle.loads(receive(calls)))))
    os._exit(0)  # there is nothing to save, and freeing the caches takes long


def _answers(calls: Sequence[Callable[[], object]]) -> dict[int, object]:
    """A call that fails is left out. Its owner then makes it itself, and so meets the error with its traceback."""
    answers = {}
    for n, call in enumerate(calls):
        with suppress(Exception):
            answers[n] = call()
    return answers
