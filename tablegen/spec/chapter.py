"""A book's text: Markdown, with directives that place tables, refer to them and quote their cells."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any
from urllib.parse import unquote

from tablegen import limits
from tablegen.document_control import CONTROL_KEYS, QUOTATION
from tablegen.errors import InputError, Problem, misspelt, mistake, quoted
from tablegen.input import fields as f
from tablegen.input.files import decode, read_bytes
from tablegen.input.pictures import Attached, read_picture

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.token import Token

VERBS = ("table", "ref", "cell")
DIRECTIVE = re.compile(r"\{\{\s*([^{}]{0,600}?)\s*\}\}")
UNCLOSED = re.compile(r"(?i)\{\{\s*(table|ref|cell)\b|\{(table|ref|cell) [^{}]{1,600}\}")
ARGUMENT = re.compile(r"""\s([\w-]+)\s*=\s*""")
QUOTES = "\"'“”‘’"
WEB_ADDRESS = re.compile(r"(?i)https?://|mailto:")


@dataclass(frozen=True)
class Directive:
    verb: str
    ids: tuple[str, ...]  # several, where a list of refrigerants made them
    arguments: Mapping[str, str]


@dataclass
class Chapter:
    """Each token's `meta` has its `line`, and where it applies its `directive`, `picture` or quoted `text`."""

    name: str
    path: Path
    tokens: list["Token"]
    placed: dict[str, int] = field(default_factory=dict)  # ids in the order of the text, each with its line

    def walk(self) -> Iterator["Token"]:
        """Yield every Markdown token in document order, each followed by the tokens inside it."""
        stack = self.tokens[::-1]
        while stack:
            yield (token := stack.pop())
            stack += (token.children or [])[::-1]


def _placing(state: Any, line: int, _end: int, silent: bool) -> bool:
    text = state.src[state.bMarks[line] + state.tShift[line] : state.eMarks[line]].strip()
    found = DIRECTIVE.fullmatch(text)
    if state.is_code_block(line) or not (found and re.match(r"(?i)table\b", found[1])):
        return False
    if not silent:
        token = state.push("directive", "", 0)
        token.content, token.map, state.line = found[1], [line, line + 1], line + 1
    return True


def _in_a_line(state: Any, silent: bool) -> bool:
    found = DIRECTIVE.match(state.src, state.pos, state.posMax)
    if found and not silent:
        token = state.push("directive", "", 0)
        token.content, token.markup = found[1], found[0]
    if found:
        state.pos = found.end()
    elif not silent and UNCLOSED.match(state.src, state.pos):
        state.push("unclosed", "", 0)
    return bool(found)


def _parser() -> "MarkdownIt":
    from markdown_it import MarkdownIt
    from mdit_py_plugins.dollarmath import dollarmath_plugin

    parser = MarkdownIt("commonmark", {"html": False, "maxNesting": 10 * limits.NESTING}).enable("table")
    parser.use(dollarmath_plugin, allow_labels=False, allow_space=False, allow_digits=False, double_inline=True)
    parser.block.ruler.before("table", "placing", _placing, {"alt": ["paragraph", "reference", "blockquote", "list"]})
    parser.inline.ruler.after("escape", "directive", _in_a_line)
    parser.inline.ruler.before("emphasis", "times", _times)
    parser.validateLink = lambda url: True  # type: ignore[method-assign]  # `resolve` judges them, and says so
    return parser


def _check_for_lost_text(chapter: Chapter, lines: list[str], links: Mapping[str, Any], context: f.Context) -> None:
    """Warn of text that Markdown would silently drop, and raise an error for a table row with too many cells."""
    for link in links.values():
        if not re.search(r"[./:]\w", link["href"]):
            doubt = "is read as a link's definition, and is not printed; put `\\` before its `[`"
            context.warn(Problem(doubt, chapter.path, link["map"][0] + 1))
    columns = 0
    for token, line in ((each, each.map[0]) for each in chapter.tokens if each.map):
        cells = len(re.split(r"(?<!\\)\|", lines[line].strip(" \t>").removeprefix("|").removesuffix("|")))
        if token.type == "table_open":
            columns = cells
        elif token.type == "tr_open" and cells > columns:
            raise mistake(
                "has more cells than its table's heading; add a column, or write `\\|` for a bar",
                chapter.path,
                line + 1,
            )
        elif token.type == "blockquote_open" and re.search(r"> ?=? ?[-−]?\d", lines[line]):
            context.warn(Problem("its `>` starts a quotation; for the sign, write `\\>`", chapter.path, line + 1))


def _times(state: Any, silent: bool) -> bool:
    """Keep a star between letters or digits, as in m*cp*dT, as a multiplication sign instead of emphasis."""
    if not (state.pos and re.fullmatch(r"[\w)]\*[\w(]", state.src[state.pos - 1 : state.pos + 2])):
        return False
    if not silent:
        state.pending += "*"
    state.pos += 1
    return True


