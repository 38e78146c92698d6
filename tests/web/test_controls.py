"""Real clicks, keys and touches."""

import math

import pytest
from browser import wait_until
from pictures import assert_alike, differing_share
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By

FLAGS = "--text V --terms 300"
REDUCED_MOTION = {"features": [{"name": "prefers-reduced-motion", "value": "reduce"}]}


def test_the_button_and_the_space_bar_play_and_pause(letter, browser):
    browser.open(letter)
    wait_until(lambda: int(browser["time"].get_attribute("value")) > 0)
    browser.press(" ")
    stopped = float(browser.address(lambda fields: "paused" in fields)["time"])
    assert browser["play"].accessible_name == "Play"
    browser["play"].click()
    assert float(browser.address(lambda fields: "paused" not in fields)["time"]) >= stopped
    wait_until(lambda: browser["play"].accessible_name == "Pause")


def test_the_sliders_and_the_arrow_keys_set_the_time_and_n(letter, browser):
    browser.open(letter, "paused&terms=5")
    browser.press(Keys.UP, Keys.UP, Keys.DOWN, Keys.RIGHT)
    fields = browser.address(lambda fields: "time" in fields)
    assert (fields["terms"], float(fields["time"])) == ("6", pytest.approx(0.25 / 20))
    browser["time"].click()
    browser.address(lambda fields: abs(float(fields["time"]) - 0.5) < 0.02)
    browser["terms"].send_keys(Keys.HOME, Keys.RIGHT)
    browser.address(lambda fields: fields["terms"] == "2")
    assert browser["circles"].text == "1 circle"


def test_the_address_opens_on_the_view_that_the_mouse_made(letter, browser, program):
    browser.open(letter, "paused&controls=off&time=0.8")
    ActionChains(browser.driver).drag_and_drop_by_offset(browser["picture"], 40, -25).perform()
    browser.command("Input.dispatchMouseEvent", {"type": "mouseWheel", "x": 300, "y": 120, "deltaX": 0, "deltaY": -240})
    fields = browser.address(lambda fields: float(fields.get("zoom", 1)) > 1.5)
    moved = browser.picture()
    assert_alike(program.still(FLAGS, f"time=0.8&zoom={fields['zoom']}&center={fields['center']}"), moved)
    browser.open(letter, browser.run("return location.hash")[1:])
    assert_alike(moved, browser.picture())


def test_follow_dive_and_reset(letter, browser):
    browser.command("Emulation.setEmulatedMedia", REDUCED_MOTION)
    browser.open(letter)
    assert browser["play"].accessible_name == "Play"
    browser["follow"].click()
    browser.address(lambda fields: fields.get("follow") == "")
    browser["dive"].click()
    assert float(browser.address(lambda fields: float(fields["zoom"]) > 1)["zoom"]) > 100
    assert browser["dive"].get_attribute("aria-pressed") == "true"
    assert browser["zoom"].text.endswith("×")
    browser.press("z")
    browser.address(lambda fields: float(fields["zoom"]) == 1)
    browser["reset"].click()
    browser.address(lambda fields: "follow" not in fields)
    browser.press(" ")
    browser.address(lambda fields: "paused" not in fields)

    browser.open(letter, "follow&zoom=1e6")
    browser["dive"].click()
    browser.address(lambda fields: "zoom" not in fields)


def test_a_drawing_stays_clear_of_the_controls_and_whole_on_a_phone(program, browser):
    browser.open(program.page("--preset square --layers trail --fade 0 --time 1"), "paused")
    above = browser.picture().crop((0, 0, 480, browser["controls"].rect["y"])).convert("L").point(lambda v: v > 100)
    assert above.getbbox()[3] < above.height - 10
    browser.set_screen(300, 600, phone=True)
    browser.open(program.page("--preset heart --layers trail --fade 0 --time 1 --span 36"), "paused&controls=off")
    assert browser.picture().convert("L").point(lambda v: v > 100).getbbox()[1] > 150


def test_following_glides_and_then_rests(letter, browser, program):
    browser.open(letter, "paused&controls=off&time=0.5")
    browser.press("f")
    browser.address(lambda fields: "follow" in fields)
    assert_alike(program.still(FLAGS, "time=0.5&follow"), browser.picture())


def test_full_screen(letter, browser):
    browser.open(letter, "paused")
    browser["full-screen"].click()
    wait_until(lambda: browser.run("return document.fullscreenElement !== null"))
    browser["full-screen"].click()
    wait_until(lambda: browser.run("return document.fullscreenElement === null"))


def test_the_controls_fit_a_phone_and_have_names(program, browser):
    browser.set_screen(320, 568, density=2, phone=True)
    for name in ("a", "b"):
        program.render("--preset butterfly --terms 3000", f"{name}.json")
    browser.open(program.page("a.json b.json"), "paused")
    controls = browser["controls"].find_elements(By.CSS_SELECTOR, "button, input")
    assert len(controls) == 10
    for control in controls:
        box = control.rect
        assert control.accessible_name
        assert box["x"] >= 0 and box["x"] + box["width"] <= 320 and box["y"] + box["height"] <= 568
        assert min(box["width"], box["height"]) >= 44, control.accessible_name


def test_a_pinch_zooms_and_a_finger_pans(letter, browser):
    browser.set_screen(360, 640, phone=True)
    browser.open(letter, "paused&time=0.5")
    browser.touch([(150 - 10 * step, 250) for step in range(7)], [(210 + 10 * step, 250) for step in range(7)])
    pinched = browser.address(lambda fields: "zoom" in fields)
    assert float(pinched["zoom"]) == pytest.approx(3)
    browser.touch([(100 + 20 * step, 200) for step in range(5)])
    panned = browser.address(lambda fields: fields["center"] != pinched["center"])
    assert panned["zoom"] == pinched["zoom"]
    assert float(panned["center"].split(",")[0]) < float(pinched["center"].split(",")[0])


def test_a_finger_draws_a_shape_and_its_circles_redraw_it(letter, browser):
    browser.set_screen(360, 640, phone=True)
    browser.command("Emulation.setEmulatedMedia", REDUCED_MOTION)
    browser.open(letter)
    before = browser.picture()
    browser.tap("draw")
    wait_until(lambda: "Draw a shape" in browser["notice"].text)
    oval = [
        (180 + 140 * math.cos(step * math.tau / 24), 200 + 80 * math.sin(step * math.tau / 24)) for step in range(25)
    ]
    browser.touch(oval)
    wait_until(lambda: browser["circles"].text == "40 circles")
    drawn = browser.picture()
    for x, y in oval[3:]:
        assert drawn.crop((x - 3, y - 3, x + 3, y + 3)).getextrema()[0][1] > 60
    browser.tap("reset")
    wait_until(lambda: browser["circles"].text == "299 circles")
    assert differing_share(before, browser.picture()) < 0.05


def test_a_show_becomes_slides(program, browser):
    program.render("--preset heart --duration 0.3", "one.json")
    program.render("--preset lorenz", "two.json")
    program.render("--preset square --theme paper --time 0.7", "three.json")
    page = program.page("one.json two.json three.json --at-end next")
    assert "slide 2 is left out: a page cannot show a curve in space" in program.messages
    browser.open(page, "paused&controls=off&slide=2")
    assert_alike(program.still("three.json", "paused"), browser.picture())
    browser.open(page, "paused&slide=2")
    browser["previous"].click()
    # The first slide plays, and goes on by itself.
    wait_until(lambda: browser["slide-number"].text == "2 / 2" and browser["play"].accessible_name == "Pause")
    assert not browser["next"].is_enabled()
