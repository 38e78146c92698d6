"""The wheel in a Debian that has only Python. tools/test-distro runs this there."""

import ctypes.util
import shutil
import subprocess
import sys
from pathlib import Path

import epicycles
import pytest

SCRIPTS = Path(sys.executable).parent


def test_the_system_is_bare():
    assert not any(map(ctypes.util.find_library, ("vulkan", "X11", "glib-2.0", "fontconfig")))
    assert not shutil.which("ffmpeg")


@pytest.mark.filterwarnings("error")
def test_coefficients_and_text_need_nothing():
    assert len(epicycles.Scene.text("Hi", terms=2**20).series()) == 2**20


def test_frames_are_drawn_by_swiftshader_which_is_said_once():
    with pytest.warns(epicycles.EpicyclesWarning, match="SwiftShader") as caught:
        frames = [epicycles.Scene.preset(name, size=(64, 48), caption="Hi").frame(0.9) for name in ("heart", "square")]
    assert len(caught) == 1
    assert all(frame[..., 0].max() > 200 for frame in frames)


def test_the_rebuilt_readers_work(tmp_path):
    svg = '<?xml version="1.0" encoding="windows-1252"?><svg><title>é€</title><circle r="5"/></svg>'
    (tmp_path / "a.svg").write_bytes(svg.encode("cp1252"))
    assert abs(epicycles.Scene(tmp_path / "a.svg").series().coefficients[1]) == pytest.approx(5)


def test_the_command_works(tmp_path):
    command = [SCRIPTS / "epicycles", "render", "--text", "Hi", "--size", "64x48", "-o", tmp_path / "a.png"]
    done = subprocess.run(command, capture_output=True, text=True, check=True, env={"PATH": "/usr/bin"})
    assert len(done.stderr.splitlines()) == 1
    assert "SwiftShader" in done.stderr
    assert (tmp_path / "a.png").stat().st_size > 100


def test_videos_use_the_ffmpeg_of_imageio(tmp_path):
    scene = epicycles.Scene.preset("heart", size=(64, 48), duration=0.2)
    with pytest.raises(RuntimeError, match="pip install imageio-ffmpeg"):
        scene.write(tmp_path / "a.mp4")
    subprocess.run([SCRIPTS / "pip", "install", "--no-index", "--find-links", ".", "imageio-ffmpeg"], check=True)
    scene.write(tmp_path / "a.mp4")
    assert epicycles.Scene(tmp_path / "a.mp4", size=(64, 48)).frame().shape == (48, 64, 4)


def test_it_carries_its_notices_and_no_library_under_the_gpl():
    package = Path(epicycles.__file__).parent
    assert all((package / "licences" / name).stat().st_size > 0 for name in ("README.txt", "tiff.txt", "nanobind.txt"))
    assert not [path for path in package.rglob("*.so*") if "jbig" in path.name or "fftw" in path.name]
