"""Turns the Python values of settings into the text that the library takes."""

import difflib
import numbers
import os
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from . import _core, settings


def _number(value: Any) -> str:
    is_number = hasattr(value, "__float__") and np.ndim(value) == 0 and not np.iscomplexobj(value)
    if not is_number or isinstance(value, bool | np.bool_):
        raise TypeError
    number = float(value)
    return str(int(number)) if number.is_integer() and abs(number) < 2**53 else repr(number)


def _numbers(count: int, separator: str) -> Callable[[Any], str]:
    def text_of(value: Any) -> str:
        if len(value) != count:
            raise TypeError
        return separator.join(map(_number, value))

    return text_of


def _flag(value: Any) -> str:
    if not isinstance(value, numbers.Integral | np.bool_) or value not in (0, 1):
        raise TypeError
    return "true" if value else "false"


def _text(value: Any) -> str:
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    return ",".join(item if isinstance(item, str) else _number(item) for item in value)


def _word(_value: Any) -> str:
    raise TypeError


def _whole_numbers(value: Any) -> str:
    return ",".join(map(_number, value)) if np.ndim(value) == 1 else _number(value)


def _point(value: Any) -> str:
    return _numbers(2, ",")((value.real, value.imag) if isinstance(value, numbers.Complex) else value)


def _colour(value: Any) -> str:
    """Whole numbers run from 0 to 255, and others from 0 to 1. manim's colours are taken too."""
    if hasattr(value, "to_rgba"):
        value = value.to_rgba()
    if len(value) not in (3, 4):
        raise TypeError
    full = 255 if all(isinstance(channel, numbers.Integral) for channel in value) else 1
    channels = [float(_number(channel)) / full for channel in value]
    if not all(0 <= channel <= 1 for channel in channels):
        raise ValueError(f"the channels of the colour {value!r} must run from 0 to {full}")
    return "#" + "".join(f"{round(255 * channel):02x}" for channel in channels)


# For each of the library's types, its function and what it wants. A string needs no function.
_TYPES: dict[str, tuple[Callable[[Any], str], str]] = {
    "text": (_text, "a string"),
    "flag": (_flag, "True or False"),
    "number": (_number, "a number"),
    "whole_number": (_number, "a whole number"),
    "whole_numbers": (_whole_numbers, "a whole number, or a list of them"),
    "word": (_word, "a string"),
    "words": (lambda value: ",".join(value) or "none", "a list of strings"),
    "pair": (_numbers(2, ","), "two numbers"),
    "point": (_point, "a complex number, or two numbers"),
    "size": (_numbers(2, "x"), "a width and a height"),
    "lengths": (_numbers(2, "x"), "a width and a height"),
    "box": (_numbers(4, ","), "four whole numbers"),
    "colour": (_colour, "a CSS colour, or three or four channels"),
}

# The nearest spelling would be a wrong suggestion for these.
_USUAL_GUESSES = {
    **dict.fromkeys(("color", "colour"), "trail_colour"),
    **dict.fromkeys(("n", "N", "circles", "harmonics"), "terms"),
    **dict.fromkeys(("width", "height", "resolution"), "size"),
}
_NAME_OF_FLAG = {setting.flag: name for name, setting in settings.ALL.items()}


def python_name(name: str, other_names: Iterable[str]) -> str:
    """Takes a setting's Python name or its flag. An unknown one raises TypeError, with a suggestion."""
    known = [*settings.ALL, *other_names]
    name = _NAME_OF_FLAG.get(name, name)
    if name in known:
        return name
    nearest = [_USUAL_GUESSES[name]] if name in _USUAL_GUESSES else difflib.get_close_matches(name, known, n=1)
    advice = f"did you mean {nearest[0]!r}?" if nearest else "help(epicycles.Scene) lists them"
    raise TypeError(f"there is no setting {name!r}; {advice}")


def flag_of(name: str) -> str:
    return settings.ALL[python_name(name, ())].flag


def text_of(name: str, value: object) -> str:
    if isinstance(value, str):
        return value
    convert, wanted = _TYPES[settings.ALL[name].value_type]
    try:
        return convert(value)
    except (TypeError, OverflowError):
        raise TypeError(f"{name} must be {wanted}, not {value!r:.60}") from None


def with_setting(scene: _core.Scene, name: str, text: str | None) -> _core.Scene:
    flag = settings.ALL[name].flag
    if text is None:
        return scene.reset(flag)
    try:
        return scene.set(flag, checked_text(text))
    except ValueError as error:
        raise ValueError(str(error).replace(f"--{flag}", name, 1)) from None


def normal_text(name: str, text: str | None) -> str:
    """A setting's value as the library prints it, with any expression worked out. None gives the default."""
    return with_setting(_core.Scene.text(""), name, text).get(flag_of(name))


def checked_text(text: str) -> str:
    """Returns `text`, or raises if it is no string, or has no form in UTF-8."""
    if not isinstance(text, str):
        raise TypeError(f"a string is needed, not {type(text).__name__}")
    text.encode()
    return text


def checked_path(path: str | bytes | os.PathLike[str]) -> str:
    name = os.path.expanduser(os.fsdecode(path))
    if "\0" in name:
        raise ValueError(f"{name!r}: a file's name cannot hold a null character")
    return name
