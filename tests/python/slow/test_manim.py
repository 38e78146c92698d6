"""Real manim scenes. The last frame of each is kept in $EPICYCLES_PICTURES, to be looked at."""

import os
import re
from pathlib import Path

import epicycles
import manim
import numpy as np
import pytest
from epicycles.manim import Epicycles, VectorEpicycles
from PIL import Image

WIDTH, HEIGHT = 854, 480


@pytest.fixture(autouse=True)
def small_frames():
    settings = {
        "pixel_width": WIDTH,
        "pixel_height": HEIGHT,
        "frame_rate": 8,
        "progress_bar": "none",
        "verbosity": "ERROR",
    }
    with manim.tempconfig(settings):
        yield


def frames_of(name, construct):
    frames = []
    scene = type(name, (manim.Scene,), {"construct": construct})()
    add_frame = scene.renderer.add_frame

    def keep_frame(frame, *more, **named):
        frames.append(np.array(frame[..., :3], dtype=int))
        add_frame(frame, *more, **named)

    scene.renderer.add_frame = keep_frame
    scene.render()
    Image.fromarray(frames[-1].astype(np.uint8)).save(Path(os.environ.get("EPICYCLES_PICTURES", ".")) / f"{name}.png")
    return frames


def pixel_of(point):
    unit = HEIGHT / manim.config.frame_height
    return complex(WIDTH / 2 + point[0] * unit, HEIGHT / 2 - point[1] * unit)


def test_the_tip_is_where_manim_shows_it_after_any_move():
    drawing = Epicycles(epicycles.Scene.preset("heart"), height=5, layers=["tip"])

    def construct(scene):
        scene.add(drawing)
        scene.play(drawing.animate.scale(0.8).rotate(0.5).shift(2 * manim.LEFT), drawing.time.animate.set_value(0.3))
        scene.wait(0.25)

    light = frames_of("Tip", construct)[-1][..., 0] ** 2.0
    rows, columns = np.mgrid[:HEIGHT, :WIDTH] + 0.5
    assert ((columns + 1j * rows) * light).sum() / light.sum() == pytest.approx(pixel_of(drawing.get_tip()), abs=1.5)
    assert np.allclose(drawing.get_joints()[-1], drawing.get_tip())


def test_it_fades_over_what_lies_behind_and_obeys_each_tracker():
    def construct(scene):
        drawing = Epicycles(epicycles.Scene.preset("butterfly"), terms=2**20, time=0.5)
        scene.add(manim.Square(20, fill_color="#102030", fill_opacity=1))
        scene.play(manim.FadeIn(drawing))
        for tracker, value in ((drawing.time, 0.9), (drawing.terms, 50), (drawing.zoom, 2)):
            scene.play(tracker.animate.set_value(value), run_time=0.5, rate_func=manim.linear)
        scene.play(manim.FadeOut(drawing))
        scene.wait(0.25)

    frames = frames_of("Trackers", construct)
    drawn = [abs(frame - (16, 32, 48)).sum() for frame in frames]
    assert drawn[0] == drawn[-1] == 0
    assert drawn[:8] == sorted(drawn[:8])
    assert all(tuple(frame[0, 0]) == (16, 32, 48) for frame in frames[:16])
    assert all((frames[index] != frames[index + 1]).any() for index in range(8, 19))


def test_manims_own_circles_and_arrows_follow_the_terms():
    chain = VectorEpicycles(epicycles.Scene.from_terms([1, -3], [3, 1]), size=4)

    def construct(scene):
        scene.add(chain)
        scene.play(chain.animate.shift(manim.RIGHT).scale(1.5), run_time=0.25)
        scene.play(chain.time.animate.set_value(0.875))
        scene.wait(0.25)

    frames = frames_of("Vectors", construct)
    centre, joint, tip = chain.get_joints()
    assert [circle.width / 2 for circle in chain.circles] == pytest.approx([2.25, 0.75], rel=1e-3)
    assert np.allclose(joint - centre, 2.25 * np.array([1, -1, 0]) / np.sqrt(2), atol=1e-3)
    assert np.allclose(chain.arrows[1].get_end(), tip)
    assert (frames[4] != frames[6]).any()


def test_manims_own_shapes_are_sources():
    for source in (manim.Circle(2).shift(manim.RIGHT), manim.Circle(2).shift(manim.RIGHT).get_anchors()):
        series = Epicycles(np.array(source) if isinstance(source, list) else source).scene.series()
        assert not series.in_space
        assert abs(series.coefficients[:2]) == pytest.approx([1, 2], abs=0.11)


def test_another_curve_is_not_taken_from_manims_cache():
    def drawing_of(name):
        return lambda scene: scene.play(manim.FadeIn(Epicycles(epicycles.Scene.preset(name), terms=5)), run_time=0.25)

    assert frames_of("Cached", drawing_of("heart"))
    assert frames_of("Cached", drawing_of("square"))[-1].any()


def test_the_manuals_example_renders():
    Path("drawing.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg"><path d="M0 0h9l-4 7z"/></svg>')
    blocks = re.findall(r"```python\n(.*?)```", (Path(__file__).parents[3] / "docs/python.md").read_text(), re.S)
    names = {}
    exec(next(block for block in blocks if "manim" in block), names)
    assert len(frames_of("Manual", names["Drawing"].construct)) > 20
