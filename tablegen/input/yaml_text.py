"""YAML as a tree of text, with the line of every key. Fields convert their own values."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import count
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML, events
from ruamel.yaml.error import MarkedYAMLError, YAMLError

from tablegen import limits
from tablegen.errors import InputError, Problem, Written, mistake, quoted
from tablegen.input.files import decode, read_bytes, within_limit
from tablegen.input.key_names import OTHER_NAMES
from tablegen.input.numbers import fold

Place = tuple[str | int, ...]

CURLY = r"[“„‘]([^“”„]*)[”“’]"
CURLY_VALUE = re.compile(rf"(\s*(?:- +)*(?:[\w -]+: +)?){CURLY}(\s+#.*|\s*)")
CLOSE_COMMENT = re.compile(r" #(?:\S| \d).*")  # as in `Plant #2`
LONGEST_KEPT = 50_000  # characters; a longer text is parsed only as far as its limits allow


@dataclass
class Document:
    """A file's values, and where each stands."""

    path: Path | str
    root: Any = None
    lines: dict[Place, int] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    unsaved: dict[Path, bytes] = field(default_factory=dict)  # text files that it names, as an editor has them

    @property
    def files(self) -> tuple[Path, ...]:
        """The files from which the values were read."""
        return (Path(self.path),)

    def position(self, listed: str, own: int) -> int:
        """Return the index in the list `listed` of the entry that the file itself has at the index `own`."""
        return own

    def record(self, place: Place, line: int) -> None:
        """Note that a key exists, under each of the names that it may stand for."""
        *block, name = place
        others = OTHER_NAMES.get(fold(name), ()) if isinstance(name, str) else ()
        for each in (name, *others):
            self.lines.setdefault(_folded((*block, each)), line)

    def depth(self, place: Place) -> int:
        """Return how many leading parts of the key path `place` exist in the file."""
        key = _folded(place)
        return next(length for length in range(len(key), -1, -1) if not length or key[:length] in self.lines)

    def line(self, place: Place) -> int | None:
        """Return the line number of a key or, if it is missing, of the nearest block that should hold it."""
        return self.lines.get(_folded(place)[: self.depth(place)])

    def problem(self, place: Place, message: str) -> Problem:
        """Return a problem with this message, located at the file, line and key path of `place`."""
        key = "".join(f"[{part}]" if isinstance(part, int) else f".{part[:60]}" for part in place).lstrip(".")
        return Problem(message, self.path, self.line(place), key)


def _folded(place: Place) -> Place:
    return tuple(fold(part) if isinstance(part, str) else part for part in place)


def read_yaml(path: Path) -> Document:
    """Read a YAML file as a tree of text values. Raise InputError if it is unreadable or not valid YAML."""
    return parse_yaml(read_bytes(path, limits.YAML_BYTES), path)


def parse_yaml(data: bytes, path: Path, keep_unnamed: bool = False) -> Document:
    """Parse YAML bytes as a tree of text values. `path` is only recorded and used in messages.

    An empty or repeated key is a problem, and its value is left out. For an editor, `keep_unnamed` keeps that value,
    with as many spaces after its key as make it unique.
    """
    text = _straightened(decode(within_limit(data, limits.YAML_BYTES, path), path), path)
    document = Document(path)
    try:
        _Builder(document, text, keep_unnamed).read()
    except MarkedYAMLError as error:
        raise _syntax_error(error, path) from None
    except InputError:
        raise
    except (YAMLError, ValueError, OverflowError, AssertionError) as error:
        raise mistake(f"is not valid YAML ({quoted(error)}); check its quotes and escapes", path, 1) from None
    if not isinstance(document.root, dict):
        raise mistake("holds no `key: value` lines; `tablegen new` writes an example", path, 1)
    return document


