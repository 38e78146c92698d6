"""Shows the progress and the warnings of a call of the library."""

import sys
import time
import warnings
from collections.abc import Callable
from types import FrameType

_QUIET_SECONDS = 1.0
_SECONDS_BETWEEN_LINES = 0.2


class EpicyclesWarning(UserWarning):
    """Something that did not stop the work, such as a part of a file that was not drawn."""


def _has_viewer() -> bool:
    """True in a terminal or a notebook. A log file should not fill up with progress."""
    return sys.stderr is not None and (sys.stderr.isatty() or type(sys.stderr).__module__.startswith("ipykernel"))


def _stack_level_of_caller() -> int:
    """The `stacklevel` with which the calling function's warning names the first line outside this package."""
    level = 1
    frame: FrameType | None = sys._getframe(1)
    while frame is not None and (frame.f_globals.get("__package__") == __package__ or _is_contextlib(frame)):
        level += 1
        frame = frame.f_back
    return level


def _is_contextlib(frame: FrameType) -> bool:
    return frame.f_globals.get("__name__") == "contextlib"


class Watcher:
    """The library calls `progress`, `warn` and `check` while it works. `check` may raise, which stops the work."""

    def __init__(self, check: Callable[[], None]) -> None:
        self.check = check
        self._messages: list[str] = []
        self._line = ""
        self._next_line_at = time.monotonic() + _QUIET_SECONDS

    def progress(self, stage: str, fraction: float) -> None:
        if time.monotonic() < self._next_line_at or stage == "Done" or not _has_viewer():
            return
        self._next_line_at = time.monotonic() + _SECONDS_BETWEEN_LINES
        self._show(f"{stage}: {fraction:.0%}")

    def warn(self, message: str) -> None:
        self._messages.append(message)

    def finish(self) -> None:
        """Wipes the progress. Warnings come only now, so that one which is made an error interrupts nothing."""
        if self._line:
            self._show("")
            print(end="\r", file=sys.stderr, flush=True)
        for message in self._messages:
            warnings.warn(message, EpicyclesWarning, stacklevel=_stack_level_of_caller())

    def _show(self, line: str) -> None:
        print(f"\r{line:{len(self._line)}}", end="", file=sys.stderr, flush=True)
        self._line = line
