"""One edition of a book, as its manifest records it."""

import base64
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, ValidationError

from tablegen.document.layout import Layout
from tablegen.errors import mistake
from tablegen.input import fields as f
from tablegen.input.font_files import read_font
from tablegen.own_font import OwnFont
from tablegen.publishing import manifest
from tablegen.spec.front import language_code


class _Publisher(BaseModel):
    name: str = ""
    colour: str = "#1f4e79"
    edition: str = ""
    document: str = ""
    revision: str = ""


class Look(BaseModel):
    """Those of a spec's keys that a list of changes follows."""

    title: str = ""
    language: Annotated[str, AfterValidator(lambda code: language_code(code, f.Context(Path())))] = "en"
    labels: dict[str, str] = {}
    page: str = "A4"
    publisher: _Publisher = _Publisher()


class _Contents(BaseModel):
    """Releases before 1.3 record neither the text nor the files."""

    spec: Look
    text: list[str] | None = None
    files: dict[str, str] | None = None
    fonts: list[str] = []


@dataclass(frozen=True)
class Recorded:
    folder: Path
    manifest: Mapping[str, Any]
    contents: _Contents
    specs: Mapping[str, Mapping[str, Any]]  # the keys of each table, by its id
    pages: Mapping[str, Sequence[Layout]]  # each table as it was printed, by its id

    @property
    def look(self) -> Look:
        return self.contents.spec

    @property
    def settings(self) -> dict[str, Any]:
        """The keys of the spec that belong to no one table."""
        return {key: value for key, value in self.manifest["spec"].items() if key != "tables"}

    @property
    def paragraphs(self) -> list[str] | None:
        """The chapter's text, or None if the book has one that is not recorded."""
        return self.contents.text if "text" in self.settings else []

    def fonts(self, folder: Path) -> list[OwnFont]:
        """Write the publisher's fonts into an empty folder, and return them."""
        found = []
        try:
            for index, encoded in enumerate(self.contents.fonts):
                (folder / f"{index}.otf").write_bytes(base64.b64decode(encoded))
                found.append(read_font(f"{index}.otf", f.Context(folder)))
        except ValueError:
            raise mistake(manifest.DAMAGED, self.folder / manifest.NAME) from None
        return found


def read_edition(folder: Path) -> Recorded:
    """Read the manifest in a book's folder. Raises InputError if it is damaged."""
    path = folder / manifest.NAME
    recorded = manifest.read_manifest(path)
    try:
        contents = _Contents.model_validate(recorded)
    except ValidationError:
        raise mistake(manifest.DAMAGED, path) from None
    specs = {}
    for position, keys in enumerate(recorded["spec"].get("tables", ()), 1):
        specs[keys.get("id")] = keys | {"number": keys.get("number") or str(position)}
    pages = {table_id: manifest.pages_of(entry, path) for table_id, entry in recorded["tables"].items()}
    return Recorded(folder, recorded, contents, specs, pages)


def books_in(folder: Path) -> dict[str, Path]:
    """Return the folder of each book in an output folder, by the book's name."""
    if not folder.is_dir():
        raise mistake("is not a folder; name the output folder of `tablegen build`", folder)
    own = folder / manifest.NAME
    found = [own] if own.is_file() else sorted(folder.glob(f"*/{manifest.NAME}"))
    if not found:
        raise mistake(f"holds no {manifest.NAME}; name the output folder of `tablegen build`", folder)
    return {path.resolve().parent.name: path.parent for path in found}
