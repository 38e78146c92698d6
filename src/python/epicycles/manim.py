"""Mobjects for manim's Cairo renderer. They need `pip install epicycles[manim]`.

>>> drawing = Epicycles(epicycles.Scene("drawing.svg", terms=1_000_000))
>>> self.add(drawing)
>>> self.play(drawing.time.animate.set_value(1), run_time=10, rate_func=linear)
"""

import hashlib
import math
import pickle
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from .scene import Scene

try:
    import manim
    import PIL
    from manim.mobject.types.image_mobject import AbstractImageMobject
    from PIL.Image import Resampling
except ImportError as error:
    raise ImportError(f"epicycles.manim needs manim; pip install 'epicycles[manim]' ({error})") from error

Point3 = NDArray[np.float64]

_POINTS_IN_CURVE = 33


def _version(module: Any) -> tuple[int, ...]:
    return tuple(int(part) for part in module.__version__.split(".")[:2])


def _fingerprint(scene: Scene) -> str:
    """manim reuses an earlier rendering if the mobjects' attributes are the same, and it cannot look into a Scene."""
    return hashlib.sha256(pickle.dumps(scene)).hexdigest()


def _outlines_of(mobject: Any) -> list[NDArray[np.float64]]:
    """The x and y of points along each path. A path is a row of cubic Bézier curves, with four points each."""
    u = np.linspace(0, 1, _POINTS_IN_CURVE)[:, None]
    weights = np.hstack([(1 - u) ** 3, 3 * u * (1 - u) ** 2, 3 * u**2 * (1 - u), u**3])
    paths = (path for part in mobject.family_members_with_points() for path in part.get_subpaths())
    return [(weights @ path.reshape(-1, 4, 3)).reshape(-1, 3)[:, :2] for path in paths]


def _as_scene(source: Any, settings: dict[str, Any]) -> Scene:
    if isinstance(source, Scene):
        return source.replace(**settings)
    if isinstance(source, manim.VMobject):
        return Scene.strokes(_outlines_of(source), **settings)
    is_flat = isinstance(source, np.ndarray) and source.shape[1:] == (3,) and not source[:, 2].any()
    return Scene(source[:, :2] if is_flat else source, **settings)


def _is_on_light_background() -> bool:
    return bool(np.mean(manim.ManimColor(manim.config.background_color).to_rgb()) > 0.55)


def _stays_moving(_mobject: object) -> None:
    """manim draws a mobject only once in an animation, unless it has an updater."""


