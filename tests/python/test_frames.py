"""Frames and files are the program's own."""

import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from epicycles import EpicyclesWarning, Scene

SCENE = Scene.preset("butterfly", terms=500, size=(96, 64), duration=0.1, background="transparent")
FLAGS = ("--preset=butterfly", "--terms=500", "--size=96x64", "--duration=0.1", "--background=transparent")


def test_a_frame_has_the_programs_bytes(program):
    frame = SCENE.frame(0.4)
    assert (frame.shape, frame.dtype, frame.flags.owndata) == ((64, 96, 4), np.uint8, True)
    assert frame.tobytes() == program("render", *FLAGS, "--time=0.4", "--frames=0:1", "-o", "-")
    assert np.array_equal(SCENE.frame(time=0.4), frame)
    assert SCENE.frame(0.4, size=(8, 6)).shape == (6, 8, 4)


def test_frames_are_those_of_a_recording(program):
    frames = list(SCENE.frames())
    assert len(frames) == 6
    assert np.stack(frames).tobytes() == program("render", *FLAGS, "-o", "-")


def test_frames_at_given_times_may_be_mixed_with_other_calls():
    times = [0.9, 0.1, 1.5]
    for time, first, second in zip(times, SCENE.frames(times), SCENE.frames(iter(times)), strict=True):
        assert np.array_equal(first, SCENE.frame(time))
        assert np.array_equal(first, second)
    assert list(SCENE.frames([])) == []
    with pytest.raises(ValueError, match="time"):
        next(SCENE.frames([0, np.nan]))
    with pytest.raises(TypeError, match="one time"):
        SCENE.frame([0, 1])


@pytest.mark.parametrize(
    "scene",
    [
        Scene.preset("heart"),
        Scene.preset("heart", joint=2, zoom=1.2),
        Scene.preset("heart", dive=30),
        Scene.preset("lorenz", orbit=True),
    ],
)
def test_the_tip_is_where_the_frame_shows_it(scene):
    scene = scene.replace(size=(160, 120), layers=["tip"], background="black")
    light = scene.frame(0.3)[..., 0] ** 2.0
    rows, columns = np.mgrid[:120, :160] + 0.5
    seen = ((columns + 1j * rows) * light).sum() / light.sum()
    assert scene.tip_in_frame(0.3) == pytest.approx(seen, abs=0.3)
    assert scene.joints_in_frame(0.3)[-1] == pytest.approx(seen, abs=0.3)


def test_files_are_written_by_their_extension():
    scene = SCENE.replace(background=None)
    for name, mark in (("a.png", b"PNG"), ("a.svg", b"<svg"), ("a.mp4", b"ftyp"), ("a.html", b"<canvas")):
        scene.write(Path(name))
        assert mark in Path(name).read_bytes()
    scene.write_points("a.gcode")
    assert "G1" in Path("a.gcode").read_text()
    with pytest.raises(ValueError, match="must end in"):
        scene.write("a.xyz")
    with pytest.raises(ValueError, match="write makes pictures"):
        scene.save("a.png")
    assert Path("a.png").read_bytes().startswith(b"\x89PNG")
    with pytest.raises(OSError, match="absent"):
        scene.write("absent/a.png")


def test_a_warning_names_the_callers_line():
    with pytest.warns(EpicyclesWarning, match="no transparency") as caught:
        SCENE.write("a.mp4")
    assert caught[0].filename == __file__


def test_the_package_runs_as_the_program():
    done = subprocess.run([sys.executable, "-m", "epicycles", "terms", "--terms", "0"], capture_output=True, text=True)
    assert done.returncode == 2
    assert "--terms" in done.stderr
