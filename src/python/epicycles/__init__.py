"""Redraws any curve with a chain of rotating circles, which is its Fourier series.

>>> scene = epicycles.Scene("drawing.svg", terms=1_000_000)
>>> scene.series().coefficients
>>> scene.frame(0.5)
>>> scene.write("drawing.mp4")

`help(epicycles.Scene)` lists the sources and the settings.
"""

from . import _bundle

_bundle.prepare()  # This must come before the extension is loaded.

from ._core import version as __version__  # noqa: E402
from ._watcher import EpicyclesWarning  # noqa: E402
from .keyframe import Keyframe  # noqa: E402
from .scene import Scene  # noqa: E402
from .series import Series  # noqa: E402

__all__ = ["EpicyclesWarning", "Keyframe", "Scene", "Series", "__version__"]
