"""GIF, a frame at a time. Each frame holds only the pixels that changed."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

import numpy as np
from PIL import GifImagePlugin, Image

from graphic.render import instruments
from graphic.render.film import Changes
from graphic.sheet.style import Theme

_UNCHANGED = 255  # the transparent colour


def encode(
    path: Path, image: Image.Image, frames: Iterable[Changes], rate: int, theme: Theme
) -> None:
    """Write the `image` as it is after each of the `frames`, to be played in a loop."""
    palette = _palette(theme)
    screen = Image.new("P", image.size)
    screen.putpalette(bytes(palette.getpalette() or ()).ljust(768, b"\0"))
    shown = np.full(image.size[::-1], _UNCHANGED, np.uint8)
    with path.open("wb") as file:
        file.writelines(GifImagePlugin.getheader(screen, info={"loop": 0, "optimize": False})[0])
        # A frame waits until the next change, for only then is its duration known.
        waiting, offset, count = None, (0, 0), 0

        def flush() -> None:
            if waiting is not None:
                timing = {"duration": count * 1000 // rate, "disposal": 1}
                data = GifImagePlugin.getdata(waiting, offset, transparency=_UNCHANGED, **timing)
                file.writelines(data)

        for changes in frames:
            if changes:
                lefts, tops, rights, bottoms = zip(*changes, strict=True)
                left, top, right, bottom = box = min(lefts), min(tops), max(rights), max(bottoms)
                part = image.crop(box).convert("RGB")
                new = np.asarray(part.quantize(palette=palette, dither=Image.Dither.NONE))
                old = shown[top:bottom, left:right]
                flush()
                waiting = Image.fromarray(np.where(new == old, np.uint8(_UNCHANGED), new))
                offset, count, old[:] = (left, top), 0, new
            count += 1
        flush()
        file.write(b";")


def _palette(theme: Theme) -> Image.Image:
    """One palette for the whole film, so that nothing flickers: each colour, thinned with paper."""
    paper = np.frombuffer(bytes.fromhex(theme.paper[1:]), np.uint8).astype(float)
    inks = dict.fromkeys([theme.ink, theme.accent, *theme.palette], 16)
    colours = [paper]
    for colour, steps in (inks | dict.fromkeys(instruments.COLOURS, 12)).items():
        full = np.frombuffer(bytes.fromhex(colour[1:]), np.uint8)
        for share in np.linspace(1, 0, steps, endpoint=False):
            thinned = paper + (full - paper) * share
            # Pillow matches colours coarsely, and would take a near one for the paper itself.
            if np.abs(np.array(colours) - thinned).max(axis=1).min() > 7:
                colours.append(thinned)
    palette = Image.new("P", (1, 1))
    palette.putpalette(np.array(colours[:_UNCHANGED]).round().astype(np.uint8).tobytes())
    return palette
