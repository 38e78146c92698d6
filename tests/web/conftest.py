"""Every test gets the same browser in a fresh state, and fails on any error in its console."""

import os
import shlex
import subprocess

import pytest
from browser import Browser
from PIL import Image

SIZE = (480, 340)


class Program:
    def __init__(self, folder):
        self.folder = folder
        self.pages = 0
        self.messages = ""

    def render(self, flags, name, status=0):
        command = [os.environ["EPICYCLES_PROGRAM"], "render", *shlex.split(flags), "-o", name]
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True)
        self.messages = done.stderr
        assert done.returncode == status, done.stderr
        return self.folder / name

    def page(self, flags):
        self.pages += 1
        return self.render(flags, f"page-{self.pages}.html")

    def still(self, flags, fragment):
        """The program's picture of what a fragment asks for."""
        more = [f"--{field}" for field in fragment.split("&") if field not in ("paused", "controls=off")]
        return Image.open(self.render(f"{flags} {' '.join(more)} --size {SIZE[0]}x{SIZE[1]}", "still.png")).convert(
            "RGB"
        )


@pytest.fixture
def program(tmp_path):
    return Program(tmp_path)


@pytest.fixture(scope="session")
def letter(tmp_path_factory):
    return Program(tmp_path_factory.mktemp("letter")).page("--text V --terms 300")


@pytest.fixture(scope="session")
def chromium():
    with Browser(*SIZE) as started:
        yield started


@pytest.fixture
def browser(chromium):
    chromium.reset()
    yield chromium
    assert chromium.errors() == []
