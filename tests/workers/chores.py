"""Work for the tests of workers, in a module that another process can import."""

import os
import time


def square(value):
    return value * value, os.getpid()


def noisy(value):
    print("a library's remark", flush=True)
    return square(value)


def refusing(value):
    if value == 2:
        raise KeyError("two")
    return square(value)


def fatal(value, parent):
    if value == 2 and os.getpid() != parent:
        os._exit(1)
    return square(value)


def noting(path):
    time.sleep(0.01)
    path.touch()
