"""Decode one photo from standard input, and print it upright and scaled down, as PPM, or else a word for the fault.

It runs as a script in a child process, and so imports nothing of ddfair.
"""

import contextlib
import io
import math
import os
import sys

from PIL import Image, ImageCms, ImageOps, JpegImagePlugin

# A plain JPEG is decoded at an eighth of its size. Other photos take memory for every pixel.
MAX_PIXELS, MAX_PLAIN_JPEG_PIXELS = 65_000_000, 250_000_000
# About the bytes that decoding takes for each pixel, and those that this process takes before it.
_PER_PIXEL, _AT_REST = {"JPEG": 3.5, "HEIF": 5.5, "PNG": 4.5, "WEBP": 16}, 35_000_000


class Refused(Exception):
    """With "pixels" and the limit, or with "memory"."""


def flattened(data: bytes, side: int, memory: float = math.inf, or_preview: bool = False) -> Image.Image:
    """With `or_preview`, a HEIC photo that would take too much memory is replaced by the small copy inside it."""
    # Image.open would refuse a large JPEG by its full size.
    if jpeg := data.startswith(b"\xff\xd8"):
        photo: Image.Image = JpegImagePlugin.JpegImageFile(io.BytesIO(data))
    else:
        import pillow_heif

        pillow_heif.register_heif_opener(decode_threads=1)
        photo = Image.open(io.BytesIO(data), formats=["PNG", "WEBP", "HEIF"])
    plain, pixels = jpeg and not photo.info.get("progressive"), photo.width * photo.height
    if pixels > (limit := MAX_PLAIN_JPEG_PIXELS if plain else MAX_PIXELS):
        raise Refused(f"pixels {limit}")
    profile = photo.info.get("icc_profile")
    photo.draft(None, (side, side))
    needed = 4 * photo.width * photo.height if plain else _PER_PIXEL[str(photo.format)] * pixels
    if _AT_REST + len(data) + needed > memory:
        if not (or_preview and photo.format == "HEIF" and photo.draft(None, (200, 200))):
            raise Refused("memory")
    elif photo.format == "HEIF" and photo.width * photo.height == pixels:
        photo = _from_heif(data, side)
    if photo.mode.startswith("I"):
        # Converting would clip 16-bit greys at 255.
        photo = photo.point(lambda grey: grey / 257).convert("L")
    elif photo.mode in ("P", "1"):
        photo = photo.convert("RGBA" if photo.mode == "P" else "L")
    photo.thumbnail((side, side))
    upright = _in_srgb(ImageOps.exif_transpose(photo), profile).convert("RGBA")
    flat = Image.new("RGB", upright.size, "white")
    flat.paste(upright, mask=upright)
    return flat


def _in_srgb(photo: Image.Image, profile: bytes | None) -> Image.Image:
    """The stored photo has no profile, so a phone's wider colours would look dull. A broken profile is passed over."""
    if profile and photo.mode in ("RGB", "RGBA", "CMYK"):
        with contextlib.suppress(ImageCms.PyCMSError):
            mode = "RGBA" if photo.mode == "RGBA" else "RGB"
            srgb = ImageCms.createProfile("sRGB")
            return ImageCms.profileToProfile(photo, io.BytesIO(profile), srgb, outputMode=mode) or photo
    return photo


def _from_heif(data: bytes, side: int) -> Image.Image:
    """Scaled down strip by strip, which spares Pillow's copy of the whole. The decoder has turned it upright."""
    import pillow_heif

    whole = pillow_heif.open_heif(data)
    rows, (width, height) = memoryview(whole.data), whole.size
    factor = max(1, max(width, height) // (2 * side))
    small = Image.new(whole.mode, (-(-width // factor), -(-height // factor)))
    for top in range(0, height, 64 * factor):
        size = width, min(64 * factor, height - top)
        strip = Image.frombytes(whole.mode, size, rows[top * whole.stride :], "raw", whole.mode, whole.stride)
        small.paste(strip.reduce(factor), (0, top // factor))
    return small


if __name__ == "__main__":
    side, memory, or_preview = map(int, sys.argv[1:])
    if sys.platform == "linux":
        import resource

        os.nice(10)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        # Address space runs well above the memory in use, which the parent watches.
        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_AS, (memory + 2**29,) * 2)
    try:
        flattened(sys.stdin.buffer.read(), side, memory, bool(or_preview)).save(sys.stdout.buffer, "PPM")
    except Refused as refusal:
        print(refusal)
    except Image.DecompressionBombError:
        print(f"pixels {MAX_PIXELS}")
    except MemoryError:
        print("memory")
    except Exception:
        # Pillow has no one error for a damaged file.
        print("damaged")
