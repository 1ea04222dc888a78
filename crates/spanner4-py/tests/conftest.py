"""The samples, and the command that the package installs."""

import shutil
import subprocess
import sysconfig
from pathlib import Path

import geopandas
import matplotlib
import pytest

matplotlib.use("agg")
SAMPLES = Path(__file__).parents[3] / "docs" / "samples"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    shutil.copytree(SAMPLES, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def command():
    def run(line, status=0):
        program = shutil.which("spanner4", path=sysconfig.get_path("scripts"))
        done = subprocess.run([program, *line.split()], capture_output=True, text=True, check=False)
        assert done.returncode == status, done.stderr
        return done.stdout

    return run


@pytest.fixture
def towns():
    """Five towns round the western half of a lake, in degrees."""
    places = geopandas.points_from_xy([8.0, 8.4, 8.4, 8.0, 7.8], [47.0, 47.0, 47.3, 47.3, 47.15])
    return geopandas.GeoDataFrame(geometry=places, index=["a", "b", "c", "d", "e"], crs=4326)
