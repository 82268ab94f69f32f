"""A whole spec: its settings, and its tables with their defaults filled in."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Annotated, Any, get_args

from pydantic import ValidationError, ValidationInfo, field_validator

from tablegen import limits
from tablegen.errors import InputError, Problem, listed_briefly, mistake, quoted, suggestion
from tablegen.input import fields as f
from tablegen.input.key_names import respelled
from tablegen.input.numbers import fold
from tablegen.input.readings import Reading
from tablegen.input.yaml_text import Document, Place
from tablegen.lines.cycle import LINES
from tablegen.paper import Margins, Paper
from tablegen.spec.across_cases import Cases, refuse_lists, with_refrigerants_combined
from tablegen.spec.chapter import Chapter, read_chapter, resolve
from tablegen.spec.definitions import REFRIGERANT
from tablegen.spec.extends import KeyNames, describes_a_plant, extended
from tablegen.spec.front import Digits, Front
from tablegen.spec.hide import IN_A_BOOK
from tablegen.spec.layers import (
    chosen_model,
    folded,
    in_file_order,
    inherited,
    locate,
    overlay,
    respell_top,
    unknown_defaults,
)
from tablegen.spec.page import MARGINS
from tablegen.spec.table_keys import TableKeys

Kinds = Mapping[str, type[TableKeys]]
USUAL_FORMATS = ("pdf", "xlsx", "csv", "html")
FORMATS = (*USUAL_FORMATS, "docx", "tex")
OTHER_FORMAT_NAMES = {"word": "docx", "latex": "tex", "excel": "xlsx"}
FORMAT = f.choice(FORMATS, OTHER_FORMAT_NAMES)


def _tables(value: Any, _: f.Context) -> list[Any]:
    if not isinstance(value, list) or not value:
        raise ValueError("needs a list of tables, each starting with `- kind:`")
    return value


def _notes(value: Any, context: f.Context) -> Any:
    try:
        return f.choice(("brief", "full")).parse(value, context)
    except ValueError:
        raise ValueError("takes `brief` or `full` here; your own notes go under a table, or under `defaults`") from None


NOTES = f.Read(_notes, schema=lambda: {"enum": ["brief", "full"]})


class Settings(Front):
    """The top of a spec."""

    subtitle: f.Title = ""
    """A subtitle, which is printed below the title on the cover."""
    table_prefix: f.Text = ""
    """Text that is printed before each table's number, like `C9.`."""
    margins: Annotated[Margins | None, MARGINS] = None
    """The margins of the page: one length, or four for the top, right, bottom and left. For a bound book, name them
    `top`, `bottom`, `inside` and `outside`."""
    first_page: Annotated[int, f.whole(1, 9999)] = 1
    """The number of the first page. Default: 1."""
    digits: Digits = 3
    """The number of significant figures in the tables. Default: 3."""
    text: Annotated[Chapter | None, f.Read(read_chapter, lambda chapter: chapter.name)] = None
    """A Markdown file with the chapter's text. It can place tables, refer to them and quote their cells."""
    formats: Annotated[tuple[str, ...] | None, f.many(FORMAT)] = None
    """The formats to write: any of `pdf`, `xlsx`, `csv`, `html`, `docx` and `tex`. Default: the first four."""
    notes: Annotated[str, NOTES] = "brief"
    """`brief` (default) prints the notes and assumptions that only a checker needs once, in the method pages; `full`
    repeats them under each table."""
    hide: Annotated[tuple[str, ...] | None, IN_A_BOOK] = None
    """The parts to leave out: any of `cover`, `contents`, `guide` and `method`, and whatever a table can hide. See
    [Leaving parts out](house-style.md#leaving-parts-out)."""
    tables: Annotated[list[Any], f.Read(_tables, lambda _: None)]
    """The tables, in the order in which they are printed."""

    @property
    def paper(self) -> Paper:
        return Paper.of(self.page, self.margins)

    @field_validator("margins")
    @classmethod
    def _leave_room(cls, margins: Margins, info: ValidationInfo) -> Margins:
        if "page" in info.data and not Paper(info.data["page"], margins).holds_a_table():
            raise ValueError("leaves less than 71 mm (2.8 in) for the text; use smaller margins or a larger `page`")
        return margins

    @classmethod
    def suggestion_for(cls, key: str) -> str:
        elsewhere = "a table's keys go under `tables` or `defaults`, and lines to size under `lines`"
        return f"{elsewhere}; {super().suggestion_for(key)}"


NAME_WITHOUT_A_FILE = "tables"


