"""Threads, forks, Ctrl-C and machines that lack something. Most of these need an interpreter of their own."""

import os
import pty
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
from epicycles import Scene

LONG_RECORDING = "epicycles.Scene.preset('heart', size=(320, 240), duration=1e5).write('long.mp4')"


def test_threads_may_share_scenes_and_series():
    scene = Scene.preset("butterfly", terms=300, size=(48, 32))
    series = scene.series()

    def work(time):
        return scene.frame(time), series(time)

    times = np.arange(18) / 18
    with ThreadPoolExecutor(6) as threads:
        results = list(threads.map(work, times))
    for time, (frame, point) in zip(times, results, strict=True):
        assert np.array_equal(frame, scene.frame(time))
        assert point == series(time)


def test_ctrl_c_stops_a_long_call_which_has_released_the_gil(run_python):
    run_python(f"""
        import os, signal, threading
        threading.Timer(0.7, os.kill, (os.getpid(), signal.SIGINT)).start()
        try:
            {LONG_RECORDING}
        except KeyboardInterrupt:
            assert epicycles.Scene.preset('heart', size=(8, 8)).frame().any()
        else:
            raise SystemExit(1)
    """)
    assert list(Path().iterdir()) == []


def test_a_long_call_shows_its_progress_on_a_terminal():
    ours, theirs = pty.openpty()
    with subprocess.Popen([sys.executable, "-c", f"import epicycles; {LONG_RECORDING}"], stderr=theirs) as process:
        os.close(theirs)
        shown = b""
        while b"Recording: " not in shown:
            shown += os.read(ours, 100)
        process.send_signal(2)
    os.close(ours)


def test_the_interpreter_may_exit_while_daemon_threads_work(run_python):
    done = run_python(f"""
        import threading, time
        scene = epicycles.Scene.preset('heart', size=(32, 32))
        def draw():
            while True:
                scene.frame(0.5)
        for work in (draw, lambda: {LONG_RECORDING}):
            threading.Thread(target=work, daemon=True).start()
        unfinished = scene.frames()
        next(unfinished)
        time.sleep(0.5)
    """)
    assert done.stderr == ""


def test_a_fork_before_any_work_can_work_and_a_later_one_is_told_why_not(run_python):
    done = run_python("""
        import os, sys
        scene = epicycles.Scene.preset('heart', size=(32, 32))
        def in_child():
            if os.fork() == 0:
                try:
                    print(scene.frame().shape, flush=True)
                except RuntimeError as error:
                    print(error, flush=True)
                sys.exit()
            assert os.wait()[1] == 0
        in_child()
        unfinished = scene.frames()
        next(unfinished)
        in_child()
        assert scene.frame().any()
    """)
    first, second = done.stdout.splitlines()
    assert first == "(32, 32, 4)"
    assert "spawn" in second


def test_scenes_can_be_sent_to_spawned_processes(run_python):
    run_python("""
        import multiprocessing
        scene = epicycles.Scene.preset('heart', size=(32, 32))
        expected = scene.frame(0.5)
        with multiprocessing.get_context('spawn').Pool(1) as pool:
            assert (pool.apply(scene.frame, (0.5,)) == expected).all()
    """)


def test_coefficients_need_no_driver(run_python):
    script = """
        assert len(epicycles.Scene.preset('butterfly', terms=2**20).series()) == 2**20
        try:
            epicycles.Scene.preset('square').frame()
        except RuntimeError as error:
            print(error)
    """
    done = run_python(script, VK_ICD_FILENAMES="/absent.json", VK_DRIVER_FILES="/absent.json")
    assert ("no Vulkan 1.2 driver" in done.stdout, done.stderr) == (True, "")


def test_a_bundled_driver_serves_only_where_there_is_no_other(run_python):
    Path("fallback").mkdir()
    Path("fallback/swiftshader").symlink_to("/usr/lib/chromium")
    script = """
        import os, warnings
        os.environ['EPICYCLES_PACKAGE'] = os.getcwd()
        warnings.simplefilter('always')
        epicycles.Scene.preset('butterfly', terms=2**20).series()
        print('drawing', file=__import__('sys').stderr)
        for name in ('heart', 'square'):
            assert epicycles.Scene.preset(name, size=(32, 32)).frame().any()
    """
    assert run_python(script).stderr == "drawing\n"
    said = run_python(script, VK_ICD_FILENAMES="/absent.json", VK_DRIVER_FILES="/absent.json").stderr
    assert said.startswith("drawing")
    assert said.count("SwiftShader") == 1


def test_without_ffmpeg_it_says_how_to_get_one_and_then_uses_imageios(run_python):
    done = run_python("""
        import os, shutil, sys, types
        real = shutil.which('ffmpeg')
        os.environ['PATH'] = '/absent'
        scene = epicycles.Scene.preset('heart', size=(32, 32), duration=0.1)
        try:
            scene.write('a.mp4')
        except RuntimeError as error:
            print(error)
        sys.modules['imageio_ffmpeg'] = types.SimpleNamespace(get_ffmpeg_exe=lambda: real)
        scene.write('a.mp4')
    """)
    assert "pip install imageio-ffmpeg" in done.stdout
    assert Path("a.mp4").stat().st_size > 100
