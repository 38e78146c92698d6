"""How a scene shows itself in a notebook."""

import base64
import html
import math
import tempfile
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ._values import normal_text

if TYPE_CHECKING:
    from .scene import Scene

# A notebook keeps its pictures, so they are smaller and shorter than a file's, unless the scene says otherwise.
_SIZE = (720, 450)
_VIDEO_SECONDS = 8
_VIDEO_FPS = 30
# At time 0 nothing has been drawn yet.
_PICTURE_TIME = 0.85


class Html:
    """Something that a notebook shows as HTML."""

    def __init__(self, markup: str) -> None:
        self._markup = markup

    def _repr_html_(self) -> str:
        return self._markup


def _with_defaults(scene: "Scene", **defaults: Any) -> "Scene":
    """Applies those of the settings that neither the caller nor a scene file has chosen."""
    is_open = {name: name not in scene._given and scene.setting(name) == normal_text(name, None) for name in defaults}
    return scene.replace(**{name: value for name, value in defaults.items() if is_open[name]})


def _file_of(scene: "Scene", extension: str) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / f"scene.{extension}"
        scene.write(path)
        return path.read_bytes()


def picture_of(scene: "Scene") -> bytes:
    return _file_of(_with_defaults(scene, size=_SIZE, time=_PICTURE_TIME), "png")


def video_of(scene: "Scene") -> Html:
    has_keyframes = scene._core.has_keyframes  # Their times are in seconds, so they need their own duration.
    shorter = scene if has_keyframes else _with_defaults(scene, duration=_VIDEO_SECONDS)
    video = base64.b64encode(_file_of(_with_defaults(shorter, size=_SIZE, fps=_VIDEO_FPS), "mp4")).decode()
    attributes = 'controls autoplay loop muted playsinline style="max-width: 100%"'
    return Html(f'<video {attributes} src="data:video/mp4;base64,{video}"></video>')


def page_of(scene: "Scene") -> Html:
    width, height = _with_defaults(scene, size=_SIZE).size
    page = html.escape(_file_of(scene, "html").decode())
    attributes = f'sandbox="allow-scripts" allow="fullscreen" width="{width}" height="{height}" title="epicycles"'
    return Html(f'<iframe {attributes} style="max-width: 100%; border: 0" srcdoc="{page}"></iframe>')


def widget_of(scene: "Scene") -> Any:
    try:
        import ipywidgets
    except ImportError:
        raise ImportError("the widget needs ipywidgets; pip install ipywidgets") from None

    scene = _with_defaults(scene, size=_SIZE, time=_PICTURE_TIME)
    terms = max(map(len, scene.series().chains))
    most_terms = max(terms, *map(len, scene.replace(terms=None).series().chains), 2)
    start, own_zoom = float(scene.setting("time")), float(scene.setting("zoom"))
    layout = {"width": f"{scene.size[0]}px", "max_width": "100%"}
    picture = ipywidgets.Image(format="png", layout=layout)
    time = ipywidgets.FloatSlider(
        start, max=max(2, start), step=0.001, readout_format=".3f", description="Time", layout=layout
    )

    def log_slider(value: float, most: float, description: str) -> Any:
        top = math.log10(most)
        return ipywidgets.FloatLogSlider(
            value, min=0, max=top, step=top / 500, readout_format=",.0f", description=description, layout=layout
        )

    count = log_slider(terms, most_terms, "N")
    zoom = log_slider(own_zoom, max(own_zoom, 1e9), "Zoom")

    def draw(_change: object = None) -> None:
        shown = scene.replace(time=time.value, terms=round(count.value), zoom=zoom.value)
        # Without a centre, a zoom would soon show nothing.
        picture.value = _file_of(
            _with_defaults(shown, follow=zoom.value > 1 and scene.setting("center") == "auto"), "png"
        )

    for slider in (time, count, zoom):
        slider.observe(draw, "value")
    draw()
    return ipywidgets.VBox([picture, time, count, zoom])
