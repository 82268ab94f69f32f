"""Logos and pictures, which go into the published pages."""

import base64
import io
import re
from dataclasses import dataclass
from typing import Any

from tablegen import limits
from tablegen.errors import quoted
from tablegen.input import fields as f
from tablegen.input.files import read_bytes

POINTS = {"": 0.75, "px": 0.75, "pt": 1.0, "in": 72.0, "mm": 72 / 25.4, "cm": 72 / 2.54}
ORIENTATION = 0x0112  # Exif


@dataclass(frozen=True)
class Attached:
    """A file that goes into the published pages."""

    name: str
    content: str
    size: tuple[float, float] = (0.0, 0.0)  # of a picture, in points


def _svg_size(data: bytes) -> tuple[float, float]:
    tag = data[data.index(b"<svg") :].partition(b">")[0].decode(errors="replace")
    number = r"(\d*\.?\d+)"
    sides = [re.search(rf"""\s{side}=["']{number}({"|".join(POINTS)})["']""", tag) for side in ("width", "height")]
    stated = [float(each[1]) * POINTS[each[2]] for each in sides if each and float(each[1])]
    if len(stated) == 2:
        return stated[0], stated[1]
    box = re.search(rf"""viewBox=["'][^"']*?[ ,]{number}[ ,]+{number} *["']""", tag)
    return (0.75 * float(box[1]) or 225.0, 0.75 * float(box[2]) or 112.0) if box else (225.0, 112.0)


def _bitmap(data: bytes) -> tuple[str, bytes, tuple[float, float]]:
    """Return a PNG's or JPEG's format, data and size in points, turned upright by its Exif orientation."""
    from PIL import Image, ImageOps

    with Image.open(io.BytesIO(data), formats=("PNG", "JPEG")) as image:
        if image.width * image.height > limits.PIXELS:
            raise ValueError("too large")
        kind, dots = str(image.format).lower(), float(image.info.get("dpi", (96,))[0])
        upright = ImageOps.exif_transpose(image)
        if image.getexif().get(ORIENTATION, 1) != 1:
            upright.save(turned := io.BytesIO(), kind, quality=95)
            data = turned.getvalue()
        scale = 72 / (dots if dots >= 72 else 96)
        return kind, data, (scale * upright.width, scale * upright.height)


def read_picture(value: Any, context: f.Context) -> Attached:
    """Read a PNG, JPEG or SVG file as a data URL with its size. An SVG may not refer to other files."""
    from PIL import Image

    data = read_bytes(context.file(value), limits.IMAGE_BYTES)
    if b"<svg" in data[:4096]:
        kind, size = "svg+xml", _svg_size(data)
        if re.search(rb"<!ENTITY|@import|(href\s*=|url\()\s*(?![\"']?\s*(#|data:))", data):
            raise ValueError(f"{quoted(value)} refers to other files or addresses; embed them, or use a PNG")
    else:
        try:
            kind, data, size = _bitmap(data)
        except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
            size_limit = f"{limits.PIXELS // 10**6} megapixels"
            raise ValueError(
                f"{quoted(value)} is not a PNG, JPEG or SVG of up to {size_limit}; save it as one"
            ) from None
    return Attached(value, f"data:image/{kind};base64,{base64.b64encode(data).decode()}", size)
