"""Every kind of source gives the series that it should."""

import cmath
import math
import pickle
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from epicycles import Scene

POINTS = np.random.default_rng(0).integers(0, 100, (23, 2))
COMPLEX = POINTS @ [1, 1j]


def coefficient(scene, frequency):
    series = scene.series()
    return series.coefficients[series.frequencies == frequency][0]


@pytest.mark.parametrize(
    "points",
    [
        COMPLEX,
        COMPLEX.tolist(),
        COMPLEX.astype(np.complex64),
        COMPLEX[:, None],
        np.repeat(COMPLEX, 2)[::2],
        COMPLEX[::-1].copy()[::-1],
        POINTS,
        POINTS.tolist(),
        [tuple(map(Fraction, point)) for point in POINTS.tolist()],
        POINTS[:, None, :],
        [POINTS[:, None, :]],
        [POINTS],
        np.asfortranarray(POINTS),
        np.ma.array(POINTS),
        *(POINTS.astype(dtype) for dtype in ("u1", "f2", ">f8", ">i4", np.longdouble)),
    ],
)
def test_points_of_any_layout_give_numpys_coefficients(points):
    series = Scene(points, samples="input").series()
    assert np.allclose(series.coefficients, np.fft.fft(COMPLEX)[series.frequencies] / 23)
    assert np.allclose(series(np.arange(23) / 23), COMPLEX)


def test_a_scene_keeps_its_own_copy_of_the_points():
    points = COMPLEX.copy()
    scene = Scene(points, samples="input")
    points[:] = 0
    assert np.isclose(scene.series()(0), COMPLEX[0])


def test_a_series_has_points_and_joints_in_the_shape_of_its_times():
    series = Scene.from_terms([0, 2, -1], [1, 0.5j, 3]).series()
    assert series.frequencies.tolist() == [0, 2, -1]
    assert series(0.25) == pytest.approx(1 - 3.5j)
    assert series([[0, 0.25, 1]]).shape == (1, 3)
    assert np.allclose(series.joints(0.25), [1, 1 - 0.5j, 1 - 3.5j])
    assert not series.coefficients.flags.writeable
    assert np.array_equal(Scene(series).series().coefficients, series.coefficients)


def test_a_curve_in_space():
    points = np.random.default_rng(1).random((9, 3))
    series = Scene(points, samples="input").series()
    times = np.arange(9) / 9
    assert series.in_space
    assert np.allclose(series(times), points)
    assert np.allclose((np.exp(2j * np.pi * np.outer(times, series.frequencies)) @ series.coefficients).real, points)
    assert np.allclose(series.joints(times[4])[-1], points[4])
    assert np.allclose(Scene(series).series()(times), points)


def test_strokes_become_one_chain_or_one_each():
    ring = np.exp(2j * np.pi * np.arange(65) / 64)
    strokes = [ring, np.c_[ring.real + 5, ring.imag][::2]]
    assert len(Scene(strokes).series().chains) == 1
    centres = sorted(chain.coefficients[0].real for chain in Scene.strokes(iter(strokes), split=True).series().chains)
    assert centres == pytest.approx([0, 5], abs=1e-3)


@pytest.mark.parametrize(
    "function",
    [
        lambda t: np.exp(1j * t) + 0.25 * np.exp(-3j * t),
        lambda t: cmath.exp(1j * t) + 0.25 * cmath.exp(-3j * t),
        lambda t: (np.cos(t) + 0.25 * np.cos(3 * t), np.sin(t) - 0.25 * np.sin(3 * t)),
        lambda t: np.array([np.cos(t) + 0.25 * np.cos(3 * t), np.sin(t) - 0.25 * np.sin(3 * t)]),
        lambda t: [math.cos(t) + 0.25 * math.cos(3 * t), math.sin(t) - 0.25 * math.sin(3 * t)],
    ],
)
def test_a_function_keeps_its_own_timing(function):
    scene = Scene(function, range=(0, 2 * math.pi), terms=3)
    assert scene.series().frequencies.tolist() == [0, 1, -3]
    assert np.allclose(scene.series().coefficients, [0, 1, 0.25])
    assert coefficient(scene.replace(range=None), 1) == pytest.approx(-1)
    assert len(scene.replace(terms=20_000).series()) == 20_000