@dataclass(frozen=True)
class Spec:
    """A validated spec. `tablegen.compute` takes it."""

    name: str
    settings: Settings
    tables: tuple[TableKeys, ...]
    inputs: tuple[Path, ...]  # every file that was read
    document: Document
    places: Mapping[str, Place]
    trade_names: Mapping[str, Mapping[str, str]]  # by table and then by refrigerant, where the spec writes one
    readings: tuple[Reading, ...] = ()  # of its lists

    def __repr__(self) -> str:
        return f"<Spec {self.name}: {listed_briefly([keys.id for keys in self.tables])}>"

    def problem(self, table_id: str, message: str, *key: str) -> Problem:
        return locate(self.document, self.places[table_id], key, message)

    def matching_ids(self, name: str) -> list[str]:
        """The table of that id, or all that a list of refrigerants made from it."""
        ids = [keys.id for keys in self.tables]
        exact = [table_id for table_id in ids if table_id.casefold() == name.casefold()]
        family = [
            table_id
            for table_id in ids
            if table_id.casefold().startswith(name.casefold() + "-")
            and list(self.places.values()).count(self.places[table_id]) > 1
        ]
        if not (exact or family):
            raise ValueError(f"has no table {quoted(name)}; {suggestion(name, ids[:200])}")
        return exact or family


def _in_the_order_of_its_text(spec: Spec, chapter: Chapter, context: f.Context) -> Spec:
    def ids_of(name: str) -> list[str]:
        try:
            return spec.matching_ids(name)
        except ValueError as error:
            raise ValueError(f"the spec {error}") from None

    if problems := resolve(chapter, ids_of, spec.settings.publisher.control, context):
        raise InputError(*problems)
    order = {table_id: place for place, table_id in enumerate(chapter.placed)}
    tables = sorted(spec.tables, key=lambda keys: order.get(keys.id, len(order)))
    return replace(spec, tables=tuple(tables), inputs=tuple(context.inputs))


def _keys_in_use(document: Document, kinds: Kinds) -> set[str]:
    """An everyday name under `defaults`, like `fluid`, is read as the file's own kinds of table would read it."""
    top = folded(document.root)
    blocks = [top.get("defaults"), *(top["tables"] if isinstance(top.get("tables"), list) else [])]
    named = {fold(str(respelled(block, ("kind",)).get("kind"))) for block in blocks} - {"none"}
    models = {fold(kind): model for kind, model in kinds.items()}
    return {name for kind in named for name in models[kind].names()} if named <= models.keys() else set()


def read_spec(document: Document, kinds: Kinds, allowed: Sequence[Path] = ()) -> Spec:
    """Validate a spec, over any files that it extends. Raises InputError with the problems found, in file order."""
    path = Path(document.path)
    if describes_a_plant(document, allowed):
        raise mistake(
            "is a plant file, not a spec of tables; use `tablegen size`", document.path, document.line(("lines",))
        )
    keys = {name for model in kinds.values() for name in model.names()}
    document = extended(document, KeyNames(Settings.names(), keys), allowed)
    context, problems = f.Context.of(document, allowed), list(document.problems)
    respell_top(document, Settings.names(), _keys_in_use(document, kinds) or keys)
    try:
        settings = Settings.model_validate(document.root, context=context)
        context.hidden = settings.hide or ()
    except ValidationError as error:
        problems += f.problems_of(error, document.problem)
    problems += unknown_defaults(document, keys - {"id", "number", "limit"})
    reader = _TableReader(document, kinds, context)
    problems += reader.read()
    if problems:
        raise InputError(*in_file_order(problems, document))
    spec = Spec(
        path.stem or NAME_WITHOUT_A_FILE,
        settings,
        tuple(reader.tables),
        tuple(context.inputs),
        document,
        reader.places,
        reader.trade_names,
    )
    spec = replace(spec, readings=tuple(context.readings))
    return _in_the_order_of_its_text(spec, settings.text, context) if settings.text else spec


def _keys_of_a_line(model: type[TableKeys], line: str) -> set[str]:
    """Return the keys that a kind of table takes under the name of a line."""
    field = model.model_fields.get(line)
    blocks = get_args(field.annotation) if field else ()
    return {name for block in blocks if issubclass(block, f.Keys) for name in block.names()}


