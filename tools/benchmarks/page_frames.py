"""Times the web page's script in Chromium, for docs/web.md.

usage: /usr/bin/python3 tools/benchmarks/page_frames.py PROGRAM
"""

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "tests" / "web"))
from browser import Browser  # noqa: E402

FRAMES = 40
# With no GPU, drawing would take the processor from the script. So the draws are dropped, but not the uploads.
TIMER = """
window.frameTimes = [];
const request = window.requestAnimationFrame;
window.requestAnimationFrame = (draw) => request((now) => {
    const start = performance.now();
    draw(now);
    frameTimes.push(performance.now() - start);
    if (document.getElementById("poster").hidden && !window.firstPicture) window.firstPicture = performance.now();
});
WebGL2RenderingContext.prototype.drawElementsInstanced = () => {};
"""


def median_milliseconds(browser: Browser, page: Path, zoom: float) -> float:
    browser.open(page, f"time=0.37&follow&zoom={zoom}", waits=False)
    while browser.run("return frameTimes.length") < 2 * FRAMES:
        time.sleep(0.5)
    return statistics.median(browser.run("return frameTimes")[FRAMES:])


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, Browser(1920, 1080) as browser:
        browser.before_each_page(TIMER)
        for power in (16, 20):
            page = Path(folder) / "page.html"
            subprocess.run([sys.argv[1], "render", "--terms", str(2**power), "-o", page], check=True)
            times = {1: median_milliseconds(browser, page, 1)}
            first_picture = browser.run("return firstPicture") / 1000
            times |= {exponent: median_milliseconds(browser, page, 10**exponent) for exponent in range(2, 10)}
            print(f"2^{power} terms: {page.stat().st_size / 1e6:.1f} MB, first picture after {first_picture:.1f} s")
            print("   ", ", ".join(f"{'1' if at == 1 else f'1e{at}'}: {spent:.1f} ms" for at, spent in times.items()))


if __name__ == "__main__":
    main()
