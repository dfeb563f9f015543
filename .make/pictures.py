#!/usr/bin/python3
"""Draw the manual's pictures again: the real explorer in an xterm, and the exported figures.

    pictures.py PROGRAM DOCS_FOLDER
"""
import contextlib
import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from PIL import Image, ImageChops, ImageGrab

VIEW_LIST = Path(__file__).parent.parent / "include/acd/scene/view_list.h"
XTERM = ["xterm", "-ti", "vt340", "-tn", "xterm-256color", "-fa", "DejaVu Sans Mono", "-fs", "10",
         "-bg", "#141414", "-fg", "#d8d8d8", "-b", "6", "-bw", "0", "-geometry", "112x32+0+0"]
# What to run on a fitted polbooks, for the views that need more than that.
PREPARATIONS = {"confusion": "inject --ratio 0.1", "curves": "inject --ratio 0.1",
                "changes": "remove", "plot": "choose-k 2..7",
                "result": 'explain "Power Plays"', "preview": "preview trade.csv"}
TRADE = """year,exporter,importer,weight_gross,weight_net
2021,North,East,14,12
2021,North,South,9,8
2022,East,South,31,27
2022,West,North,6,5
"""
MANY_COMMUNITIES = "generate --nodes 3000 --groups 20 --undirected"
COLOURS = 127
UNCHANGED = COLOURS  # the index after the palette's last
STILL_SECONDS = 1.5
PATIENCE_SECONDS = 300


class Explorer:
    """The explorer in an xterm on an X server of its own."""

    def __init__(self, environment: dict[str, str]) -> None:
        self.environment = environment
        self.area: tuple[int, int, int, int] | None = None
        window = self.xdotool("search", "--sync", "--class", "xterm").split()[0]
        self.xdotool("mousemove", "300", "300")
        self.picture()
        size = re.findall(r"(?:WIDTH|HEIGHT)=(\d+)",
                          self.xdotool("getwindowgeometry", "--shell", window))
        self.area = (0, 0, int(size[0]), int(size[1]))

    def xdotool(self, *words: str) -> str:
        return subprocess.check_output(["xdotool", *words], env=self.environment, text=True,
                                       timeout=PATIENCE_SECONDS)

    def picture(self) -> Image.Image:
        """Wait until the screen has stood still for a while, and return it."""
        last = ImageGrab.grab(self.area, xdisplay=self.environment["DISPLAY"])
        start = changed = time.monotonic()
        while time.monotonic() - changed < STILL_SECONDS:
            if time.monotonic() - start > PATIENCE_SECONDS:
                sys.exit("the explorer never stood still")
            time.sleep(0.2)
            now = ImageGrab.grab(self.area, xdisplay=self.environment["DISPLAY"])
            if now.tobytes() != last.tobytes():
                last, changed = now, time.monotonic()
        return last

    def press(self, *keys: str) -> Image.Image:
        self.xdotool("key", "--delay", "100", *keys)
        return self.picture()

    def enter(self, line: str) -> Image.Image:
        self.xdotool("type", line)
        return self.press("Return")


@contextlib.contextmanager
def running(words: list[str], environment: dict[str, str]) -> Iterator[subprocess.Popen[str]]:
    with subprocess.Popen(words, env=environment, cwd=environment["HOME"], stdout=subprocess.PIPE,
                          stderr=subprocess.DEVNULL, text=True) as process:
        try:
            yield process
        finally:
            process.terminate()


@contextlib.contextmanager
def explorer_of(program: str, home: str) -> Iterator[Explorer]:
    environment = {"PATH": os.environ["PATH"], "HOME": home, "LC_ALL": "C.UTF-8"}
    (Path(home) / "trade.csv").write_text(TRADE)
    server = ["Xvfb", "-displayfd", "1", "-screen", "0", "1400x900x24", "-dpi", "100", "-noreset",
              "-nolisten", "tcp"]
    with running(server, environment) as xvfb:
        assert xvfb.stdout
        environment["DISPLAY"] = ":" + xvfb.stdout.readline().strip()
        with running([*XTERM, "-e", program, "polbooks"], environment):
            yield Explorer(environment)


def reduced(picture: Image.Image) -> Image.Image:
    """With a palette, which takes a quarter of the bytes."""
    return picture.convert("RGB").quantize(COLOURS, Image.Quantize.FASTOCTREE)


def save(picture: Image.Image, path: Path) -> None:
    print(f"draw {path}")
    reduced(picture).save(path, optimize=True)


def changed_part(frame: Image.Image, before: Image.Image) -> Image.Image:
    """The frame, see-through wherever the one before has the same colour."""
    indices = [Image.frombytes("L", each.size, each.tobytes()) for each in (frame, before)]
    part = frame.copy()
    part.paste(UNCHANGED, mask=ImageChops.difference(*indices).point(lambda gap: 0 if gap else 255))
    return part


def record_mu(explorer: Explorer, path: Path) -> None:
    """μ goes from well below its default to well above it, and back."""
    print(f"draw {path}")
    shots = [explorer.press("Escape", *["bracketleft"] * 6)]
    shots += [explorer.press("bracketright", "bracketright") for _ in range(6)]
    # One palette for all frames keeps what stands still from shimmering.
    palette = reduced(shots[-1])
    palette.putpalette((palette.getpalette() or [])[:3 * COLOURS] + [255, 0, 255])
    frames = [shot.quantize(palette=palette, dither=Image.Dither.NONE) for shot in shots]
    frames += frames[-2:0:-1]
    changes = [changed_part(frame, before) for before, frame in zip(frames, frames[1:])]
    frames[0].save(path, save_all=True, append_images=changes, duration=600, loop=0, disposal=1,
                   transparency=UNCHANGED, optimize=False)


def draw_views(explorer: Explorer, views: list[str], folder: Path) -> None:
    for view in views:
        line = f"{PREPARATIONS[view]}; " if view in PREPARATIONS else ""
        explorer.enter("load polbooks")
        save(explorer.enter(f"{line}view {view}"), folder / f"view-{view}.png")
    explorer.enter("load polbooks")
    save(explorer.press("bar", "0"), folder / "view-cells.png")
    save(explorer.press("bar", "Tab", "Tab", "Down", "ampersand"), folder / "view-neighbours.png")
    explorer.enter(MANY_COMMUNITIES)
    save(explorer.press("1", "Right"), folder / "view-discs.png")


def draw_figure(program: str, commands: str, options: str, path: Path) -> None:
    line = f'{commands}; export figure "{path}" {options} --width 900'
    subprocess.run([program, "-c", line], check=True, stdout=subprocess.DEVNULL)
    save(Image.open(path), path)


def main() -> None:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    program, docs = sys.argv[1], Path(sys.argv[2])
    folder = docs / "pictures"
    folder.mkdir(exist_ok=True)
    figures = dict(re.findall(r"^VIEW\(\w+, (\w+), (\w+),", VIEW_LIST.read_text(), re.MULTILINE))
    with tempfile.TemporaryDirectory() as home, explorer_of(program, home) as explorer:
        record_mu(explorer, docs / "explorer.gif")
        draw_views(explorer, list(figures), folder)
    for view in ["overview", *(view for view, figure in figures.items() if view == figure)]:
        commands = f"load polbooks; fit; {PREPARATIONS.get(view, 'info')}"
        draw_figure(program, commands, f"--view {view}", folder / f"figure-{view}.png")
    draw_figure(program, "reproduce synthetic", "--view plot", folder / "synthetic.png")


if __name__ == "__main__":
    main()
