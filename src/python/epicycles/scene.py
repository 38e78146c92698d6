"""The scene: a curve, and every setting of how it is analysed and shown."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, Unpack

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _bundle, _core, _help, _sources, _values, notebook
from ._runtime import runtime
from .keyframe import Keyframe
from .series import Series, checked_times, one_time
from .settings import Settings

Path = str | os.PathLike[str]

_SECOND_CURVES = ("morph", "convolve", "add")
_OTHER_OPTIONS = (*_SECOND_CURVES, "keyframes", "device")


class Options(Settings, total=False):
    """The settings, and the other keyword arguments of a Scene."""

    morph: "Scene | None"
    """The curve turns into this one and back in each period."""
    convolve: "Scene | None"
    """Multiply the coefficients by this curve's."""
    add: "Scene | None"
    """Add this curve."""
    keyframes: Sequence[Keyframe] | None
    """Move the camera, N and the opacities during a recording."""
    device: str | int | None
    """An index or a part of a name, as `epicycles devices` lists them; or "reference" for plain CPU code."""


def _stored_value(name: str, value: Any) -> Any:
    """The value in a form that cannot change, after its type has been checked."""
    if value is None:
        return None
    if name in _SECOND_CURVES:
        return value if isinstance(value, Scene) else Scene(value)
    if name == "keyframes":
        keyframes = tuple(value)
        if not all(isinstance(keyframe, Keyframe) for keyframe in keyframes):
            raise TypeError("keyframes must be a list of epicycles.Keyframe")
        return keyframes
    return _values.checked_text(str(value)) if name == "device" else _values.text_of(name, value)


