"""A publisher's font files, for scripts that the built-in fonts lack."""

import hashlib
from typing import Any

from tablegen import limits
from tablegen.errors import quoted
from tablegen.input import fields as f
from tablegen.input.files import read_bytes
from tablegen.own_font import OwnFont, open_font

# Bits of `fsType` in the OpenType specification, by which a font's owner limits embedding.
USE_PERMISSIONS, RESTRICTED, NO_SUBSETS, ONLY_BITMAPS = 0x000F, 0x0002, 0x0100, 0x0200


def read_font(value: Any, context: f.Context) -> OwnFont:
    """Read a TrueType or OpenType file. Raise ValueError if it is damaged, or may not be embedded."""
    data = read_bytes(path := context.file(value), limits.FONT_BYTES)
    try:
        if data[:4] not in (b"\0\1\0\0", b"OTTO", b"true", b"ttcf"):
            raise ValueError("another format")
        font = open_font(data)
        if not all(font.reader[tag] for tag in ("head", "hmtx", "glyf" if "glyf" in font else "CFF ")):
            raise ValueError("no outlines")
        if any(entry.offset + entry.length > len(data) for entry in font.reader.tables.values()):
            raise ValueError("cut short")
        letters, family = frozenset(map(chr, font.getBestCmap())), str(font["name"].getBestFamilyName())
        permissions, weight = font["OS/2"].fsType, min(max(round(font["OS/2"].usWeightClass, -2), 100), 900)
        style = "italic" if font["OS/2"].fsSelection & 1 else "normal"
        is_cid_keyed = "CFF " in font and hasattr(font["CFF "].cff.topDictIndex[0], "ROS")
    except Exception:  # fontTools raises whatever the damage leads to
        raise ValueError(
            f"{quoted(value)} is damaged, or is not a font; name a complete .ttf, .otf or .ttc file"
        ) from None
    if permissions & USE_PERMISSIONS == RESTRICTED or permissions & (NO_SUBSETS | ONLY_BITMAPS):
        raise ValueError(f"{quoted(value)} has a licence setting that forbids embedding it in a PDF; use another font")
    checksum = hashlib.sha256(data).hexdigest()[:16]
    return OwnFont(str(value), path, checksum, family, weight, style, "fvar" in font, is_cid_keyed, letters)