def read_chapter(value: Any, context: f.Context) -> Chapter:
    """Read and parse the Markdown file that `value` names, and record the line number of each token."""
    if (data := context.unsaved.get(path := context.folder / f.single(value))) is None:
        data = read_bytes(path := context.file(value), limits.YAML_BYTES)
    if data.startswith((b"PK", b"%PDF", b"\xd0\xcf", b"{\\rtf")):
        raise ValueError(f"{quoted(value)} is not Markdown; save it as plain text")
    text, found = decode(data, path), dict[str, Any]()
    chapter = Chapter(value, path, _parser().parse(text, found))
    _check_for_lost_text(chapter, text.split("\n"), found.get("references", {}), context)
    line = 1
    for token in chapter.walk():
        line = token.map[0] + 1 if token.map else line
        token.meta["line"] = line
        line += token.type in ("softbreak", "hardbreak") or (not token.block and token.content.count("\n"))
    return chapter


def pictures_in(text: str) -> list[str]:
    """Return the names of the picture files that a chapter's text shows."""
    tokens = Chapter("", Path(), _parser().parse(text)).walk()
    return [unquote(str(token.attrs["src"])) for token in tokens if token.type == "image"]


def _directive(token: "Token", ids_of: Callable[[str], Sequence[str]]) -> Directive | None:
    """Parse a `{{...}}` directive. Return None if its first word is neither a directive nor a misspelling of one."""
    verb, _, rest = " ".join(token.content.split()).partition(" ")
    if (verb := verb.casefold().rstrip(":")) not in VERBS:
        if meant := misspelt(verb, VERBS):
            raise ValueError(f"{quoted(verb)} is not a directive; did you mean `{meant}`?")
        return None
    name, *pairs = (each.strip().rstrip(",").strip(QUOTES) for each in ARGUMENT.split(f" {rest}"))
    arguments = {key.casefold().replace("-", "_"): value for key, value in zip(pairs[::2], pairs[1::2], strict=True)}
    if not name:
        raise ValueError(f"`{verb}` names no table; put its id after it")
    if pairs and verb != "cell":
        raise ValueError(f"`{verb}` takes only a table's id; remove the rest")
    if 2 * len(arguments) < len(pairs):
        raise ValueError("gives a key twice; keep one of the two")
    if verb == "table" and not token.block:
        raise ValueError("places a table within a line; give it a line of its own, or write `ref` for its number")
    return Directive(verb, tuple(ids_of(name)), arguments)


def _place(chapter: Chapter, table_ids: Sequence[str], line: int) -> None:
    """Record the line on which the tables stand. Raise ValueError for one that already has a place."""
    for table_id in table_ids:
        if table_id in chapter.placed:
            raise ValueError(f"`{table_id}` is already placed on line {chapter.placed[table_id]}; use `ref` here")
        chapter.placed[table_id] = line


def _quote_control(token: "Token", name: str, control: Mapping[str, str]) -> str | None:
    """Give a token the document's number, revision or date. Return a warning if the spec does not state it."""
    token.meta |= {"directive": None, "text": control.get(name, token.markup)}
    if name not in control:
        return f"{quoted(token.markup)} is printed as it stands; add `publisher.{name}` to the spec"
    return None


def resolve(
    chapter: Chapter, ids_of: Callable[[str], Sequence[str]], control: Mapping[str, str], context: f.Context
) -> list[Problem]:
    """Find the tables and read the pictures that the text names. `control` has the number, revision and date."""
    problems: list[Problem] = []
    pictures: dict[str, Attached] = {}
    beside = f.Context(chapter.path.parent, (context.folder, *context.allowed), inputs=context.inputs)
    for token in chapter.walk():
        line = token.meta["line"]
        try:
            if token.level > 2 * limits.NESTING:
                raise ValueError("is nested too deeply; indent it less")
            if token.type == "unclosed":
                raise ValueError("has a directive that lacks a brace; put `{{` before it and `}}` after it")
            if token.type == "image":
                name = unquote(str(token.attrs["src"]))
                token.meta["picture"] = pictures[name] = pictures.get(name) or read_picture(name, beside)
            elif token.type == "link_open" and not WEB_ADDRESS.match(address := str(token.attrs["href"])):
                doubt = f"{quoted(address)} is not a web address, so its text is printed without a link"
                context.warn(Problem(doubt, chapter.path, line))
            elif token.type == "directive" and (found := QUOTATION.fullmatch(token.markup)):
                if lacking := _quote_control(token, found[1].casefold(), control):
                    context.warn(Problem(lacking, chapter.path, line))
            elif token.type == "directive":
                token.meta["directive"] = directive = _directive(token, ids_of)
                if directive is None:
                    known = ", ".join(VERBS + CONTROL_KEYS)
                    doubt = f"{quoted(token.markup)} is none of {known}, and is printed as it stands"
                    context.warn(Problem(doubt, chapter.path, line))
                elif directive.verb == "table":
                    _place(chapter, directive.ids, line)
        except InputError as error:
            problems += error.problems
        except ValueError as error:
            problems.append(Problem(str(error), chapter.path, line))
    return problems
