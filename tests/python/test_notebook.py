"""The example notebook, and the manual's examples, run."""

import re
import struct
from pathlib import Path

import nbformat
from epicycles import Scene
from nbclient import NotebookClient

ROOT = Path(__file__).parents[2]


def test_the_example_notebook_runs_and_shows_its_results():
    notebook = nbformat.read(ROOT / "docs/example/notebook.ipynb", as_version=4)
    NotebookClient(notebook, timeout=600).execute()
    shown = [output.data for cell in notebook.cells for output in cell.get("outputs", []) if "data" in output]
    pages = "".join(data.get("text/html", "")[:20] for data in shown)
    assert any("image/png" in data for data in shown)
    assert any("application/vnd.jupyter.widget-view+json" in data for data in shown)
    assert "<video" in pages
    assert "<iframe" in pages


def test_a_scene_shows_itself_at_a_size_that_suits_a_notebook_unless_it_has_its_own():
    def size_shown(scene):
        return struct.unpack(">II", scene._repr_png_()[16:24])

    assert size_shown(Scene.preset("heart")) == (720, 450)
    assert size_shown(Scene.preset("heart", size=(40, 30))) == (40, 30)


def test_each_slider_of_the_widget_redraws_the_picture():
    scene = Scene.preset("square", size=(80, 60), terms=9)
    picture, time, count, zoom = scene.widget().children
    time.value, count.value, zoom.value = 0.25, 100, 10
    assert bytes(picture.value) == scene.replace(time=0.25, terms=round(count.value), zoom=10, follow=True)._repr_png_()


def test_the_examples_of_the_readme_and_the_manual_run():
    Path("drawing.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg"><path d="M0 0h9l-4 7z"/></svg>')
    for page in ("README.md", "docs/python.md"):
        blocks = [
            block
            for block in re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.S)
            if "manim" not in block
        ]
        assert blocks
        # Short and small recordings keep this quick.
        exec("".join(blocks).replace("terms=1_000_000", "terms=1000, size=(64, 48), duration=0.1"), {})
