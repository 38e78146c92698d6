"""Supplies what a bare machine lacks. The system's own is always preferred.

A wheel from tools/package-python has a folder `fallback`. The library finds a font and a driver there by itself, as
src/system/bundle.hpp describes. The shared libraries that it needs in order to load at all are found here.
"""

import contextlib
import ctypes
import os
import shutil
from pathlib import Path

PACKAGE = Path(__file__).parent

# A graphics driver shares these with us, so ours must not hide the system's. Each is in a folder of its own name, with
# the libraries that it needs.
_VULKAN_LOADER = "libvulkan.so.1"
_XLIB = "libX11.so.6"


def _stand_in_for(library: str) -> Path | None:
    """The folder with our copy of a library, if there is one and the system has none."""
    folder = PACKAGE / "fallback" / library
    if not folder.is_dir():
        return None
    try:
        ctypes.CDLL(library)
    except OSError:
        return folder
    return None


# This is decided before ours is loaded, after which the system would seem to have one.
_vulkan_folder = _stand_in_for(_VULKAN_LOADER)


def prepare() -> None:
    os.environ["EPICYCLES_PACKAGE"] = str(PACKAGE)
    if _vulkan_folder:
        ctypes.CDLL(str(_vulkan_folder / _VULKAN_LOADER))


def program_environment() -> dict[str, str]:
    folders = [str(folder) for folder in (_vulkan_folder, _stand_in_for(_XLIB)) if folder]
    if not folders:
        return dict(os.environ)
    search_path = filter(None, [os.environ.get("LD_LIBRARY_PATH"), *folders])
    return {**os.environ, "LD_LIBRARY_PATH": os.pathsep.join(search_path)}


def find_ffmpeg() -> None:
    """Uses the ffmpeg of imageio-ffmpeg if there is no other. That may have been installed since the last call."""
    if os.environ.get("EPICYCLES_FFMPEG") or shutil.which("ffmpeg"):
        return
    # Without it, the library says how to get one when one is needed.
    with contextlib.suppress(ImportError, RuntimeError):
        import imageio_ffmpeg

        os.environ["EPICYCLES_FFMPEG"] = imageio_ffmpeg.get_ffmpeg_exe()
