"""Refrigerant piping design tables. The names below are the whole public interface."""

import importlib
from typing import TYPE_CHECKING, Any

from tablegen.version import __version__

if TYPE_CHECKING:
    from tablegen.errors import InputError
    from tablegen.publishing.book import compute, load
    from tablegen.publishing.computed import Book, Table
    from tablegen.publishing.formats import publish
    from tablegen.publishing.one_table import table
    from tablegen.publishing.sized import size_line, size_plant
    from tablegen.sizing.results import PlantSizing, Sizing
    from tablegen.spec.book import Spec

__all__ = [
    "Book",
    "InputError",
    "PlantSizing",
    "Sizing",
    "Spec",
    "Table",
    "__version__",
    "compute",
    "load",
    "publish",
    "size_line",
    "size_plant",
    "table",
]

# Imported on first use, so that `tablegen --help` need not wait for NumPy.
_MODULES = {
    "InputError": "errors",
    "table": "publishing.one_table",
    "load": "publishing.book",
    "compute": "publishing.book",
    "publish": "publishing.formats",
    "size_line": "publishing.sized",
    "size_plant": "publishing.sized",
    "Spec": "spec.book",
    "Book": "publishing.computed",
    "Table": "publishing.computed",
    "Sizing": "sizing.results",
    "PlantSizing": "sizing.results",
}


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module 'tablegen' has no attribute {name!r}")
    return getattr(importlib.import_module(f"tablegen.{_MODULES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
