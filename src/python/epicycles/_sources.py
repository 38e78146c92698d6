"""Turns what a caller has, such as a path, an array or a function, into a scene of the library."""

import io
import math
import os
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _bundle, _core
from ._runtime import runtime
from ._values import checked_path, normal_text
from .series import Series

_FEWEST_FUNCTION_SAMPLES = 2**14
_MOST_FUNCTION_SAMPLES = 2**24


class Source:
    """A scene and all that `replace` makes of it share one of these, and so share their renderer."""

    own_settings: tuple[str, ...] = ()
    """The settings that `scene_for` has already obeyed."""

    def __init__(self, scene: _core.Scene) -> None:
        self._scene = scene

    def scene_for(self, given: dict[str, Any]) -> _core.Scene:
        """The library's scene, before the `given` settings are applied."""
        return self._scene


class FunctionSource(Source):
    """A function of t. It is sampled again when the range or the number of samples changes."""

    own_settings = ("samples",)

    def __init__(self, function: Callable[[Any], Any]) -> None:
        self._function = function
        self._sampled: tuple[tuple[str, int], _core.Scene] | None = None

    def scene_for(self, given: dict[str, Any]) -> _core.Scene:
        t_range = normal_text("range", given.get("range"))
        key = (t_range, _sample_count(given))
        sampled = self._sampled
        if sampled is None or sampled[0] != key:
            start, end = map(float, t_range.split(","))
            sampled = self._sampled = (key, self._sample(np.linspace(start, end, key[1], endpoint=False)))
        return sampled[1]

    def _sample(self, times: NDArray[np.float64]) -> _core.Scene:
        values = _call_at_once(self._function, times)
        if values is None:
            values = _numbers([self._function(float(t)) for t in times])
        is_finite = np.isfinite(values).reshape(len(times), -1).all(axis=1)
        if not is_finite.all():
            where = times[is_finite.argmin()]
            raise ValueError(f"the function is not finite at t = {where:.6g}; `range` chooses the values of t")
        if values.ndim == 1 and values.dtype.kind != "c":
            return _of_values(values).set("samples", str(len(times)))
        return of_strokes([values]).set("samples", "input")


def _sample_count(given: dict[str, Any]) -> int:
    def number_in(name: str) -> int:
        text = normal_text(name, given.get(name))
        return int(text) if text.isdigit() else 0

    enough = 2 ** math.ceil(math.log2(max(_FEWEST_FUNCTION_SAMPLES, number_in("terms"))))
    return number_in("samples") or min(enough, _MOST_FUNCTION_SAMPLES)


def _call_at_once(function: Callable[[Any], Any], times: NDArray[np.float64]) -> NDArray[Any] | None:
    """The values with one row for each time, or None if the function does not take an array of times."""
    try:
        result = function(times.copy())
        values = _numbers(
            np.stack(np.broadcast_arrays(*result), axis=-1) if isinstance(result, tuple | list) else result
        )
    except (TypeError, ValueError, IndexError, AttributeError):
        return None
    if values.shape[:1] == times.shape:
        return values
    return values.T if values.shape[1:] == times.shape else None


def _numbers(values: Any) -> NDArray[Any]:
    """An array of real or complex numbers. A masked one becomes NaN, which the library refuses."""
    if np.ma.is_masked(values):
        values = np.ma.filled(values * 1.0, np.nan)
    array = np.asarray(values)
    if array.dtype.kind == "O" and array.size > 0 and all(hasattr(item, "conjugate") for item in array.flat):
        array = array.astype(complex)
        return array if array.imag.any() else array.real
    if array.dtype.kind not in "biufc":
        raise TypeError(f"a source must be a path, numbers or a function, not {values!r:.60}")
    return array


def _line_of(points: Any) -> NDArray[Any]:
    """A line in the plane as complex numbers, or one in space as rows of three."""
    array = _numbers(points)
    if array.size == 0 or (array.dtype.kind == "c" and max(array.shape, default=1) == array.size):
        return np.ascontiguousarray(array.reshape(-1), dtype=complex)
    if array.dtype.kind == "c" or array.ndim != 2 or array.shape[1] not in (2, 3):
        advice = "; transpose it" if array.ndim == 2 and len(array) in (2, 3) else ""
        advice = advice or ("; Scene.picture takes a picture" if array.ndim > 1 else "")
        raise ValueError(f"points must be complex, or have the shape (n, 2) or (n, 3), not {array.shape}{advice}")
    rows = np.ascontiguousarray(array, dtype=float)
    return rows.view(complex).reshape(-1) if rows.shape[1] == 2 else rows


def of_strokes(strokes: Any) -> _core.Scene:
    lines = [line for line in map(_line_of, strokes) if len(line) > 0]
    if not lines:
        raise ValueError("there are no points")
    if len({line.ndim for line in lines}) > 1:
        raise ValueError("some strokes are in the plane, and others in space")
    with runtime.call():
        return _core.Scene.strokes(lines) if lines[0].ndim == 1 else _core.Scene.space_strokes(lines)


def of_bytes(data: bytes, name: str) -> _core.Scene:
    _bundle.find_ffmpeg()
    with runtime.call():
        return _core.Scene.from_bytes(data, name)


