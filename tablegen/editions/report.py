"""The changes between two editions, as JSON and as text for a terminal."""

from dataclasses import asdict
from typing import Any

from tablegen.document.words import Words, for_terminal
from tablegen.editions.causes import Changed
from tablegen.editions.compare import Changes
from tablegen.editions.summary import Phrases, Summary
from tablegen.render.text import capped


def _as_entry(changed: Changed) -> dict[str, Any]:
    return {"table": changed.table, "key": changed.key, "old": changed.old, "new": changed.new}


def as_dict(changes: Changes) -> dict[str, Any]:
    """Return the changes as plain data for JSON output."""
    pages = [
        {
            "table": table.table,
            "number": page.marked.number,
            "title": page.marked.title,
            "figures": page.figures,
            "differences": list(map(asdict, page.differences)),
        }
        for table in changes.tables
        for page in table.pages
    ]
    return {
        "old": changes.old,
        "new": changes.new,
        "tables_added": changes.tables_added,
        "tables_removed": changes.tables_removed,
        "versions": list(map(_as_entry, changes.versions)),
        "assumptions": list(map(_as_entry, changes.assumptions)),
        "cells": list(map(asdict, changes.cells)),
        "statuses": list(map(asdict, changes.statuses)),
        "cells_added": changes.cells_added,
        "cells_removed": changes.cells_removed,
        "not_compared": changes.not_compared,
        "tables": pages,
        "text": list(map(asdict, changes.text)),
        "text_not_compared": changes.text_not_compared,
        "files": changes.files,
    }


def as_text(changes: Changes) -> str:
    """Return one line for each table, and then the details, with long lists cut short."""
    words = Words.of()
    summary = Summary(changes, Phrases(words, "->"))
    lines = [summary.heading(), ""] if summary.heading() and changes.any else []
    lines += summary.opening()
    lines += capped(words("changes.of_the_text"), summary.of_the_text())
    lines += capped(words("changes.of_the_book"), summary.of_the_book())
    for part in summary.parts:
        details = []
        for title, listed in part.details():
            details += [f"  {title}", *(f"    {each}" for each in listed)]
        if details:
            lines += ["", part.name, *details]
    return for_terminal("\n".join(lines)) + "\n"
