"""Lets NumPy take every pair of two lists without copying them."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np


@contextmanager
def small_buffers() -> Iterator[None]:
    """NumPy copies rows that are shorter than its buffer, which doubles the time to compare them with a column.

    It holds for this thread only. Sum no floats under it, as their rounding may depend on the buffer.
    """
    usual = np.setbufsize(128)
    try:
        yield
    finally:
        np.setbufsize(usual)
