import os
import uuid
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from rebar_studio.files import importing
from rebar_studio.text import set_language
from rebar_studio.workers.jobs import known

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=40, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def english(monkeypatch):
    monkeypatch.setenv("LC_ALL", "C")
    set_language("en")
    yield
    set_language("en")


@pytest.fixture(autouse=True)
def own_folder(monkeypatch, tmp_path_factory):
    """Where logs and recovery copies go. It does not exist until something is written."""
    folder = tmp_path_factory.getbasetemp() / f"own-{uuid.uuid4().hex}"
    monkeypatch.setenv("REBAR_STUDIO_HOME", str(folder))
    return folder


@pytest.fixture(autouse=True)
def no_earlier_results():
    known.cache_clear()


@pytest.fixture(scope="session")
def school():
    """As scheduled, and not arranged."""
    return importing.school()


@pytest.fixture(scope="session")
def shared():
    """Samples and audit tools that are kept beside the checkout, not in it."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not (folder / "samples").is_dir():
        pytest.skip("there is no `shared` folder beside the checkout")
    return folder
