"""Times a frame in Python and in `epicycles render`, for docs/python.md. Run it where the package is installed."""

import subprocess
import sys
import time
from collections.abc import Callable

import epicycles

ROUNDS = 3
SHORT, LONG = 30, 330
FRAMES_IN_PERIOD = 1200
START = 0.5


def seconds_for_each_frame(draw: Callable[[int], object]) -> float:
    """The difference between a long run and a short one leaves out the time to start."""

    def best_seconds(frames: int) -> float:
        times = []
        for _ in range(ROUNDS):
            start = time.perf_counter()
            draw(frames)
            times.append(time.perf_counter() - start)
        return min(times)

    return (best_seconds(LONG) - best_seconds(SHORT)) / (LONG - SHORT)


def measure(terms: int) -> None:
    scene = epicycles.Scene.preset("butterfly", terms=terms, time=START)
    command = [sys.executable, "-m", "epicycles", "render", "--terms", str(terms), "--time", str(START), "-o", "-"]

    def render(frames: int) -> None:
        subprocess.run([*command, "--frames", f"0:{frames}"], stdout=subprocess.DEVNULL, check=True)

    def iterate(frames: int) -> None:
        for _ in zip(range(frames), scene.frames(), strict=False):
            pass

    def call(frames: int) -> None:
        for frame in range(frames):
            scene.frame(START + frame / FRAMES_IN_PERIOD)

    costs = [seconds_for_each_frame(draw) for draw in (render, iterate, call)]
    print(f"| {terms:,} | " + " | ".join(f"{1000 * cost:.1f} ms ({cost / costs[0]:.2f})" for cost in costs) + " |")


if __name__ == "__main__":
    print("| terms | `render -o -` | `frames()` | `frame()` |\n| --- | --- | --- | --- |")
    for power in (14, 20):
        measure(2**power)