def _straightened(text: str, path: Path) -> str:
    """Undo what word processors do to quotes, and refuse tabs where their width would matter."""
    lines, block_indent = [], None
    for number, line in enumerate(text.split("\n"), 1):
        indent = len(line) - len(line.lstrip(" "))
        if block_indent is not None and (indent > block_indent or not line.strip()):
            lines.append(line)
            continue
        if re.match(r" *\t\s*[^\s#]", line):
            raise mistake("is indented with a tab, which YAML forbids; indent with spaces", path, number)
        line = line.replace("\t", " ")
        if len(line) <= limits.TEXT_CHARACTERS and (curly := CURLY_VALUE.fullmatch(line)):
            line = curly[1] + "'" + curly[2].replace("'", "''") + "'"
        block_indent = indent if re.search(r"[:-] [|>][-+]?$", line.rstrip()) else None
        lines.append(line)
    return "\n".join(lines)


def _syntax_error(error: MarkedYAMLError, path: Path) -> InputError:
    unclosed = error.context_mark is not None and re.search("flow|quoted|simple key", error.context or "")
    mark = error.context_mark if unclosed else error.problem_mark
    advice = (
        "check the indentation, close every bracket and quote, "
        "and put quotes around text that holds `: ` or starts with a sign"
    )
    if error.context == "while scanning a simple key":
        advice = "write a colon and then a space after each key, like `pipe: copper-L`"
    elif error.context in ("while parsing a block mapping", "while parsing a block collection"):
        advice = f"the keys of one block must start in the same column, so {advice}"
    return mistake(f"is not valid YAML ({error.problem}); {advice}", path, mark.line + 1 if mark else 1)


def _events(text: str) -> Iterator[Any]:
    yield from YAML(typ="base", pure=True).parse(text)


@lru_cache(maxsize=4)
def _kept_events(text: str) -> tuple[Any, ...]:
    """The workbench reads one text several times for each answer, and parsing is half of its time."""
    return tuple(_events(text))


