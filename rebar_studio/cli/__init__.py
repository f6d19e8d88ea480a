"""The command line. Exit status: 0 done, 1 `check` found failures, 2 bad input, 3 an internal error."""

import atexit
import gc
import io
import os
import sys
from argparse import Namespace
from collections.abc import Callable, Sequence

from rebar_studio.cli.arguments import parse
from rebar_studio.errors import InputError
from rebar_studio.workers.pool import several_cores


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a cp950 console lacks some of our symbols
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # our matrices are small, and its threads are slow to start
    atexit.register(gc.freeze)  # or Python spends long on its way out, searching the drawings and findings for garbage
    usual = gc.get_threshold()
    gc.set_threshold(100_000)  # a command makes little garbage, and looking for it takes a twentieth of its time
    try:
        arguments = parse(sys.argv[1:] if argv is None else list(argv))
        with several_cores():
            status = _command(arguments.command)(arguments)
        if sys.stdout:
            sys.stdout.flush()
    except InputError as error:
        from rebar_studio.cli.writing import warn

        warn(error)
        return 2
    except BrokenPipeError:  # the reader, `head` perhaps, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except KeyboardInterrupt:
        from rebar_studio.cli.writing import warn
        from rebar_studio.text import tr

        warn(tr("Stopped before the end"))
        return 130
    except Exception as error:
        from rebar_studio.cli import mishap

        return mishap.report(error)
    finally:
        gc.set_threshold(*usual)
    return status


def _command(name: str) -> Callable[[Namespace], int]:
    """Loading takes much of a short command's time, so each loads only what it needs."""
    if name == "window":
        from rebar_studio.cli import window

        return window.run
    if name == "import":
        from rebar_studio.cli import importing

        return importing.run
    if name == "export":
        from rebar_studio.cli import exporting

        return exporting.run
    from rebar_studio.cli.commands import COMMANDS

    return COMMANDS[name]
