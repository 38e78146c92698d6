"""Settings have Python's types, and come from the library's one table."""

import inspect
import typing
from pathlib import Path

import epicycles
import numpy as np
import pytest
from epicycles import Keyframe, Scene, settings

HEART = Scene.preset("heart")


@pytest.mark.parametrize(
    ("name", "value", "text"),
    [
        ("terms", np.int64(12), "12"),
        ("terms", 1e6, "1000000"),
        ("terms", [3, 40], "3,40"),
        ("terms", "all", "all"),
        ("time", 0.1 + 0.2, "0.30000000000000004"),
        ("tolerance", np.float32(0.5), "0.5"),
        ("follow", np.True_, "true"),
        ("three_d", True, "true"),
        ("3d", True, "true"),
        ("line-width", 2, "2"),
        ("size", np.array([64, 48]), "64x48"),
        ("center", 1.5 - 2e-9j, "1.5,-2e-09"),
        ("center", (1, 2), "1,2"),
        ("paper", (100.5, 200), "100.5x200"),
        ("crop", (1, 2, 3, 4), "1,2,3,4"),
        ("layers", {"trail"}, "trail"),
        ("layers", [], "none"),
        ("columns", ["lon", 3], "lon,3"),
        ("font", Path("a b.ttf"), "a b.ttf"),
        ("background", (255, 0, 16), "#ff0010"),
        ("background", (1.0, 0, 0, 0.5), "#ff000080"),
    ],
)
def test_a_value_arrives_exactly(name, value, text):
    assert HEART.replace(**{name: value}).setting(name) == text


def test_replace_leaves_its_scene_alone_and_none_gives_the_default():
    scene = HEART.replace(terms=5, joint=2)
    assert scene.setting("follow") == "true"
    assert len(scene.replace(terms=3).series()) == 3
    assert len(scene.series()) == 5
    assert scene.replace(terms=None).setting("terms") == "auto"


@pytest.mark.parametrize(
    ("given", "error", "message"),
    [
        ({"trems": 5}, TypeError, "did you mean 'terms'"),
        ({"trail_color": "red"}, TypeError, "did you mean 'trail_colour'"),
        ({"circles": 5}, TypeError, "did you mean 'terms'"),
        ({"terms": 0}, ValueError, "^terms: '0' is not a whole number"),
        ({"terms": 2.5}, ValueError, "whole number"),
        ({"terms": True}, TypeError, "terms must be"),
        ({"zoom": float("nan")}, ValueError, "zoom"),
        ({"zoom": 1j}, TypeError, "zoom must be a number"),
        ({"size": (1, 2, 3)}, TypeError, "a width and a height"),
        ({"follow": 2}, TypeError, "True or False"),
        ({"theme": "pink"}, ValueError, "one of"),
        ({"background": (300, 0, 0)}, ValueError, "0 to 255"),
        ({"keyframes": [1]}, TypeError, "Keyframe"),
        ({"keyframes": [Keyframe(0, zom=1)]}, ValueError, "zom"),
        ({"morph": HEART, "add": HEART}, ValueError, "only one second curve"),
    ],
)
def test_a_bad_setting_is_refused_with_the_reason(given, error, message):
    with pytest.raises(error, match=message):
        HEART.replace(**given)


def test_keyframes_change_n():
    scene = Scene.preset(
        "square", duration=10, keyframes=[Keyframe(0, terms=4), Keyframe(10, terms=64, easing="linear")]
    )
    assert len(scene.replace(time=0.5).series()) == 16


def test_every_flag_of_a_scene_is_in_the_signature_the_types_and_the_help(program):
    flags = program("render", "--help-all").decode()
    parameters = inspect.signature(Scene).parameters
    assert list(typing.get_type_hints(settings.Settings)) == list(settings.ALL)
    assert len(settings.ALL) > 80
    for name, setting in settings.ALL.items():
        assert f"--{setting.flag}" in flags
        assert name in parameters
        assert f"{name}: {setting.help}" in Scene.__doc__
    assert program("--version").split()[-1].decode() == epicycles.__version__