class Epicycles(AbstractImageMobject):
    """A scene as a picture with a transparent background. It suits any number of terms.

    `source` is an epicycles.Scene, its source, or a VMobject such as Text, and `settings` are a Scene's. `width` and
    `height` are in manim's units, and by default the picture fills the frame. The ValueTrackers `time`, `terms` and
    `zoom` can be animated. To dive into the tip, give `follow=True`.
    """

    def __init__(self, source: Any, width: float | None = None, height: float | None = None, **settings: Any) -> None:
        if _version(PIL) >= (13, 0) and _version(manim) <= (0, 22):
            raise RuntimeError("this manim cannot draw pictures with Pillow 13; pip install 'pillow<13'")
        scene = _as_scene(source, settings)
        if scene.setting("theme") == "auto":
            scene = scene.replace(theme="paper" if _is_on_light_background() else "dark")
        self.scene = scene.replace(background="transparent") if scene.setting("background") == "auto" else scene
        self.fingerprint = _fingerprint(self.scene)
        self.own_terms = max(map(len, self.scene.series().chains))
        self.time = manim.ValueTracker(float(scene.setting("time")))
        self.terms = manim.ValueTracker(self.own_terms)
        self.zoom = manim.ValueTracker(float(scene.setting("zoom")))
        self.opacity = 1.0
        # If only one side is given, the picture is square.
        self.first_width = width or height or manim.config.frame_width
        self.first_height = height or width or manim.config.frame_height
        super().__init__(scale_to_resolution=manim.config.pixel_height)
        self.add_updater(_stays_moving)

    def reset_points(self) -> Self:
        corners = np.array([[-1, 1, 0], [1, 1, 0], [-1, -1, 0], [1, -1, 0]])
        self.points = corners * np.array([self.first_width, self.first_height, 0]) / 2
        return self

    def get_tip(self, chain: int = 0) -> Point3:
        """Where the tip is now, in manim's coordinates."""
        scene = self._scene_now()
        tip: Point3 = self._from_pixels(scene, np.array([scene.tip_in_frame(chain=chain)]))[0]
        return tip

    def get_joints(self, chain: int = 0) -> Point3:
        """The same for the joint after each term."""
        scene = self._scene_now()
        return self._from_pixels(scene, scene.joints_in_frame(chain=chain))

    def get_pixel_array(self) -> NDArray[np.uint8]:
        # Drawn at its own size, the picture needs no filter, which takes most of manim's time for it.
        is_upright = np.allclose((self.points[1] - self.points[0])[1:], 0)
        is_own_size = math.isclose(self._enlargement(), self._resolution(), rel_tol=1e-3)
        self.resampling_algorithm = Resampling.NEAREST if is_upright and is_own_size else Resampling.BILINEAR
        pixels = self._scene_now().frame()
        if self.opacity < 1:
            pixels[..., 3] = pixels[..., 3] * max(0, self.opacity)
        return pixels

    def set_opacity(self, opacity: float) -> Self:
        self.opacity = opacity
        return self

    def fade(self, darkness: float = 0.5, family: bool = True) -> Self:
        super().fade(darkness, family)
        return self.set_opacity(self.opacity * (1 - darkness))

    def set_color(self, color: Any = manim.YELLOW_C, alpha: Any = None, family: bool = True) -> Self:
        """Colours the trail."""
        self.scene = self.scene.replace(trail_colour=manim.ManimColor(color).to_hex())
        self.color = manim.ManimColor(color)
        return self

    def interpolate_color(self, start: Any, end: Any, alpha: float) -> Self:
        if not isinstance(start, Epicycles) or not isinstance(end, Epicycles):
            raise TypeError("Epicycles can be transformed only into Epicycles; FadeTransform takes any mobject")
        self.scene = (end if alpha >= 1 else start).scene
        return self.set_opacity(manim.interpolate(start.opacity, end.opacity, alpha))

    def _enlargement(self) -> float:
        return float(np.linalg.norm(self.points[2] - self.points[0])) / self.first_height

    def _resolution(self) -> float:
        """The enlargement in steps of half an octave, since each new size of picture is slow to set up."""
        steps = math.ceil(2 * math.log2(max(self._enlargement(), 1e-3)) - 1e-3)
        return float(2 ** (min(max(steps, -4), 2) / 2))

    def _scene_now(self) -> Scene:
        pixels_in_unit = self._resolution() * manim.config.pixel_height / manim.config.frame_height
        width, height = (
            min(max(1, round(side * pixels_in_unit)), 8192) for side in (self.first_width, self.first_height)
        )
        scene = self.scene.replace(size=(width, height), time=max(0, self.time.get_value()), zoom=self.zoom.get_value())
        terms = max(1, round(self.terms.get_value()))
        return scene if terms == self.own_terms else scene.replace(terms=terms)

    def _from_pixels(self, scene: Scene, pixels: NDArray[np.complex128]) -> Point3:
        width, height = scene.size
        top_left, top_right, bottom_left = self.points[:3]
        across = np.outer(pixels.real / width, top_right - top_left)
        down = np.outer(pixels.imag / height, bottom_left - top_left)
        return np.asarray(top_left + across + down)


