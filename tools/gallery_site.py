"""Builds docs/gallery.md as a static web site, with an interactive page for each picture. tools/gallery runs this.

usage: gallery_site.py PROGRAM FOLDER
"""

import html
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

DOCS = Path(__file__).resolve().parent.parent / "docs"
ROW = re.compile(r"\| !\[(?P<title>[^]]*)\]\((?P<picture>[^)]+)\) \| (?P<text>.*?)<br>(?P<commands>`epicycles .*`) \|")
MOST_BYTES = 20_000_000
STYLE = """
body { max-width: 1200px; margin: 0 auto; padding: 16px 20px 60px; background: #0b0e16; color: #e9efff;
       font: 16px/1.45 Inter, system-ui, sans-serif }
h1 { margin-bottom: 4px; color: #ffc56e }
h2 { margin-top: 40px }
section { display: grid; gap: 20px; grid-template-columns: repeat(auto-fill, minmax(260px, 1fr)) }
a { overflow: hidden; border: 1px solid #262c40; border-radius: 14px; background: #141927; color: inherit;
    text-decoration: none }
a:hover, a:focus { border-color: #ffc56e }
img { display: block; width: 100%; aspect-ratio: 560 / 380 }
a p { margin: 12px 14px; color: #b9c4e0; font-size: 14px }
"""


def plain_text(markdown: str) -> str:
    return re.sub(r"\[([^]]*)\]\([^)]*\)", r"\1", markdown).replace("`", "").replace("\\|", "|")


def write_page(program: Path, commands: str, page: Path) -> bool:
    """Returns False, and leaves no page, if the page would be too large, or would not show all of the picture."""
    *preparations, flags = map(shlex.split, re.findall(r"`epicycles ([^`]*)`", commands))
    with tempfile.TemporaryDirectory() as folder:
        for arguments in preparations:
            subprocess.run([program, *arguments], cwd=folder, check=True)
        done = subprocess.run([program, "render", *flags, "-o", page], cwd=folder, capture_output=True, text=True)
    if "epicycles: a page " in done.stderr or (done.returncode == 0 and page.stat().st_size > MOST_BYTES):
        page.unlink(missing_ok=True)
        return False
    if done.returncode != 0:
        sys.exit(done.stderr)
    return True


def card_of(row: re.Match[str], program: Path, site: Path) -> str:
    picture = DOCS / row["picture"]
    if not write_page(program, row["commands"], site / f"{picture.stem}.html"):
        return ""
    shutil.copy(picture, site)
    image = f'<img src="{picture.name}" alt="{html.escape(row["title"])}" loading="lazy">'
    return f'<a href="{picture.stem}.html">{image}<p>{html.escape(plain_text(row["text"]))}</p></a>\n'


def main() -> None:
    program, site = (Path(argument).resolve() for argument in sys.argv[1:])
    site.mkdir(parents=True, exist_ok=True)
    body = ""
    for section in (DOCS / "gallery.md").read_text().split("\n## ")[1:]:
        heading = section.partition("\n")[0]
        cards = "".join(card_of(row, program, site) for row in ROW.finditer(section))
        if cards:
            body += f"<h2>{html.escape(heading)}</h2>\n<section>\n{cards}</section>\n"
    (site / "index.html").write_text(
        '<!DOCTYPE html>\n<html lang="en">\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n<link rel="icon" href="data:,">\n'
        f"<title>epicycles</title>\n<style>{STYLE}</style>\n<h1>epicycles</h1>\n"
        "<p>A chain of rotating circles can draw any curve. Choose one, change its circles, and dive in.</p>\n"
        f"{body}</html>\n"
    )
    print(f"The site is in {site}", file=sys.stderr)


if __name__ == "__main__":
    main()
