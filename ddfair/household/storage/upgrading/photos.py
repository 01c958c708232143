"""Format 1 stored no thumbnails."""

import io
import sqlite3

from PIL import Image

_SIDE, _MOST_BYTES = 260, 10_000


def add_thumbnails(db: sqlite3.Connection) -> None:
    for (number,) in db.execute("SELECT id FROM photos WHERE thumbnail IS NULL").fetchall():
        (image,) = db.execute("SELECT image FROM photos WHERE id = ?", [number]).fetchone()
        db.execute("UPDATE photos SET thumbnail = ? WHERE id = ?", [_thumbnail(image), number])


def _thumbnail(image: bytes) -> bytes:
    try:
        photo = Image.open(io.BytesIO(image), formats=["JPEG"]).convert("RGB")
    except OSError:
        # One spoilt photo must not keep every division shut.
        return image
    side = _SIDE
    while True:
        photo.thumbnail((side, side))
        output = io.BytesIO()
        photo.save(output, "JPEG", quality=65, optimize=True)
        if output.tell() <= _MOST_BYTES:
            return output.getvalue()
        side = side * 7 // 8
