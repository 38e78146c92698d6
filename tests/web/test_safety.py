"""What the file holds, and how the page behaves when something goes wrong."""

import html
import re
import shlex

import pytest
from browser import wait_until
from pictures import assert_alike

STILL = "paused&controls=off&time=0.7"
FLAGS = "--text V --terms 300"


def test_text_stays_text_and_no_path_is_kept(program, browser):
    words = "</script><!--<h1 id=x>a & b {{script}} $& \"'"
    name = "<img src=x onerror=alert(1)>&{{data}}"
    folder = program.folder / "private-folder"
    folder.mkdir()
    (folder / f"{name}.csv").write_text("0,0\n1,0\n0,1\n")
    page = program.page(f"{shlex.quote(str(folder / name) + '.csv')} --caption {shlex.quote(words)}")
    assert "private-folder" not in page.read_text()
    browser.open(page, "paused")
    assert browser["caption"].text == words
    assert browser.driver.title == name
    assert browser.run("return document.querySelectorAll('h1, img').length") == 1


def test_the_policy_forbids_the_network(letter, browser):
    browser.open(letter, "paused")
    assert (
        browser.run("return performance.getEntriesByType('resource').filter((e) => !/^(data|blob):/.test(e.name))")
        == []
    )
    assert browser.run("return fetch('data:,text').then(() => 'loaded', () => 'refused')") == "refused"
    assert "Content Security Policy" in "".join(browser.errors())


@pytest.mark.parametrize(
    "wrong",
    [
        "zoom=-3&terms=0&follow=maybe&center=1&span=x&joint=1.5&slide=9&theme=<b>&trail=&%&=&__proto__=1",
        "zoom=1e999&terms=2^^3",
    ],
)
def test_a_wrong_fragment_is_ignored(wrong, letter, browser, program):
    browser.open(letter, f"{wrong}&{STILL}")
    assert_alike(program.still(FLAGS, STILL), browser.picture())


def test_a_browser_without_webgl2_gets_a_still_and_a_sentence(letter, browser):
    browser.before_each_page("HTMLCanvasElement.prototype.getContext = () => null")
    browser.open(letter)
    assert "no WebGL2" in browser["notice"].text
    wait_until(browser["poster"].is_displayed)
    assert browser["poster"].get_property("naturalWidth") > 0
    assert not browser["controls"].is_displayed()


def test_a_lost_context_is_restored(letter, browser):
    browser.open(letter, STILL)
    before = browser.picture()
    browser.run("""
        const canvas = document.getElementById("picture");
        const losing = canvas.getContext("webgl2").getExtension("WEBGL_lose_context");
        canvas.addEventListener("webglcontextlost", () => setTimeout(() => losing.restoreContext()));
        losing.loseContext();
        return new Promise((done) => canvas.addEventListener("webglcontextrestored", () => done()));
    """)
    assert_alike(before, browser.picture())


def test_the_page_works_without_a_worker(letter, browser, program):
    browser.before_each_page("window.Worker = undefined")
    browser.open(letter, STILL)
    assert_alike(program.still(FLAGS, STILL), browser.picture())


def test_the_page_works_in_a_sandboxed_frame(letter, browser, program):
    page = html.escape(letter.read_text())
    frame = f'<iframe id="frame" sandbox="allow-scripts" width="460" height="320" srcdoc="{page}">'
    (program.folder / "host.html").write_text(f"<!DOCTYPE html><meta charset=utf-8>{frame}</iframe>")
    browser.open(program.folder / "host.html", waits=False)
    browser.driver.switch_to.frame(browser["frame"])
    wait_until(lambda: int(browser["time"].get_attribute("value")) > 0 and not browser["poster"].is_displayed())
    browser["play"].click()
    wait_until(lambda: browser["play"].get_attribute("aria-label") == "Play")


def test_a_page_is_small_and_a_large_one_says_how_to_halve_it(program):
    assert program.page("--terms 65536").stat().st_size < 2.5e6
    assert program.messages == ""
    large = program.page("--terms 1048576").stat().st_size
    assert large < 25e6
    halving = re.search(r"--terms \d+ would halve it", program.messages)[0].split()[1]
    assert program.page(f"--terms {halving}").stat().st_size == pytest.approx(large / 2, rel=0.03)


def test_the_export_says_what_it_leaves_out(program):
    program.page(
        "--preset heart --morph preset:square --inset --sound --layers trail,fill,spectrum --background transparent"
    )
    for part in ("morph", "inset", "sound", "fill", "spectrum", "opaque background"):
        assert re.search(f"a page .*{part}", program.messages)
    assert not program.render("--preset lorenz", "space.html", status=2).exists()
    assert "cannot show a curve in space" in program.messages
    program.render("--preset heart --size 64x48 --duration 0.2", "clip.mp4")
    program.render("clip.mp4", "video.html", status=2)
    assert "cannot show a video" in program.messages
