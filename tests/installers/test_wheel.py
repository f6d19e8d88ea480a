import os
import subprocess
import sys
import zipfile
from pathlib import Path

from hatchling.builders.wheel import WheelBuilder

from installers.contents import manual_files

ROOT = Path(__file__).resolve().parents[2]


def test_the_wheel_works_away_from_the_checkout(tmp_path):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(tmp_path / "site")
        names = set(archive.namelist())
    resources = [path.relative_to(ROOT / "resources") for path in (ROOT / "resources").rglob("*.*")]
    assert {f"rebar_studio/_resources/{path.as_posix()}" for path in resources} <= names
    manual = {f"{folder}/{Path(source).name}" for source, folder in manual_files()}
    assert {name for name in names if "_manual" in name} == manual  # as in the packaged program
    assert "rebar_studio/_manual/docs/reference/window.md" in manual
    assert not any(name.endswith(".py") for name in manual)
    assert {name.split("/")[0] for name in names if ".dist-info" not in name} == {"rebar_studio"}

    code = "from rebar_studio import api, assets; print(len(api.example().joints), ascii(assets.resource().parts[-3:]))"
    environment = os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    output = subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, env=environment, encoding="ascii")
    assert output.strip() == "6 ('site', 'rebar_studio', '_resources')"

    code = "from rebar_studio import assets; print(*(assets.manual_folder() / 'docs').resolve(True).parts[-4:])"
    output = subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, env=environment, encoding="ascii")
    assert output.strip() == "site rebar_studio _manual docs"
