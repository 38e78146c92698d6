"""Values at one moment of a recording."""

from typing import Literal

from . import _core

Easing = Literal["smooth", "linear", "in", "out", "step"]


class Keyframe:
    """Each value moves towards the next keyframe that has the same name.

    The names are x, y, zoom, follow, terms, speed, blend, azimuth, elevation, time, anchor, and a layer's opacity,
    such as circles_opacity. `easing` applies on the way to this keyframe. With `waits`, a talk stops here.

    >>> scene.replace(keyframes=[Keyframe(0, zoom=1), Keyframe(10, zoom=1000, follow=1)])
    """

    def __init__(self, seconds: float, *, easing: Easing = "smooth", waits: bool = False, **values: float) -> None:
        names = [name.lower() for name in _core.Easing.__members__]
        if easing not in names:
            raise ValueError(f"easing: {easing!r} is not one of {', '.join(names)}")
        channels = {name.replace("_", "-"): float(value) for name, value in values.items()}
        self._core = _core.Keyframe(float(seconds), channels, _core.Easing[easing.upper()], bool(waits))
