"""Keys that a Python program gives, read as if a YAML file had them."""

import math
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from numbers import Real
from pathlib import Path
from typing import Any

import numpy as np

from tablegen import limits
from tablegen.errors import InputError, Problem, Written
from tablegen.input.numbers import fold
from tablegen.input.yaml_text import Document, Place, read_yaml

Source = str | os.PathLike[str] | Mapping[str, Any]
# An empty cell may be a value that is unknown, so only the caller can say that it is absent.
A_DATAFRAME = (
    "is a DataFrame; give a dictionary for each row, without the cells that are meant to be empty, "
    "like `[row.dropna().to_dict() for _, row in frame.iterrows()]`"
)


@dataclass
class _Given(Document):
    """A problem in it has a key, but no file and no line."""

    unnamed: Place = ()  # the block in which the caller's own keys stand

    def problem(self, place: Place, message: str) -> Problem:
        own = place[len(self.unnamed) :] if place[: len(self.unnamed)] == self.unnamed else place
        return Problem(message, key=super().problem(own, message).key)

    def refusal(self, place: Place, message: str) -> InputError:
        return InputError(self.problem(place, message))


def without_pandas(value: Any) -> Any:
    """Return a Series as a list or, if its index has names, as a dictionary. Any other value stays as it is."""
    if not hasattr(value, "iat") or hasattr(value, "columns"):
        return value
    return value.to_dict() if all(isinstance(name, str) for name in value.index) else value.tolist()


def _as_text(value: Any, place: Place, document: _Given) -> str:
    if isinstance(value, bool | np.bool_):
        return "true" if value else "false"
    if isinstance(value, Real):
        if not math.isfinite(value):
            raise document.refusal(place, f"is {value}; give it a value, or leave it out")
        return np.format_float_positional(float(value), precision=12, fractional=False, trim="-")
    return os.fspath(value) if isinstance(value, os.PathLike) else str(value)


def _block(keys: Mapping[Any, Any], place: Place, document: _Given) -> dict[str, Any]:
    block: dict[str, Any] = {}
    seen = set()
    for key, value in keys.items():
        name = _as_text(key, place, document)
        if fold(name) in seen:
            raise document.refusal((*place, name), "is repeated; keep one of the two")
        if value is not None:
            seen.add(fold(name))
            block[name] = _node(value, (*place, name), document)
    return block


def _node(value: Any, place: Place, document: _Given) -> Any:
    document.record(place, 1)
    if len(place) > limits.NESTING or len(document.lines) > limits.YAML_VALUES:
        raise document.refusal(place[:1], "is nested too deeply, or holds too many values; shorten it")
    value = without_pandas(value)
    if isinstance(value, Mapping):
        return _block(value, place, document)
    if hasattr(value, "columns"):  # iterating over it would give only the names of its columns
        raise document.refusal(place, A_DATAFRAME)
    if isinstance(value, set | frozenset):
        raise document.refusal(place, "is a set, which has no order; give a list")
    if isinstance(value, Iterable) and not isinstance(value, str):
        return [_node(each, (*place, index), document) for index, each in enumerate(value)]
    return None if value is None else Written.of(_as_text(value, place, document), document.problem(place, ""))


def from_mapping(keys: Mapping[str, Any], unnamed: Place = ()) -> Document:
    """Return the keys as a document. A key whose value is None is left out.

    Problems name their keys without the leading `unnamed`.
    """
    document = _Given("", unnamed=unnamed)
    document.root = _block(keys, (), document)
    return document


def document_of(source: Source) -> Document:
    """Read the path of a YAML file, or a mapping with the same keys."""
    return from_mapping(source) if isinstance(source, Mapping) else read_yaml(Path(source))


def folders_of(given: str | os.PathLike[str] | Iterable[str | os.PathLike[str]]) -> list[Path]:
    """Return one folder, or several, as a list."""
    return [Path(given)] if isinstance(given, str | os.PathLike) else [Path(each) for each in given]
