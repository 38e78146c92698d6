"""Lends renderers to calls, and keeps those calls safe across threads, forks and the interpreter's exit.

A renderer holds a device and the last series that it computed, so a few are kept for the whole process.
"""

import atexit
import os
import threading
import weakref
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from . import _core
from ._watcher import Watcher

_MOST_IDLE_RENDERERS = 4


@dataclass
class _IdleRenderer:
    renderer: _core.Renderer
    device: str
    source: weakref.ref[object]


class Runtime:
    def __init__(self) -> None:
        self._changed = threading.Condition(threading.RLock())
        self._idle: list[_IdleRenderer] = []
        self._device_users: weakref.WeakSet[object] = weakref.WeakSet()
        self._calls = 0
        self._has_threads = False
        self._has_lost_threads = False
        self._is_exiting = False

    @contextmanager
    def call(self) -> Iterator[None]:
        """Every call that releases the GIL goes inside this."""
        with self._changed:
            self._stop_if_exiting()
            self._calls += 1
        try:
            yield
        finally:
            with self._changed:
                self._calls -= 1
                self._changed.notify_all()

    @contextmanager
    def work(self, renderer: _core.Renderer | None = None) -> Iterator[Watcher]:
        """The same for a call that computes on the library's own threads."""
        if self._has_lost_threads:
            raise RuntimeError(
                "epicycles cannot compute in a process that was forked after it had started its threads; "
                "use multiprocessing.get_context('spawn'), or use threads"
            )
        self._has_threads = True
        watcher = Watcher(self._stop_if_exiting)
        if renderer is not None:
            renderer.watch(watcher)
        try:
            with self.call():
                yield watcher
        finally:
            watcher.finish()

    @contextmanager
    def lend(self, source: object, device: str) -> Iterator[_core.Renderer]:
        """Lends the renderer that last served `source`, if it is free."""
        renderer = self._take(source, device)
        try:
            yield renderer
        finally:
            with self._changed:
                self._idle.append(_IdleRenderer(renderer, device, weakref.ref(source)))
                del self._idle[:-_MOST_IDLE_RENDERERS]

    def track(self, device_user: object) -> None:
        """Notes an object whose destructor needs the threads of a Vulkan driver."""
        with self._changed:
            self._device_users.add(device_user)

    def _take(self, source: object, device: str) -> _core.Renderer:
        with self._changed:
            suitable = [idle for idle in self._idle if idle.device == device]
            chosen = [idle for idle in suitable if idle.source() is source]
            chosen += [idle for idle in suitable if idle.source() is None]
            if len(self._idle) == _MOST_IDLE_RENDERERS:
                chosen += suitable
            if chosen:
                self._idle.remove(chosen[0])
                return chosen[0].renderer
        renderer = _core.Renderer(device)
        self.track(renderer)
        return renderer

    def _stop_if_exiting(self) -> None:
        if self._is_exiting and threading.current_thread() is not threading.main_thread():
            raise SystemExit

    def before_exit(self) -> None:
        """Stops the calls of daemon threads. Python would otherwise end those threads inside C++, which aborts."""
        with self._changed:
            self._is_exiting = True
            self._changed.wait_for(lambda: self._calls <= 0)
            self._idle.clear()

    def after_fork(self) -> None:
        """A child has none of its parent's threads, so it must neither use nor destroy what needs them."""
        self._changed = threading.Condition(threading.RLock())
        self._calls = 0
        self._has_lost_threads = self._has_threads
        for device_user in self._device_users:
            _core.never_destroy(device_user)
        if self._has_lost_threads:
            _core.skip_native_exit_handlers()


runtime = Runtime()
atexit.register(runtime.before_exit)
os.register_at_fork(after_in_child=runtime.after_fork)
