"""Photos are turned upright, scaled and encoded afresh, which leaves their metadata behind."""

import io
import threading
from typing import NamedTuple

from pi_heif import register_heif_opener
from PIL import Image, ImageOps, JpegImagePlugin

from ddfair.errors import InputError

MAX_UPLOAD = 40_000_000
# A plain JPEG is decoded at an eighth of its size. Other photos take memory for every pixel.
MAX_PIXELS, MAX_PLAIN_JPEG_PIXELS = 65_000_000, 250_000_000
SIDE, MAX_STORED = 800, 100_000
# With 1,000 thumbnails in it, an agreement stays under 15 MB.
THUMBNAIL_SIDE, MAX_THUMBNAIL = 260, 10_000
_DECODING = threading.Lock()

register_heif_opener()


class Photo(NamedTuple):
    image: bytes
    thumbnail: bytes


def clean_photo(data: bytes) -> Photo:
    photo = _flattened(data, SIDE)
    return Photo(_encoded(photo, SIDE, MAX_STORED, 80), _encoded(photo, THUMBNAIL_SIDE, MAX_THUMBNAIL, 65))


def kept_photo(data: bytes) -> Photo:
    """For a photo that ddfair cleaned before. Encoding it again would be slow, and lose a little each time."""
    if len(data) > MAX_STORED or not data.startswith(b"\xff\xd8"):
        return clean_photo(data)
    return Photo(data, _encoded(_flattened(data, THUMBNAIL_SIDE), THUMBNAIL_SIDE, MAX_THUMBNAIL, 65))


def _flattened(data: bytes, side: int) -> Image.Image:
    if len(data) > MAX_UPLOAD:
        raise InputError(f"The photo is larger than {MAX_UPLOAD // 10**6} MB, the limit. Choose a smaller one.")
    try:
        with _DECODING:
            upright = _decoded(data, side)
    except InputError:
        raise
    except Image.DecompressionBombError:
        raise _too_many_pixels(MAX_PIXELS) from None
    except Exception:
        # Pillow has no one error for a damaged file.
        raise InputError("This is not a photo that ddfair can read. Use a JPEG, HEIC, PNG or WebP file.") from None
    photo = Image.new("RGB", upright.size, "white")
    photo.paste(upright, mask=upright)
    return photo


def _decoded(data: bytes, side: int) -> Image.Image:
    file = io.BytesIO(data)
    # Image.open would refuse a large JPEG by its full size.
    jpeg = data.startswith(b"\xff\xd8")
    photo: Image.Image = (
        JpegImagePlugin.JpegImageFile(file) if jpeg else Image.open(file, formats=["PNG", "WEBP", "HEIF"])
    )
    limit = MAX_PLAIN_JPEG_PIXELS if jpeg and not photo.info.get("progressive") else MAX_PIXELS
    if photo.width * photo.height > limit:
        raise _too_many_pixels(limit)
    photo.draft(None, (side, side))
    if photo.mode.startswith("I"):
        # Converting would clip 16-bit greys at 255.
        photo = photo.point(lambda grey: grey / 257).convert("L")
    elif photo.mode in ("P", "1"):
        photo = photo.convert("RGBA" if photo.mode == "P" else "L")
    photo.thumbnail((side, side))
    return ImageOps.exif_transpose(photo).convert("RGBA")


def _encoded(photo: Image.Image, side: int, most: int, quality: int) -> bytes:
    photo = photo.copy()
    while True:
        photo.thumbnail((side, side))
        output = io.BytesIO()
        photo.save(output, "JPEG", quality=quality, optimize=True)
        if output.tell() <= most:
            return output.getvalue()
        side = max(photo.size) * 7 // 8


def _too_many_pixels(limit: int) -> InputError:
    return InputError(f"The photo has more than {limit // 10**6} million pixels, the limit. Scale it down.")
