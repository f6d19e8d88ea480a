"""The command line. Exit status: 0 done, 1 `check` found failures, 2 bad input."""

import io
import os
import sys
from collections.abc import Sequence

from rebar_studio.cli.arguments import parse
from rebar_studio.errors import InputError


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a cp950 console lacks some of our symbols
    arguments = parse(sys.argv[1:] if argv is None else list(argv))
    from rebar_studio.cli import commands, writing  # so that --help and --version need no geometry

    try:
        status = commands.COMMANDS[arguments.command](arguments)
        if sys.stdout:
            sys.stdout.flush()
    except InputError as error:
        writing.warn(error)
        return 2
    except BrokenPipeError:  # the reader, `head` perhaps, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except KeyboardInterrupt:
        return 130
    return status
