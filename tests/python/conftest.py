import os
import subprocess
import sys
import textwrap

import pytest


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def program():
    """Runs the program, and returns what it wrote."""
    return lambda *words: (
        subprocess.run([os.environ["EPICYCLES_PROGRAM"], *words], check=True, capture_output=True).stdout
    )


@pytest.fixture
def run_python():
    """Runs a script in a new interpreter, which must end well."""

    def run(script, **variables):
        command = [sys.executable, "-c", "import epicycles\n" + textwrap.dedent(script)]
        done = subprocess.run(command, capture_output=True, text=True, timeout=300, env=os.environ | variables)
        assert done.returncode == 0, done.stderr
        return done

    return run