class Scene:
    """A curve and its settings. It never changes; `replace` gives another.

    `source` is one of these. The class's other constructors take text, formulas, presets, pictures and terms.
        a path               any file that the program reads, scene files included
        points               complex numbers, or an array of shape (n, 2) or (n, 3); y points up
        a list of strokes    each is such points, and the pen is lifted between them
        real numbers         the values of a function of time, at even steps
        a picture            a Pillow image, or an array of RGB bytes or of RGBA
        a function of t      it returns a complex number, two or three numbers, or one real number
        a Series             its terms

    The settings are the program's flags, with _ for -. Besides them, `morph`, `convolve` or `add` takes a second curve,
    `keyframes` takes a list of Keyframe, and `device` chooses the Vulkan device.
    """

    def __init__(
        self, source: Path | ArrayLike | Callable[[Any], Any] | Series | Any, **settings: Unpack[Options]
    ) -> None:
        given = {_values.python_name(name, _OTHER_OPTIONS): value for name, value in settings.items()}
        self._given = {name: _stored_value(name, value) for name, value in given.items()}
        second_curves = [name for name in _SECOND_CURVES if self._given.get(name) is not None]
        if len(second_curves) > 1:
            raise ValueError(f"a scene has only one second curve, but {' and '.join(second_curves)} are given")

        self._source = _sources.source_of(source)
        core = self._source.scene_for(self._given)
        for name in second_curves:
            core = getattr(core, name)(self._given[name]._core)
        if "keyframes" in self._given:
            core = core.set_keyframes([keyframe._core for keyframe in self._given["keyframes"] or ()])
        for name, text in self._given.items():
            if name not in _OTHER_OPTIONS and name not in self._source.own_settings:
                core = _values.with_setting(core, name, text)
        self._core = core

    @classmethod
    def preset(cls, name: str, **settings: Unpack[Options]) -> "Scene":
        """A built-in curve, such as "heart" or "butterfly". `epicycles presets` lists them."""
        return cls(_sources.Source(_core.Scene.preset(_values.checked_text(name))), **settings)

    @classmethod
    def text(cls, words: str, **settings: Unpack[Options]) -> "Scene":
        """The outlines of some text."""
        return cls(_sources.Source(_core.Scene.text(_values.checked_text(words))), **settings)

    @classmethod
    def formula(cls, expressions: str, **settings: Unpack[Options]) -> "Scene":
        """A formula in t, such as "cos(t)^3; sin(t)^3". t runs from -pi to pi, or over the setting `range`."""
        return cls(_sources.Source(_core.Scene.formula(_values.checked_text(expressions))), **settings)

    @classmethod
    def strokes(cls, strokes: Iterable[ArrayLike], **settings: Unpack[Options]) -> "Scene":
        """Several lines of points, with the pen lifted between them."""
        return cls(_sources.Source(_sources.of_strokes(strokes)), **settings)

    @classmethod
    def picture(cls, pixels: ArrayLike, **settings: Unpack[Options]) -> "Scene":
        """A picture, which is traced as one from a file is. It is grey, RGB or RGBA, and its top row comes first."""
        return cls(_sources.Source(_sources.of_picture(pixels)), **settings)

    @classmethod
    def from_terms(cls, turns: ArrayLike, coefficients: ArrayLike, /, **settings: Unpack[Options]) -> "Scene":
        """One chain with these frequencies and coefficients. They keep their order, after the constant term."""
        return cls(_sources.Source(_sources.of_terms([(turns, coefficients)])), **settings)

    def replace(self, **settings: Unpack[Options]) -> "Scene":
        """The same curve with other settings. None gives a setting its default."""
        if not settings:
            return self
        changed = {_values.python_name(name, _OTHER_OPTIONS): value for name, value in settings.items()}
        kept = dict(self._given)
        if any(changed.get(name) is not None for name in _SECOND_CURVES):
            kept.update(dict.fromkeys(_SECOND_CURVES))
        kept.update(changed)
        return Scene(self._source, **kept)

    def setting(self, name: str) -> str:
        """A setting's present value, as the text that its flag would take."""
        return self._core.get(_values.flag_of(name))

    @property
    def size(self) -> tuple[int, int]:
        """The width and the height of a frame."""
        return self._core.frame_size()

    def series(self) -> Series:
        """The terms that the scene keeps. This needs no Vulkan driver."""
        with self._working() as renderer:
            return Series(renderer.series(self._core))

    def frame(self, t: float | None = None, /, **settings: Unpack[Options]) -> NDArray[np.uint8]:
        """The picture at a time in periods, as (height, width, 4) bytes of RGBA. The alpha is not premultiplied."""
        scene = self.replace(**settings)
        pixels = scene._new_pixels()
        with scene._working() as renderer:
            renderer.frame_into(scene._core, scene._time(t), pixels)
        return pixels

    def frames(self, times: Iterable[float] | None = None, **settings: Unpack[Options]) -> Iterator[NDArray[np.uint8]]:
        """The frames of the scene's recording, or the pictures at the given times.

        Later frames are drawn while the caller uses earlier ones, so this is quicker than calls of `frame`.
        """
        if times is not None and not isinstance(times, Iterable):
            raise TypeError(f"frames takes a list of times, not {times!r}; `duration` and `fps` give a recording's")
        listed = None if times is None else checked_times(list(times)).reshape(-1).tolist()
        return self.replace(**settings)._iterate(listed)

    def tip_in_frame(self, time: float | None = None, chain: int = 0) -> complex:
        """Where `frame` shows the tip, as column + row * 1j, from the picture's top left corner."""
        with self._working() as renderer:
            return renderer.tip_in_frame(self._core, self._time(time), chain)

    def joints_in_frame(self, time: float | None = None, chain: int = 0) -> NDArray[np.complex128]:
        """The same for the joint after each term."""
        with self._working() as renderer:
            return renderer.joints_in_frame(self._core, self._time(time), chain)

    def write(self, path: Path, **settings: Unpack[Options]) -> None:
        """Writes what the name asks for, as `epicycles render` does: .png, .svg, .mp4, .webm, .gif, .wav, .html ..."""
        _bundle.find_ffmpeg()
        scene = self.replace(**settings)
        with scene._working() as renderer:
            renderer.write(scene._core, _values.checked_path(path))

    def write_points(self, path: Path) -> None:
        """Writes a table of points or a drawing machine's file, as `epicycles points` does."""
        with self._working() as renderer:
            renderer.write_points(self._core, _values.checked_path(path))

    def write_terms(self, path: Path) -> None:
        """Writes the terms, as `epicycles terms` does."""
        with self._working() as renderer:
            renderer.write_terms(self._core, _values.checked_path(path))

    def save(self, path: Path) -> None:
        """Writes a scene file, which the program's window opens too. Only this may replace the one that was opened."""
        name = _values.checked_path(path)
        if not name.lower().endswith(".json"):
            raise ValueError(f"{name}: save writes a scene file, which ends in .json; write makes pictures and videos")
        with runtime.call():
            self._core.save(name)

    def video(self, **settings: Unpack[Options]) -> notebook.Html:
        """A recording that plays in a notebook."""
        return notebook.video_of(self.replace(**settings))

    def page(self, **settings: Unpack[Options]) -> notebook.Html:
        """The interactive web page, in a notebook. It goes on working when the notebook is shared."""
        return notebook.page_of(self.replace(**settings))

    def widget(self, **settings: Unpack[Options]) -> Any:
        """A picture with sliders for time, N and zoom, in a notebook. It needs ipywidgets."""
        return notebook.widget_of(self.replace(**settings))

    def _repr_png_(self) -> bytes:
        return notebook.picture_of(self)

    def __repr__(self) -> str:
        settings = "".join(f", {name}={text}" for name, text in self._given.items() if isinstance(text, str))
        return f"<epicycles.Scene{settings.replace(',', ':', 1)}>"

    def __copy__(self) -> "Scene":
        return self

    def __deepcopy__(self, memo: object) -> "Scene":
        return self

    def __reduce__(self) -> tuple[Callable[[bytes, str | None], "Scene"], tuple[bytes, str | None]]:
        with runtime.call():
            return _unpickled, (self._core.to_bytes(), self._given.get("device"))

    def _iterate(self, times: list[float] | None) -> Iterator[NDArray[np.uint8]]:
        with self._lend() as renderer:
            with runtime.work(renderer):
                frames = renderer.frames(self._core, times)
                runtime.track(frames)
            while frames.remaining > 0:
                pixels = self._new_pixels()
                with runtime.work(renderer):
                    frames.next_into(pixels)
                yield pixels

    def _time(self, time: float | None) -> float:
        return float(self.setting("time")) if time is None else one_time(time)

    def _new_pixels(self) -> NDArray[np.uint8]:
        width, height = self.size
        return np.empty((height, width, 4), dtype=np.uint8)

    @contextmanager
    def _lend(self) -> Iterator[_core.Renderer]:
        with runtime.lend(self._source, self._given.get("device") or "") as renderer:
            yield renderer

    @contextmanager
    def _working(self) -> Iterator[_core.Renderer]:
        with self._lend() as renderer, runtime.work(renderer):
            yield renderer


def _unpickled(scene_file: bytes, device: str | None) -> Scene:
    return Scene(_sources.Source(_sources.of_bytes(scene_file, "a pickled scene")), device=device)


def _complete_help() -> None:
    Scene.__doc__ = (Scene.__doc__ or "").rstrip() + "\n" + _help.list_settings()
    for member in vars(Scene).values():
        function = getattr(member, "__func__", member)
        if "settings" in getattr(function, "__annotations__", ()):
            _help.spell_out_settings(function, list(Options.__annotations__))


_complete_help()
