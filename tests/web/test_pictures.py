"""The page shows what `render` shows."""

import json

import pytest
from pictures import assert_alike, differing_share

STILL = "paused&controls=off&"

SCENES = {
    "a drawing": (
        "--preset butterfly --terms 8192",
        [
            "time=0.7",
            "time=0.3&terms=12",
            "time=1.4&theme=paper",
            "time=0.37&follow&zoom=1e4",
            "time=0.6&joint=40&zoom=30",
        ],
    ),
    "a zoom of a billion": ("--formula 'abs(t)^5; sin(t)^3' --terms 4096", ["time=0.3712345&follow&zoom=1e9"]),
    "giant circles": ("--preset heart", ["time=0.2&follow&zoom=1e9", "time=0.9&center=2,-3&span=12&trail=0.5&fade=2"]),
    "split chains": ("--text 'Oh!' --split --theme paper --show-travel", ["time=0.8"]),
    "a wave": ("--formula 'sign(sin(t))' --terms 9 --trail 2", ["time=1.6", "time=0.4&terms=3"]),
    "a jump": (
        "--formula 't; sin(3*t)' --terms 30 --smoothing fejer --background '#468'",
        ["time=1.1", "time=1.1&terms=9"],
    ),
    "a dive": ("--preset square --terms 2000 --dive 1e4 --caption none", ["time=0.25", "time=0.4"]),
    "a rise and a held ending": ("--preset butterfly --rise --ending hold --caption none", ["time=0.3", "time=0.99"]),
    "a photograph": ("--preset still-life --detail 4000", ["time=0.7", "time=0.7&follow&zoom=20"]),
    "sparse frequencies": ("sparse.csv", ["time=0.6", "time=0.6&follow&zoom=1e5"]),
    "dots, far from the origin": ("far.csv --samples input", ["time=0.8"]),
}


@pytest.mark.parametrize("name", SCENES)
def test_a_page_shows_what_render_does(name, program, browser):
    terms = "".join(f"{(-7) ** power},{0.2**power},{power},#ff8040\n" for power in range(11))
    (program.folder / "sparse.csv").write_text("frequency,radius,phase,colour\n" + terms)
    (program.folder / "far.csv").write_text("x,y\n1e9,5e9\n1.000004e9,5e9\n1.000003e9,5.000003e9\n1e9,5.000002e9\n")
    flags, fragments = SCENES[name]
    page = program.page(flags)
    for fragment in fragments:
        browser.open(page, STILL + fragment)
        assert differing_share(program.still(flags, fragment), browser.picture()) < 0.02, fragment


def test_the_comparison_notices_half_a_pixel(program):
    flags = "--preset heart --time 0.9 --span 34"
    assert differing_share(program.still(flags, "center=0,0"), program.still(flags, "center=0.05,0.05")) > 0.1


def test_keyframes_move_the_camera_and_fade_the_layers(program, browser):
    keyframes = [
        {"at": 0, "x": 0, "y": 0, "zoom": 1, "circles-opacity": 1},
        {"at": 10, "x": 9, "y": 4, "zoom": 3, "circles-opacity": 0.2},
    ]
    scene = json.loads(program.render("--preset heart", "scene.json").read_text())
    (program.folder / "scene.json").write_text(json.dumps(scene | {"keyframes": keyframes}))
    browser.open(program.page("scene.json"), STILL + "time=0.3333")
    assert_alike(program.still("scene.json", "time=0.3333"), browser.picture())


def test_a_growing_photograph_keeps_its_sums_right(program, browser):
    flags = "--preset still-life --detail 4000"
    browser.open(program.page(flags), STILL + "time=0.3")
    browser.run(f"location.hash = '{STILL}time=0.6'")
    browser.run("return new Promise((done) => setTimeout(done, 100))")
    assert_alike(program.still(flags, "time=0.6"), browser.picture())


def test_a_caption_has_its_fields_filled_in(program, browser):
    page = program.page("--terms 1500 --caption '{circles}/{terms} at {time}, {zoom}x, {error}'")
    browser.open(page, STILL + "time=0.25&zoom=12345&terms=1235")
    assert browser["caption"].text.startswith("1,234 circles/1,235 at 0.250, 12,300x, 0.1")
