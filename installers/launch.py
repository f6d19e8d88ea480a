"""Where both packaged programs start."""

import io
import os
import sys

from rebar_studio.cli import main
from rebar_studio.workers import serving

if __name__ == "__main__":
    if sys.argv[1:] == [serving.FLAG]:
        serving.serve()
    # PyInstaller gives matplotlib a new cache for each run, and every font of the system would be read each time.
    os.environ.pop("MPLCONFIGDIR", None)
    # A packaged Python ignores this variable, which is how a script on Windows asks for UTF-8.
    if encoding := os.environ.get("PYTHONIOENCODING", "").partition(":")[0]:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding=encoding)
    sys.exit(main())
