"""H.264 through ffmpeg. Colours are converted here, since only a small part of a frame changes."""

from __future__ import annotations

import errno
import subprocess
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from PIL import Image

from graphic.errors import ProblemError
from graphic.files.extras import needs_extra
from graphic.render.film import Changes

# From RGB to the Y, Cb and Cr of BT.709, in the range that video uses.
_LUMA = (0.1826, 0.6142, 0.0620, 16)
_BLUE, _RED = (-0.1006, -0.3386, 0.4392, 128), (0.4392, -0.3989, -0.0403, 128)
_COLOURS = "-color_range tv -colorspace bt709 -color_primaries bt709 -color_trc bt709"
# Line drawings that mostly stand still gain little from a slower preset.
_ENCODER = "-c:v libx264 -preset ultrafast -qp 22 -x264-params cabac=1:deblock=1:keyint=300"


def encode(
    path: Path, image: Image.Image, frames: Iterable[Changes], rate: int, title: str
) -> None:
    """Write the `image` as it is after each of the `frames`."""
    width, height = image.size
    planes = np.zeros(width * height * 3 // 2, np.uint8)
    luma = planes[: width * height].reshape(height, width)
    chroma = planes[width * height :].reshape(2, height // 2, width // 2)
    source = f"-f rawvideo -pix_fmt yuv420p -s {width}x{height} -r {rate} {_COLOURS} -i -"
    command = [_ffmpeg(), "-y", "-loglevel", "error", *source.split(), *_ENCODER.split()]
    command += ["-movflags", "+faststart", "-metadata", f"title={title[:1000]}", f"file:{path}"]
    path.touch()  # a place that cannot be written is then reported as for any other format
    with tempfile.TemporaryFile() as log:
        with (
            _until_closed(),
            subprocess.Popen(command, stdin=subprocess.PIPE, stderr=log) as encoder,
        ):
            assert encoder.stdin
            for changes in frames:
                for left, top, right, bottom in changes:
                    part = image.crop((left, top, right, bottom)).convert("RGB")
                    luma[top:bottom, left:right] = np.asarray(part.convert("L", _LUMA))
                    part, rows = part.reduce(2), slice(top // 2, bottom // 2)
                    for plane, weights in zip(chroma, (_BLUE, _RED), strict=True):
                        plane[rows, left // 2 : right // 2] = np.asarray(part.convert("L", weights))
                encoder.stdin.write(planes.data)
        if encoder.wait():
            log.seek(0)
            reason = log.read().decode(errors="replace").strip().partition("\n")[0]
            raise ProblemError(f"ffmpeg could not write the video. It says: {reason or 'nothing'}")


@contextmanager
def _until_closed() -> Iterator[None]:
    """An ffmpeg that gives up closes its pipe, and says why itself. Windows calls that EINVAL."""
    try:
        yield
    except OSError as error:
        if error.errno not in (errno.EPIPE, errno.EINVAL):
            raise


def _ffmpeg() -> str:
    with needs_extra("video", "An .mp4 file"):
        import imageio_ffmpeg
    try:
        return str(imageio_ffmpeg.get_ffmpeg_exe())
    except RuntimeError:
        raise ProblemError(
            "An .mp4 file needs the program ffmpeg. Install it, or write a .gif."
        ) from None