def _of_values(values: NDArray[Any]) -> _core.Scene:
    """A function of time, as the library reads one from a NumPy file."""
    file = io.BytesIO()
    np.save(file, values.astype(float))
    return of_bytes(file.getvalue(), "your values")


def _of_path(path: str) -> _core.Scene:
    _bundle.find_ffmpeg()
    try:
        with runtime.call():
            return _core.Scene.open(path)
    except OSError as error:
        if os.path.lexists(path):
            raise
        advice = "" if "." in path or os.sep in path else "; did you mean Scene.preset, Scene.text or Scene.formula?"
        raise FileNotFoundError(f"{error}{advice}") from None


def _picture_bytes(array: NDArray[Any]) -> NDArray[np.uint8]:
    """Floats run from 0 to 1, and whole numbers from 0 to 255. Where values go higher, so does the range."""
    if array.dtype == np.uint8:
        return array
    if array.dtype.kind == "c" or not np.isfinite(array).all() or array.min() < 0:
        raise ValueError("a picture's values must be real, finite and not negative")
    whites = (1, 255, 65535) if array.dtype.kind in "bf" or array.max() == 1 else (255, 65535)
    # A filter may leave floats a little above white.
    white = next((white for white in whites if array.max() <= 1.1 * white), array.max())
    return np.asarray(np.minimum(np.rint(array.astype(np.float32) * (255 / white)), 255), dtype=np.uint8)


def of_picture(picture: Any) -> _core.Scene:
    is_pillow_image = hasattr(picture, "getbands")
    if is_pillow_image and picture.mode[0] not in "IF":
        picture = picture.convert("RGBA")
    array = _numbers(picture)
    if array.ndim not in (2, 3) or array.size == 0 or np.atleast_3d(array).shape[2] > 4:
        raise ValueError(f"a picture has the shape (height, width) or (height, width, channels), not {array.shape}")
    channels = np.atleast_3d(_picture_bytes(array))
    has_alpha = channels.shape[2] in (2, 4)
    rgba = np.full((*channels.shape[:2], 4), 255, dtype=np.uint8)
    rgba[..., :3] = channels[..., :-1] if has_alpha else channels
    if has_alpha:
        rgba[..., 3] = channels[..., -1]
    with runtime.call():
        return _core.Scene.picture(rgba)


def of_terms(chains: Sequence[tuple[ArrayLike, ArrayLike]]) -> _core.Scene:
    arrays = []
    for frequencies, coefficients in chains:
        whole = _numbers(frequencies)
        if (
            whole.ndim != 1
            or whole.dtype.kind == "c"
            or (whole != np.rint(whole)).any()
            or (abs(whole * 1.0) >= 2**31).any()
        ):
            raise ValueError("the frequencies must be a list of whole numbers below 2**31")
        values = np.ascontiguousarray(_numbers(coefficients), dtype=complex)
        if values.shape[1:] not in ((), (3,)):
            raise ValueError(f"the coefficients must have the shape (n,) or (n, 3), not {values.shape}")
        arrays.append((whole.astype(np.int32), values))
    in_space = arrays[0][1].ndim == 2
    if in_space and len(arrays) > 1:
        raise ValueError("terms in space can be given for only one chain")
    with runtime.call():
        return _core.Scene.from_space_terms(*arrays[0]) if in_space else _core.Scene.from_chains(arrays)


def _is_list_of_strokes(source: Any) -> bool:
    """A row of real numbers is a point, and anything larger is a stroke."""
    if not isinstance(source, list | tuple):
        return False
    first = next((item for item in source if np.size(item) > 0), 0)
    return np.ndim(first) > 1 or (np.ndim(first) == 1 and np.iscomplexobj(first))


def _of_array(array: NDArray[Any]) -> _core.Scene:
    if array.ndim == 1 and array.dtype.kind != "c" and array.size > 0:
        return _of_values(array)
    if array.ndim == 3 and (array.shape[2] == 4 or (array.shape[2] == 3 and array.dtype == np.uint8)):
        return of_picture(array)
    if array.ndim == 3 and array.shape[1:] == (1, 2):  # OpenCV gives a contour in this shape.
        return of_strokes([array[:, 0]])
    if array.ndim == 3 and array.shape[2] == 2:
        return of_strokes(array)
    if array.ndim == 3 and array.shape[2] == 3:
        raise ValueError(f"an array of shape {array.shape} may be either; use Scene.picture or Scene.strokes")
    return of_strokes([array])


def source_of(source: Any) -> Source:
    if isinstance(source, Source):
        return source
    if isinstance(source, str | bytes | os.PathLike):
        return Source(_of_path(checked_path(source)))
    if isinstance(source, Series):
        return Source(of_terms([(chain.frequencies, chain.coefficients) for chain in source.chains]))
    if callable(source):
        return FunctionSource(source)
    if hasattr(source, "getbands"):
        return Source(of_picture(source))
    if _is_list_of_strokes(source):
        return Source(of_strokes([np.squeeze(item, 1) if np.shape(item)[1:] == (1, 2) else item for item in source]))
    return Source(_of_array(_numbers(source)))
