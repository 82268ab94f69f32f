"""manifest.json: what an output folder holds, and what it was made from."""

import json
import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache, reduce
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter

from tablegen import limits
from tablegen.document.layout import Grid, Layout
from tablegen.document.method_pages import versions
from tablegen.errors import InputError, mistake
from tablegen.input.files import decode, read_bytes
from tablegen.publishing.beside_the_tables import digest, file_checksums, font_subsets, printed_text
from tablegen.publishing.computed import Book, Table
from tablegen.spec.table_keys import TableKeys
from tablegen.version import FORMAT_VERSION

NAME = "manifest.json"
DAMAGED = "is no longer as tablegen wrote it; build this edition again"
MOST_ROWS_RECORDED = 5_000  # of a CSV file; a larger table is a sweep for a program to read


def basis_digest(libraries: Mapping[str, Any], settings: Mapping[str, Any]) -> str:
    """Return a checksum of what a table depends on besides its own keys: library versions, own pipes and blends."""
    return digest(json.dumps([libraries, settings.get("pipes"), settings.get("blends")], sort_keys=True).encode())


def outdated(manifest: Mapping[str, Any]) -> list[str]:
    """Return the ids of the tables whose CSV files were made from other keys or versions than the manifest now has."""
    listed = {keys.get("id"): keys for keys in manifest["spec"].get("tables", ())}
    now = basis_digest(manifest["versions"], manifest["spec"])
    return [
        table_id
        for table_id, entry in manifest["tables"].items()
        if table_id in listed and (entry["spec"] != listed[table_id] or entry.get("made_from", now) != now)
    ]


def read_manifest(path: Path) -> dict[str, Any]:
    """Read a manifest. Raises InputError if it is damaged, or has a newer format than this version reads."""
    text = decode(read_bytes(path, limits.OWN_FILE_BYTES), path)
    try:
        manifest: dict[str, Any] = json.loads(text)
        version = int(manifest["format_version"])
        whole = version > FORMAT_VERSION or (
            isinstance(manifest["versions"], dict)
            and isinstance(manifest["spec"], dict)
            and all(_whole(table_id, entry) for table_id, entry in manifest["tables"].items())
        )
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError, OverflowError):
        whole = False
    if not whole:
        raise mistake("is not a manifest that tablegen wrote; build this edition again", path)
    if version > FORMAT_VERSION:
        raise mistake(f"has format {version}, and this tablegen reads format {FORMAT_VERSION}; upgrade tablegen", path)
    return manifest


def _whole(table_id: str, entry: Mapping[str, Any]) -> bool:
    """Return whether a manifest entry is complete, and its id is safe to use as a file name inside the folder."""
    kinds = {"sha256": str, "digits": int, "keys": list, "printed": list, "spec": dict}
    return (
        not set(table_id) & set("/\\:")
        and all(isinstance(entry[key], kind) for key, kind in kinds.items())
        and isinstance(entry.get("sizes", []), list)
    )


def _resolved(keys: TableKeys) -> dict[str, Any]:
    """A table's keys with their defaults filled in. A key under `across` stands there alone."""
    resolved = keys.model_dump(by_alias=True, exclude_none=True)
    if not keys.across:
        return resolved
    for axis in keys.across.axes:
        *blocks, name = axis.path
        del reduce(dict.__getitem__, blocks, resolved)[name]
    return resolved


@cache
def _layouts() -> TypeAdapter[tuple[Layout, ...]]:
    return TypeAdapter(tuple[Layout, ...])


def _as_printed(table: Table) -> dict[str, str]:
    """Record a table's headings, figures and notes for `diff`. They are JSON within a string, so they take one line."""
    if len(table.frame) > MOST_ROWS_RECORDED:
        return {}
    try:
        layouts = tuple(replace(each, figures=(), make_lookups=None, example=()) for each in table.layouts)
    except InputError:  # a chart that cannot be drawn does not stop a build of CSV files
        return {}
    return {"pages": _layouts().dump_json(layouts, exclude_defaults=True).decode()}


def pages_of(entry: Mapping[str, Any], path: Path) -> tuple[Layout, ...]:
    """Return a table as it was printed, or nothing if its entry in the manifest at `path` does not record that."""
    try:
        layouts = _layouts().validate_json(entry.get("pages", "[]"))
        if not all(map(_is_rectangular, (each.grid for each in layouts))):
            raise ValueError("rows of unequal length")
    except ValueError:
        raise mistake(DAMAGED, path) from None
    return layouts


def _is_rectangular(grid: Grid) -> bool:
    sizes = len(grid.stub), len(grid.columns)
    return all((len(row.stub), len(row.cells)) == sizes for row in grid.rows)


def _extended(files: Sequence[Path]) -> list[dict[str, str]]:
    """The files that the spec extends, the nearest first, each with its path from the spec's folder and a checksum."""
    own, *others = files
    return [
        {
            "file": Path(os.path.relpath(path, own.parent)).as_posix(),
            "sha256": digest(read_bytes(path, limits.YAML_BYTES)),
        }
        for path in others
    ]


def update(book: Book, folder: Path, csvs: Mapping[str, bytes]) -> tuple[bytes, list[str]]:
    """The new manifest, and the ids whose CSV files are stale.

    `tables` describes the CSV files in the folder, so one that is not rewritten keeps its old entry.
    A file is stale if its table has left the spec, nobody has changed it, and every table now has its file.
    """
    try:
        earlier = read_manifest(folder / NAME)["tables"] if (folder / NAME).exists() else {}
    except InputError:
        earlier = {}
    resolved = {keys.id: _resolved(keys) for keys in book.spec.tables}
    settings = book.spec.settings.model_dump(exclude_none=True, exclude={"tables", "defaults", "economics", "extends"})
    made_from = basis_digest(versions(), settings)
    tables = {}
    for table_id, keys in resolved.items():
        if table_id in csvs:
            table = book.tables[table_id]
            tables[table_id] = {
                "sha256": digest(csvs[table_id]),
                "digits": table.keys.digits,
                "keys": table.result.keys,
                "printed": table.result.printed,
                "spec": keys,
                "made_from": made_from,
            } | ({"sizes": table.result.sizes} if table.result.sizes else {})
            tables[table_id] |= _as_printed(table)
        elif table_id in earlier:
            tables[table_id] = earlier[table_id]
    is_whole = bool(csvs) and tables.keys() == resolved.keys()
    if not is_whole:  # a renamed table's file stays until another has taken its place
        tables = earlier | tables
    stale = [
        table_id
        for table_id, entry in earlier.items()
        if table_id not in resolved
        and is_whole
        and (file := folder / f"{table_id}.csv").is_file()
        and digest(file.read_bytes()) == entry["sha256"]
    ]
    manifest: dict[str, Any] = {
        "format_version": FORMAT_VERSION,
        "versions": versions(),
        "spec": settings | {"tables": list(resolved.values())},
        "tables": tables,
    }
    if chain := _extended(book.spec.document.files):
        manifest["extends"] = chain
    manifest["files"] = file_checksums(book.spec.settings)
    if text := printed_text(book):
        manifest["text"] = text
    if book.spec.settings.publisher.fonts:
        manifest["fonts"] = font_subsets(book.spec.settings, json.dumps(manifest, ensure_ascii=False))
    return (json.dumps(manifest, indent=1, ensure_ascii=False, allow_nan=False) + "\n").encode(), stale
