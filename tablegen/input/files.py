"""From a file to its text, however it was saved."""

import codecs
import logging
import re
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from tablegen.errors import mistake, quoted
from tablegen.limits import MEBIBYTE

log = logging.getLogger("tablegen")

UNKNOWN_ENCODING = "is not wholly in UTF-8, UTF-16, or a Western or Turkish code page; save it as UTF-8"
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
TURKISH_BYTES = re.compile(rb"[\xd0\xdd\xde\xf0\xfd\xfe]")  # ĞİŞğış; elsewhere the two code pages agree
PART_UTF8 = re.compile(rb"[\xc2-\xc5][\x80-\xbf]|\xe2[\x80-\x88][\x80-\xbf]")
# No Western or Turkish word has three such letters in a row; Cyrillic, Greek and East Asian text does.
OTHER_SCRIPT = re.compile(r"[^\x00-\x7f\xa0çğıöşüÇĞİÖŞÜ“”‘’–—…]{3}")
CONSOLE_PAGES = ("cp437", "cp850", "cp857")
ODD_SPACES = dict.fromkeys([0xA0, 0x202F, 0x3000, *range(0x2000, 0x200B)], " ")
INVISIBLE = dict.fromkeys([0x200B, 0x2060, 0xFEFF])
CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def read_bytes(path: Path, most: int) -> bytes:
    """Return a file's content. Raise InputError if it cannot be read or is larger than `most` bytes."""
    try:
        if path.is_dir():
            raise mistake("this is a folder; name a file", path)
        with path.open("rb") as file:
            data = file.read(most + 1)
    except FileNotFoundError:
        saved_by_notepad = path.parent / f"{path.name}.txt"
        fix = f"rename {quoted(saved_by_notepad.name)}" if saved_by_notepad.is_file() else "check its name and folder"
        raise mistake(f"there is no such file; {fix}", path) from None
    except OSError as error:
        raise mistake(f"cannot be read ({error.strerror}); close it elsewhere or check its permissions", path) from None
    return within_limit(data, most, path)


def within_limit(data: bytes, most: int, path: Path) -> bytes:
    """Return `data`, or raise InputError if it is larger than `most` bytes."""
    if len(data) > most:
        raise mistake(f"is larger than the limit of {most // MEBIBYTE} MiB; split it", path)
    return data


def decode(data: bytes, path: Path) -> str:
    """Decode a file from Unicode or a Windows code page, and normalise its spaces and line ends."""
    encoding = next((name for mark, name in MARKS if data.startswith(mark)), None) or _unmarked(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        raise mistake(UNKNOWN_ENCODING, path, line) from None
    if encoding.startswith("utf-16"):
        text = _ungarbled(text, path)
    text = plain_spaces(text.replace("\r\n", "\n").replace("\r", "\n").replace("\f", "")).rstrip("\x1a")
    if control := CONTROL.search(text):
        line = text.count("\n", 0, control.start()) + 1
        raise mistake("holds a control character, so it is not plain text; save it as UTF-8 text", path, line)
    if encoding.startswith("cp") and (other := OTHER_SCRIPT.search(text)):
        raise mistake(UNKNOWN_ENCODING, path, text.count("\n", 0, other.start()) + 1)
    if encoding.startswith("cp") and any(
        letter.isalpha() and letter not in "ºµ" and not letter.isascii() for letter in text
    ):
        page = "Turkish" if encoding == "cp1254" else "Western"
        log.warning("%s: read as Windows %s text; if letters look wrong, save it as UTF-8", path, page)
    return text


def _ungarbled(text: str, path: Path) -> str:
    """Undo what `>` does in Windows PowerShell 5.1, which reads our UTF-8 in the console's code page."""
    pages = [page for page in CONSOLE_PAGES if any(each.encode().decode(page, "replace") in text for each in "Δ°’")]
    if not pages:
        return text

    def restored(garbled: str, page: str) -> str:
        with suppress(UnicodeError):
            return garbled.encode(page).decode()
        return garbled

    log.warning(
        "%s: PowerShell's `>` has garbled its symbols, which were restored; write such a file with -o instead", path
    )
    parts = re.split(r"([^\x00-\x7f]+)", text)
    return min(("".join(restored(part, page) for part in parts) for page in pages), key=len)


def _unmarked(data: bytes) -> str:
    start = data[:400]
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > len(high_bytes) / 2:
            return encoding
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        if PART_UTF8.search(data):
            return "utf-8"  # so that the stray byte is reported, with its line
        return "cp1254" if TURKISH_BYTES.search(data) else "cp1252"
    return "utf-8"


def plain_spaces(text: str) -> str:
    """Replace special spaces, such as no-break spaces, with ordinary ones, and remove zero-width characters."""
    return text.translate(ODD_SPACES | INVISIBLE)


def within(name: str, folder: Path, allowed: Iterable[Path]) -> Path:
    """Return the path of a file that a spec names. It must exist in the spec's folder or an allowed one."""
    if re.match(r"[a-zA-Z][a-zA-Z0-9+.-]+:|[\\/]{2}", name):
        raise ValueError(
            f"{quoted(name)} is an address, and a spec cannot read from the network; put the file beside the spec"
        )
    path = folder / name.replace("\\", "/")
    try:
        real = path.resolve()
        inside = any(real.is_relative_to(place.resolve()) for place in (folder, *allowed))
        exists = inside and real.is_file()
    except (OSError, RuntimeError):
        inside, exists = True, False
    if not inside:
        raise ValueError(
            f"{quoted(name)} lies outside the spec's folder; move it there, or allow its folder with --allow-files"
        )
    if not exists:
        raise ValueError(f"there is no file {quoted(name)}; give its path from the spec's folder")
    return path
