"""The flags of `size`, made from the keys of a line so that the two cannot drift."""

import re
from collections.abc import Iterator, Mapping
from functools import cache
from inspect import Parameter, Signature
from pathlib import Path
from typing import Any

import typer
from typer.core import TyperCommand

from tablegen.errors import Problem, mistake, quoted, suggestion

# A block of names and values has a repeatable flag in the singular.
NAMED = {
    "fittings": ("fitting", "NAME=COUNT", "A kind of fitting and its number, like elbow-90-long=6."),
    "accessories": ("accessory", "NAME=DROP", 'An accessory and its pressure drop at full load, like "drier=6 psi".'),
    "ports": ("port", "NAME=CV", "A regulator's port and its flow coefficient, like 3/4=6.4."),
}
FLATTENED = ("gas_cooler", "defrost", "heating")
OF_A_PLANT = ("serves", "into", "tees", "trapped")  # which mean nothing for a single run
FIRST = (
    "line",
    "refrigerant",
    "pipe",
    "load",
    "evaporating",
    "condensing",
    "length",
    "rise",
    "fittings",
    "accessories",
)
ANSWERS = ("true", "false", "yes", "no", "on", "off")


def _flag(*place: str | int) -> str:
    if place[0] in NAMED:
        return f"--{NAMED[str(place[0])][0]}"
    return "--" + "-".join(map(str, place[: 2 if place[0] in FLATTENED else 1])).replace("_", "-")


def at_flag(place: tuple[str | int, ...], message: str) -> Problem:
    """Return a problem that names the command-line flag for the key at `place`."""
    return Problem(message, key=_flag(*place) if place else None)


@cache
def _keys() -> dict[tuple[str, ...], dict[str, Any]]:
    """Return the schema of each key that can be a flag, by its path.

    If several kinds of line have it, the first wins.
    """
    from tablegen.input.schema import key_schemas
    from tablegen.spec.lines import LINE_MODELS

    def places() -> Iterator[tuple[tuple[str, ...], dict[str, Any]]]:
        for model in dict.fromkeys(LINE_MODELS.values()):
            for name, schema in key_schemas(model).items():
                if name in FLATTENED:
                    yield from (((name, part), each) for part, each in key_schemas(schema["$model"]).items())
                elif name in NAMED or _is_simple(schema):
                    yield (name,), schema

    found: dict[tuple[str, ...], dict[str, Any]] = {}
    for place, schema in places():
        found.setdefault(place, schema)
    return {(name,): found[name,] for name in FIRST} | found


def _is_simple(schema: Mapping[str, Any]) -> bool:
    return "enum" in schema or any(
        kind in each.get("type", ()) for each in schema.get("anyOf", [schema]) for kind in ("string", "boolean")
    )


def _keep(context: typer.Context, option: typer.CallbackParam, value: Any) -> None:
    if value or value == "":
        context.meta.setdefault("line", {})[option.opts[0]] = value


def _parameter(place: tuple[str, ...], schema: Mapping[str, Any]) -> Parameter:
    kind: Any = str | None
    metavar, described = "[true]" if schema.get("type") == "boolean" else "TEXT", schema["description"].replace("`", "")
    described = re.sub(r"\[[^]]*\]\(([^)#]*)[^)]*\)", r"docs/\1", described)
    if place[0] in NAMED:
        kind, metavar, described = (
            list[str] | None,
            NAMED[place[0]][1],
            f"{NAMED[place[0]][2]} You can repeat it.",
        )
    option = typer.Option(
        None,
        _flag(*place),
        metavar=metavar,
        help=described,
        hidden=place[0] in OF_A_PLANT,
        expose_value=False,
        callback=_keep,
    )
    return Parameter("_".join(place), Parameter.KEYWORD_ONLY, default=option, annotation=kind)


@cache
def _options() -> list[Any]:
    """Build a command-line option for each key of a line.

    Typer makes options from a function's signature, and in no other public way.
    """

    def line() -> None: ...

    line.__signature__ = Signature([_parameter(*each) for each in _keys().items()])  # type: ignore[attr-defined]
    maker = typer.Typer(add_completion=False, rich_markup_mode=None)
    maker.command()(line)
    return list(typer.main.get_command(maker).params)


class LineCommand(TyperCommand):
    """Loads the keys only when this command runs, so that `tablegen --help` stays quick."""

    def get_params(self, ctx: Any) -> list[Any]:
        """Return the options made from the keys of a line, followed by the command's own parameters."""
        return [*_options(), *super().get_params(ctx)]

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        """Parse the arguments after accepting other names for flags and joining units to their numbers."""
        return super().parse_args(ctx, _as_meant(args, {name for each in self.params for name in each.opts}))


def _as_meant(arguments: list[str], others: set[str]) -> list[str]:
    """Rewrite the arguments into the form that the parser expects.

    Other names for a flag become its own name, a switch without a value gets `true`, and a unit that was typed as a
    separate argument is joined to its number.
    """
    from tablegen.input.key_names import key_name

    schemas = {_flag(*place): schema for place, schema in _keys().items()}
    names = [place[0] for place in _keys() if len(place) == 1]
    meant: list[str] = []
    for argument, following in zip(arguments, [*arguments[1:], ""], strict=False):
        flag, equals, value = argument.partition("=")
        if flag.startswith("--") and flag not in others and (name := key_name(flag[2:], names)) in names:
            flag = _flag(name)
            if flag in meant and name not in NAMED:
                raise mistake(f"{flag} is given twice; keep one")
            meant += [flag, value] if equals else [flag]
            if schemas[flag].get("type") == "boolean" and not equals and following.casefold() not in ANSWERS:
                meant.append("true")
        elif re.match("--[a-z]", flag) and flag not in (*others, *schemas, "--help"):
            mend = suggestion(flag, [*schemas, *others], "see `tablegen size --help`; a fitting goes by --fitting")
            raise mistake(f"{quoted(flag)} is not a flag; {mend}")
        elif len(meant) > 1 and meant[-2] in schemas and meant[-1][-1:].isdigit() and _may_be_a_unit(argument):
            meant[-1] += f" {argument}"
        else:
            meant.append(argument)
    return meant


def _may_be_a_unit(argument: str) -> bool:
    return bool(re.fullmatch(r"[^-.\d][^.]{0,15}|\d/\d+", argument)) and not Path(argument).is_file()


def given_keys(context: Any) -> dict[str, Any]:
    """Return the line flags that the user gave, as the keys of a line in a plant file."""
    flags = context.meta.get("line", {})
    keys: dict[str, Any] = {}
    for (name, *part), value in ((place, flags[_flag(*place)]) for place in _keys() if _flag(*place) in flags):
        if part:
            keys.setdefault(name, {})[part[0]] = value
        elif name == "fittings":
            keys[name] = [each for text in value for each in text.split(",")]
        else:
            keys[name] = _pairs(name, value) if name in NAMED else value
    return keys


def _pairs(key: str, texts: list[str]) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for text in texts:
        name, _, value = (part.strip() for part in text.partition("="))
        if not (name and value):
            raise mistake(f"{_flag(key)}: {quoted(text)} needs the form {NAMED[key][1]}")
        if name in pairs:
            raise mistake(f"{_flag(key)}: {quoted(name)} is given twice; give each a name of its own")

        pairs[name] = value
    return pairs
