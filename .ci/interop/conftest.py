"""Fixtures for the tests that open the product's files in other people's tools."""

import csv
import os
import shutil
import subprocess

import pytest
from selenium import webdriver

LABELS = [
    "</script><img src=x onerror=alert(1)>",
    'say "hi" & <b>go</b>',
    "back\\slash \\N\\",
    "=1+1",
    "two\nlines",
    "Zürich ]]> <!--",
]
POINTS = [(0, 0), (100, 8), (45, 30), (20, 70), (90, 75), (60, 100)]


@pytest.fixture
def spanner4(tmp_path):
    """Runs the command in a folder that holds `points.csv`, and returns what it prints."""
    with open(tmp_path / "points.csv", "w", newline="", encoding="utf-8") as file:
        rows = [(label, *point) for label, point in zip(LABELS, POINTS, strict=True)]
        csv.writer(file).writerows([("name", "x", "y"), *rows])

    def run(*words):
        command = [os.environ["SPANNER4"], *words]
        return subprocess.run(command, cwd=tmp_path, check=True, stdout=subprocess.PIPE, text=True).stdout

    return run


@pytest.fixture(scope="session")
def browser():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in [
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--window-size=1300,900",
    ]:
        options.add_argument(flag)
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver"))) as driver:
        yield driver