class _TableReader:
    def __init__(self, document: Document, kinds: Kinds, context: f.Context) -> None:
        self._document, self._kinds, self._context = document, kinds, context
        self.tables: list[TableKeys] = []
        self.places: dict[str, Place] = {}
        self.trade_names: dict[str, dict[str, str]] = {}

    def read(self) -> list[Problem]:
        listed = folded(self._document.root).get("tables")
        entries = listed if isinstance(listed, list) else []
        reserved = {str(folded(entry).get("id", "")).casefold() for entry in entries}
        taken: dict[str, Place] = {}
        problems: list[Problem] = []
        count = cells = 0
        for index, entry in enumerate(entries):
            owner: Place = ("tables", index)
            where = partial(locate, self._document, owner)
            try:
                variants = list(self._variants(entry))
            except ValueError as error:
                problems += f.problems_of(error, where)
                continue
            count += len(variants)
            if count > limits.TABLES or len(entries) > limits.TABLES:
                return [*problems, where((), f"makes more than the limit of {limits.TABLES:,} tables; split the spec")]
            for model, keys, listed_refrigerant in variants:
                self._context.trade_names = {}
                try:
                    table = self._table(model, keys, entry)
                    table.check_with_its_cases()
                except ValidationError as error:
                    problems += [each for each in f.problems_of(error, where) if each not in problems]
                    continue
                table = _named(table, listed_refrigerant, reserved | taken.keys())
                if first := taken.get(table.id.casefold()):
                    other = self._document.problem(first, "")
                    named = f"the table on line {other.line}" if other.line else other.key
                    problems.append(where(("id",), f"{quoted(table.id)} is also the id of {named}; rename one"))
                taken[table.id.casefold()] = self.places[table.id] = owner
                self.trade_names[table.id] = self._context.trade_names
                self.tables.append(table)
                cells += sum(case.cell_count() for case in table.compared)
                count += len(table.compared) - 1
            if cells > limits.CELLS:
                return [
                    *problems,
                    where((), f"takes the spec past the limit of {limits.CELLS:,} cells; split the spec"),
                ]
        return problems

    def _table(self, model: type[TableKeys], keys: dict[str, Any], entry: Any) -> TableKeys:
        if keys.get("across") is None:
            refuse_lists(model, keys)
            return model.model_validate(keys, context=self._context)
        (cases,) = f.each([("across", keys["across"])], lambda written: Cases(written, model, self._context))
        cases.warn_of_replaced_keys(respelled(entry, model.names()), keys)
        table: TableKeys = cases.read({key: value for key, value in keys.items() if key != "across"})
        return table

    def _taken_by(self, kind: str, line: str, defaults: Mapping[str, Any]) -> dict[str, Any]:
        """Return one line's defaults without the keys that are meant for other kinds of table."""
        known = {name for model in self._kinds.values() for name in _keys_of_a_line(model, line)}
        for_others = known - _keys_of_a_line(self._kinds[kind], line)
        if kind != "capacity":  # its limit is a gradient, and that of any other kind is for a whole line
            for_others.add("limit")
        return {key: value for key, value in respelled(defaults, known).items() if key not in for_others}

    def _variants(self, entry: Any) -> Iterator[tuple[type[TableKeys], dict[str, Any], bool]]:
        """The table's keys over its defaults, once for each of its refrigerants."""
        kind = chosen_model(entry, "kind", f.choice(self._kinds), self._document, self._context)
        model = self._kinds[kind]
        below = inherited(self._document, set(model.names()) - {*model.not_inherited})
        for line in LINES:
            if isinstance(below.get(line), Mapping):
                below[line] = self._taken_by(kind, line, below[line])
        keys = overlay(below, respelled(entry, model.names())) | {"kind": kind}
        if "combine" in model.names():
            keys = with_refrigerants_combined(keys)
        refrigerants = f.in_words(keys.get("refrigerant"), REFRIGERANT, self._context)
        combined = "combine" in model.names() and str(keys.get("combine", "")).casefold() in ("true", "yes", "on")
        side_by_side = "refrigerant" in respelled(keys.get("across"), ("refrigerant",))
        if not isinstance(refrigerants, list) or not refrigerants or combined or side_by_side:
            yield model, keys, False
            return
        for refrigerant in refrigerants:
            yield model, keys | {"refrigerant": refrigerant}, True


def _named(table: TableKeys, listed_refrigerant: bool, taken: set[str]) -> TableKeys:
    fluids = table.refrigerant_names
    suffix = "-" + re.sub(r"[^\w()+-]+", "-", fluids[0])[:40] if len(fluids) == 1 else ""
    if table.id:
        return table.model_copy(update={"id": table.id + (suffix if listed_refrigerant else "")})
    name, copy = table.kind + suffix, 1
    while name.casefold() in taken:
        copy += 1
        name = f"{table.kind}{suffix}-{copy}"
    return table.model_copy(update={"id": name})
