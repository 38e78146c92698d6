"""Times a frame of manim at 1920x1080, for docs/python.md. Run it where the package and manim are installed."""

import time
from collections.abc import Callable

import epicycles
import manim
import numpy as np
from epicycles.manim import Epicycles, VectorEpicycles


class UsualWay(manim.VGroup):
    """Circles and arrows that an updater moves, as most scenes about Fourier series have them."""

    def __init__(self, series: epicycles.Series) -> None:
        super().__init__()
        self.time = manim.ValueTracker(0)
        coefficients = 3 * series.coefficients[1:] / abs(series.coefficients[1:]).sum()
        frequencies = series.frequencies[1:]

        def draw() -> manim.VGroup:
            joints = np.cumsum([0, *(coefficients * np.exp(2j * np.pi * frequencies * self.time.get_value()))])
            points = [manim.complex_to_R3(joint) for joint in joints]
            arrows = [manim.Arrow(start, end, buff=0) for start, end in zip(points, points[1:], strict=False)]
            circles = [manim.Circle(abs(step)).move_to(at) for step, at in zip(coefficients, points, strict=False)]
            return manim.VGroup(*circles, *arrows)

        self.add(manim.always_redraw(draw))


def seconds_for_each_frame(make: Callable[[], manim.Mobject], frames: int) -> float:
    seconds = []

    class Timed(manim.Scene):
        def construct(self) -> None:
            drawing = make()
            self.add(drawing)
            self.play(drawing.time.animate.set_value(0.5), run_time=1 / manim.config.frame_rate)
            start = time.perf_counter()
            self.play(drawing.time.animate.set_value(0.6), run_time=frames / manim.config.frame_rate)
            seconds.append(time.perf_counter() - start)

    with manim.tempconfig({"dry_run": True, "disable_caching": True, "progress_bar": "none", "verbosity": "ERROR"}):
        Timed().render()
    return seconds[0] / frames


if __name__ == "__main__":
    scene = epicycles.Scene.preset("butterfly")
    cases = {
        "manim's own circles and arrows, 1,000 terms": (lambda: UsualWay(scene.replace(terms=1000).series()), 4),
        "`VectorEpicycles`, 50 terms": (lambda: VectorEpicycles(scene, terms=50), 30),
        "`Epicycles`, 1,000 terms": (lambda: Epicycles(scene, terms=1000), 60),
        "`Epicycles`, 2^20 terms": (lambda: Epicycles(scene, terms=2**20), 60),
    }
    for name, (make, frames) in cases.items():
        print(f"| {name} | {seconds_for_each_frame(make, frames):.3f} s |")