class _Builder:
    """Builds from the parser's events, so that limits hold before anything large exists."""

    def __init__(self, document: Document, text: str, keep_unnamed: bool) -> None:
        self._document, self._text, self._keep_unnamed = document, text, keep_unnamed
        self._stream: Iterator[Any] = iter(_kept_events(text) if len(text) <= LONGEST_KEPT else _events(text))
        self._anchors: dict[str, tuple[Any, int]] = {}
        self._count = 0

    def read(self) -> None:
        """Fill the document's values and line numbers. Raise InputError if there is a second YAML document."""
        for event in self._stream:
            if isinstance(event, events.NodeEvent):
                value = self._node(event, ())
                if value is not None and self._document.root is not None:
                    raise self._refusal(event, "holds a second YAML document; remove the `---` above")
                self._document.root = self._document.root if value is None else value

    def _refusal(self, event: Any, message: str) -> InputError:
        return mistake(message, self._document.path, event.start_mark.line + 1)

    def _node(self, event: Any, place: Place) -> Any:
        self._document.lines.setdefault(_folded(place), event.start_mark.line + 1)
        before = self._count
        if isinstance(event, events.AliasEvent):
            if event.anchor not in self._anchors:
                raise self._refusal(
                    event,
                    f"the alias {quoted(event.anchor)} refers to no anchor above it; quote text that starts with *",
                )
            anchored, size = self._anchors[event.anchor]
            self._tally(event, size)
            return anchored
        self._tally(event, 1)
        if len(place) > limits.NESTING:
            raise self._refusal(event, f"nests deeper than the limit of {limits.NESTING} levels; flatten it")
        if event.tag:
            raise self._refusal(event, "has a YAML tag (`!`), which a spec never needs; remove it or quote the text")
        if isinstance(event, events.ScalarEvent):
            value: Any = self._written(event, place)
        elif isinstance(event, events.SequenceStartEvent):
            value = [self._node(item, (*place, index)) for index, item in enumerate(self._children(event, place))]
        else:
            value = self._mapping(event, place)
        if event.anchor:
            self._anchors[event.anchor] = value, self._count - before
        return value

    def _tally(self, event: Any, values: int) -> None:
        self._count += values
        if self._count > limits.YAML_VALUES:
            raise self._refusal(
                event,
                (
                    f"holds more than the limit of {limits.YAML_VALUES:,} values once "
                    f"aliases are written out; use `defaults`"
                ),
            )

    def _written(self, event: Any, place: Place) -> Written | None:
        if (text := self._scalar(event)) is None:
            return None
        written = Written.of(text, self._document.problem(place, ""))
        if not event.style and (comment := CLOSE_COMMENT.match(self._text, event.end_mark.index)):
            written.comment = comment[0].rstrip()
        return written

    @staticmethod
    def _scalar(event: Any) -> str | None:
        if event.style:
            return str(event.value)
        curly = re.fullmatch(CURLY, event.value)
        return curly[1] if curly else event.value or None

    def _children(self, parent: Any, place: Place) -> Iterator[Any]:
        joined: list[Any] = []  # plain values with a bare comma between them
        for event in self._stream:
            plain = isinstance(event, events.ScalarEvent) and not event.style
            if not (plain and joined and event.start_mark.index == joined[-1].end_mark.index + 1):
                self._check_commas(joined, place)
                joined = []
            if isinstance(event, events.CollectionEndEvent):
                return
            if plain and parent.flow_style:
                joined.append(event)
            yield event

    def _check_commas(self, joined: list[Any], place: Place) -> None:
        texts = [event.value for event in joined]
        if len(texts) > 2 and all(re.fullmatch(r"[\d./-]+", text) for text in texts):
            return
        for event, first, second in zip(joined, texts, texts[1:], strict=False):
            if re.fullmatch(r"[-−+$€£₺%]?\d+", first) and re.match(r"\d+(?![\d.]|[ -]?\d*/\d)", second):
                in_thousands = re.match(r"\d{3}(?!\d)", second) and re.search(r"[1-9]", first)
                readings = [f"{first}{second}"] if in_thousands else []
                if not (in_thousands and second.endswith("00", 1, 3)):
                    readings.append(f"{first}.{second}")
                if all(re.match(r"[-−+]?\d", text) for text in texts) and len(texts) > 2:
                    raise self._refusal(event, "has commas without spaces between numbers; put a space after each")
                raise self._refusal(
                    event,
                    f"{quoted(f'{first},{second}')} is ambiguous: inside brackets a comma separates two values, so it "
                    f"cannot be a thousands or decimal comma; write {' or '.join(map(quoted, readings))}, "
                    "or put a space after the comma",
                )

    def _refuse_the_name(self, place: Place, line: int, first_line: int | None) -> None:
        repeated = f"is repeated (first on line {first_line}); keep one of the two"
        message = repeated if first_line else "has a row without a name; give it one, or remove it"
        self._document.problems.append(replace(self._document.problem(place, message), line=line))

    def _mapping(self, start: Any, place: Place) -> dict[str, Any]:
        found: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        first_lines: dict[str, int] = {}
        children = self._children(start, place)
        for event in children:
            key = self._scalar(event) if isinstance(event, events.ScalarEvent) else None
            if key is None:
                raise self._refusal(
                    event, "has a key that is not plain text; put quotes around text that starts with a bracket"
                )
            line = event.start_mark.line + 1
            self._document.lines[_folded((*place, key))] = first_lines.get(fold(key), line)
            self._document.record((*place, key), line)
            value = self._node(next(children), (*place, key))
            if key == "<<" and all(isinstance(part, dict) for part in _listed(value)):
                merged = {name: part[name] for part in reversed(_listed(value)) for name in part}
            elif not key.strip() or fold(key) in first_lines:
                self._refuse_the_name((*place, key), line, first_lines.get(fold(key)))
                if self._keep_unnamed:
                    found[next(each for spaces in count() if (each := key + " " * spaces) not in found)] = value
            else:
                found[key], first_lines[fold(key)] = value, line
        return {key: value for key, value in merged.items() if fold(key) not in first_lines} | found


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]
