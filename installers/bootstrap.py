"""Sets Rebar Studio up in `.venv`, with nothing but Python, and then starts it or tests it.

    python3 installers/bootstrap.py start
    python3 installers/bootstrap.py test [PYTEST OPTIONS]

This file alone must also run on a Python that is too old, in order to say so.
"""

import sys
from pathlib import Path

LEAST_PYTHON = (3, 11)

if __name__ == "__main__":
    if sys.version_info < LEAST_PYTHON:  # the translation catalogue itself needs the newer Python
        sys.exit("Python >= 3.11: https://www.python.org/downloads/ (" + sys.executable + " < 3.11)")
    sys.path.insert(0, str(Path(__file__).resolve().parent.parent))
    from installers.checkout import main

    sys.exit(main(sys.argv[1:]))
