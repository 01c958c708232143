"""Photos are turned upright, scaled and encoded afresh, which leaves their metadata behind."""

import io

from PIL import Image, ImageOps

from ddfair.errors import InputError

MAX_UPLOAD, MAX_PIXELS = 15_000_000, 60_000_000
# With 300 items, a division's photos and so its backup stay within 30 MB.
SIDE, MAX_STORED = 800, 100_000


def clean_photo(data: bytes) -> bytes:
    if len(data) > MAX_UPLOAD:
        raise InputError(f"The photo is larger than {MAX_UPLOAD // 10**6} MB, the limit. Choose a smaller one.")
    too_many = InputError(f"The photo has more than {MAX_PIXELS // 10**6} million pixels, the limit. Scale it down.")
    try:
        with Image.open(io.BytesIO(data), formats=["JPEG", "PNG", "WEBP"]) as opened:
            if opened.width * opened.height > MAX_PIXELS:
                raise too_many
            opened.thumbnail((SIDE, SIDE))
            upright = ImageOps.exif_transpose(opened).convert("RGBA")
    except InputError:
        raise
    except Image.DecompressionBombError:
        raise too_many from None
    except Exception:
        # Pillow has no one error for a damaged file.
        raise InputError("This is not a photo that ddfair can read. Use a JPEG, PNG or WebP file.") from None
    photo = Image.new("RGB", upright.size, "white")
    photo.paste(upright, mask=upright)
    while True:
        output = io.BytesIO()
        photo.save(output, "JPEG", quality=80)
        if output.tell() <= MAX_STORED:
            return output.getvalue()
        photo.thumbnail((max(photo.size) * 4 // 5,) * 2)
