"""Photos are turned upright, scaled and encoded afresh, which leaves their metadata behind."""

import io
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from PIL import Image, JpegImagePlugin

from ddfair.capped import Ended, run_capped, spare_memory
from ddfair.errors import InputError
from ddfair.translation import _, ngettext

MAX_UPLOAD = 40_000_000
SIDE, MAX_STORED = 800, 100_000
# With 1,000 thumbnails in it, an agreement stays under 15 MB.
THUMBNAIL_SIDE, MAX_THUMBNAIL = 260, 10_000
# Two photos at once may each take the smaller amount of memory. One that needs more has a turn of its own.
MEMORY, MOST_MEMORY, SECONDS = 70_000_000, 600_000_000, 60
_DECODING, _DECODING_LARGE = threading.Semaphore(2), threading.Lock()
_WORKER = [sys.executable, "-P", str(Path(__file__).with_name("photo_worker.py"))]


class Photo(NamedTuple):
    image: bytes
    thumbnail: bytes


def clean_photo(data: bytes) -> Photo:
    photo = _decoded(data)
    return Photo(_encoded(photo, SIDE, MAX_STORED, 80), _encoded(photo, THUMBNAIL_SIDE, MAX_THUMBNAIL, 65))


def kept_photo(data: bytes) -> Photo:
    """For a photo that ddfair cleaned before. Encoding it again would be slow, and lose a little each time."""
    # Pillow has no one error for a damaged file.
    with suppress(Exception):
        photo = JpegImagePlugin.JpegImageFile(io.BytesIO(data))
        if len(data) <= MAX_STORED and max(photo.size) <= SIDE and not photo.info.get("progressive"):
            photo.draft(None, (THUMBNAIL_SIDE, THUMBNAIL_SIDE))
            return Photo(data, _encoded(photo.convert("RGB"), THUMBNAIL_SIDE, MAX_THUMBNAIL, 65))
    return clean_photo(data)


def _decoded(data: bytes) -> Image.Image:
    if len(data) > MAX_UPLOAD:
        raise InputError(
            _("The photo is larger than {size} MB, the limit. Choose a smaller one.", size=MAX_UPLOAD // 10**6)
        )
    with _DECODING:
        ended = _in_child(data, lambda: MEMORY)
    if ended.out_of_memory:
        with _DECODING_LARGE:
            ended = _in_child(data, lambda: int(max(MEMORY, min(MOST_MEMORY, spare_memory() - MEMORY))))
    if ended.out_of_memory:
        with _DECODING:
            ended = _in_child(data, lambda: MEMORY, or_preview=True)
    if ended.late:
        raise InputError(
            ngettext(
                "The photo took over {count} second to open. Scale it down, or save it as a JPEG.",
                "The photo took over {count} seconds to open. Scale it down, or save it as a JPEG.",
                SECONDS,
            )
        )
    if ended.out_of_memory:
        raise InputError(
            _("The photo would take more memory than this server has. Scale it down, or save it as a JPEG.")
        )
    if ended.output.startswith(b"pixels"):
        limit = int(ended.output.split()[1]) // 10**6
        raise InputError(
            ngettext(
                "The photo has more than {count} million pixels, the limit. Scale it down.",
                "The photo has more than {count} million pixels, the limit. Scale it down.",
                limit,
            )
        )
    try:
        return Image.open(io.BytesIO(ended.output), formats=["PPM"]).convert("RGB")
    except OSError:
        raise InputError(_("This is not a photo that ddfair can read. Use a JPEG, HEIC, PNG or WebP file.")) from None


def _in_child(data: bytes, memory: Callable[[], int], or_preview: bool = False) -> Ended:
    command = [*_WORKER, *map(str, (SIDE, memory(), int(or_preview)))]
    ended = run_capped(command, data, memory, time.monotonic() + SECONDS)
    return ended._replace(out_of_memory=ended.out_of_memory or ended.output.startswith(b"memory"))


def _encoded(photo: Image.Image, side: int, most: int, quality: int) -> bytes:
    photo = photo.copy()
    while True:
        photo.thumbnail((side, side))
        output = io.BytesIO()
        photo.save(output, "JPEG", quality=quality, optimize=True)
        if output.tell() <= most:
            return output.getvalue()
        side = max(photo.size) * 7 // 8