def test_real_values_are_a_function_of_time():
    for source in (lambda t: 1 if t > 0 else -1, np.sign(np.linspace(-1, 1, 4096))):
        series = Scene(source, terms=4).series()
        assert abs(series.coefficients[1::2]) == pytest.approx([4 / math.pi, 4 / (3 * math.pi)], rel=1e-2)


@pytest.mark.filterwarnings("ignore:your picture")
def test_a_picture_of_any_type_is_traced():
    rows, columns = np.mgrid[:80, :120]
    light = np.hypot(rows - 30, columns - 70) > 20
    rgb = np.dstack([light] * 3)
    scenes = [Scene.picture(light), Scene.picture(light * 255), Scene.picture(rgb * 1.0), Scene(rgb * np.uint8(255))]
    scenes += [Scene.picture(light * np.uint16(65535)), Scene(np.dstack([0 * rgb, ~light]).astype("f4"))]
    for scene in scenes:
        centre, circle = scene.series().coefficients[:2]
        assert (centre, abs(circle)) == (pytest.approx(70.5 - 30.5j, abs=0.3), pytest.approx(20, abs=0.5))


def test_files_text_formulas_and_presets_are_the_programs(program):
    Path("é.csv").write_text("0,0\n4,0\n0,3\n")
    cases = [
        (Scene("é.csv"), ["é.csv"]),
        (Scene(Path("é.csv")), ["é.csv"]),
        (Scene.text("Hi"), ["--text", "Hi"]),
        (Scene.formula("cos(t)^3; sin(t)^3"), ["--formula", "cos(t)^3; sin(t)^3"]),
        (
            Scene.preset("heart", add=Scene.preset("square"), weights=(1, 2)),
            ["--preset=heart", "--add=preset:square", "--weights=1,2"],
        ),
    ]
    for scene, words in cases:
        scene.replace(terms=5).write_terms("terms.csv")
        assert Path("terms.csv").read_bytes() == program("terms", *words, "--terms", "5")


def test_a_scene_survives_pickling_and_saving():
    scene = Scene(COMPLEX, samples="input", terms=7, size=(30, 20))
    scene.save("scene.json")
    for copy in (pickle.loads(pickle.dumps(scene)), Scene("scene.json")):
        assert copy.size == (30, 20)
        assert np.array_equal(copy.series().coefficients, scene.series().coefficients)
    with pytest.raises(OSError, match="this is the input"):
        Scene("scene.json").write("scene.json")


@pytest.mark.parametrize(
    ("make", "error", "message"),
    [
        (lambda: Scene([0, np.nan, 1j]), ValueError, "finite"),
        (lambda: Scene(np.ma.masked_greater(POINTS, 90)), ValueError, "finite"),
        (lambda: Scene([]), ValueError, "no points"),
        (lambda: Scene(POINTS.T), ValueError, "transpose"),
        (lambda: Scene(np.zeros((5, 7))), ValueError, "Scene.picture"),
        (lambda: Scene(np.ones((5, 7, 3))), ValueError, "Scene.picture or Scene.strokes"),
        (lambda: Scene([POINTS, np.ones((4, 3))]), ValueError, "others in space"),
        (lambda: Scene(None), TypeError, "a source must be"),
        (lambda: Scene([["1", "2"], ["3", "4"]]), TypeError, "a source must be"),
        (lambda: Scene("absent.svg"), FileNotFoundError, "absent.svg"),
        (lambda: Scene(b"\xff.svg"), FileNotFoundError, ".svg"),
        (lambda: Scene("a\0.svg"), ValueError, "null"),
        (lambda: Scene.formula("cos(t; 1"), ValueError, "formula"),
        (lambda: Scene.preset("haert"), ValueError, "haert"),
        (lambda: Scene.text(5), TypeError, "string"),
        (lambda: Scene.from_terms([0.5], [1]), ValueError, "whole numbers"),
        (lambda: Scene.from_terms([1, 2], [1]), ValueError, "one coefficient for each"),
        (lambda: Scene.picture(np.zeros((0, 4))), ValueError, "shape"),
        (lambda: Scene(lambda t: np.where(t == 0, np.inf, t)), ValueError, "not finite at t = 0;"),
        (lambda: Scene("heart"), FileNotFoundError, "Scene.preset"),
        (lambda: Scene(lambda t: 1 / 0), ZeroDivisionError, "division"),
    ],
)
def test_a_bad_source_is_refused_with_the_reason(make, error, message):
    with pytest.raises(error, match=message):
        make().series()