class VectorEpicycles(manim.VGroup):
    """A curve in the plane as manim's own circles and arrows, which can be styled one by one. It suits a few terms.

    The drawing is `size` of manim's units along its longer side. Its parts are `circles`, `arrows` and `trail`. The
    ValueTrackers `time` and `terms` can be animated, up to the scene's own N.
    """

    _MOST_TERMS = 1000
    _TRAIL_POINTS = 1000

    def __init__(self, source: Any, size: float = 5, **settings: Any) -> None:
        super().__init__()
        scene = _as_scene(source, settings)
        series = scene.series()
        if series.in_space or len(series.chains) > 1 or len(series) > self._MOST_TERMS:
            raise ValueError(f"VectorEpicycles takes one chain in the plane with terms={self._MOST_TERMS} or fewer")
        self.frequencies, self.coefficients = series.frequencies, series.coefficients
        self.time = manim.ValueTracker(float(scene.setting("time")))
        self.terms = manim.ValueTracker(len(series))

        # Two invisible points follow every move of the group, and so tell where the curve's own 0 and 1 are.
        outline = series(np.linspace(0, 1, self._TRAIL_POINTS))
        low, high = (complex(end(outline.real), end(outline.imag)) for end in (np.min, np.max))
        self.middle = (low + high) / 2
        self.unit = max((high - low).real, (high - low).imag) / 2 or 1
        self.anchors = manim.VGroup(manim.VectorizedPoint(manim.ORIGIN), manim.VectorizedPoint(manim.RIGHT * size / 2))

        text_colour = manim.BLACK if _is_on_light_background() else manim.WHITE
        turning = range(len(series) - 1)
        self.circles = manim.VGroup(
            *(manim.Circle(color=manim.BLUE, stroke_width=1.5, stroke_opacity=0.6) for _ in turning)
        )
        self.arrows = manim.VGroup(*(manim.Arrow(color=text_colour, stroke_width=2) for _ in turning))
        self.trail = manim.VMobject(stroke_color=manim.GOLD, stroke_width=4)
        self.add(self.anchors, self.circles, self.trail, self.arrows)
        self.add_updater(VectorEpicycles._turn, call_updater=True)

    def get_tip(self) -> Point3:
        """Where the tip is now, in manim's coordinates."""
        tip: Point3 = self.get_joints()[-1]
        return tip

    def get_joints(self) -> Point3:
        """The same for the joint after each term."""
        return self._placed(np.cumsum(self._vectors(np.array([self.time.get_value()]))[0]))

    def _vectors(self, times: NDArray[np.float64]) -> NDArray[np.complex128]:
        count = max(1, round(self.terms.get_value()))
        return np.asarray(self.coefficients[:count] * np.exp(2j * np.pi * np.outer(times, self.frequencies[:count])))

    def _placed(self, points: NDArray[np.complex128]) -> Point3:
        origin, one = (anchor.get_location() for anchor in self.anchors)
        right = one - origin
        local = (points - self.middle) / self.unit
        return np.asarray(origin + np.outer(local.real, right) + np.outer(local.imag, np.cross(manim.OUT, right)))

    def _turn(self) -> None:
        """Moves the parts, and leaves their styles alone. Those of terms beyond N shrink to nothing at the tip."""
        joints = self.get_joints()
        unit_circle = manim.Circle().points
        for index, (circle, arrow) in enumerate(zip(self.circles, self.arrows, strict=True)):
            start, end = joints[min(index, len(joints) - 1)], joints[min(index + 1, len(joints) - 1)]
            radius = np.linalg.norm(end - start)
            circle.points = start + radius * unit_circle
            shape = (
                manim.Arrow(start, end, buff=0, tip_length=0.15, max_tip_length_to_length_ratio=0.2)
                if radius > 1e-6
                else None
            )
            arrow.points = shape.points if shape else np.tile(start, (4, 1))
            arrow.tip.points = shape.tip.points if shape else np.tile(start, (len(arrow.tip.points), 1))
        now = self.time.get_value()
        self.trail.set_points_as_corners(
            self._placed(self._vectors(np.linspace(max(0, now - 1), now, self._TRAIL_POINTS)).sum(axis=1))
        )
