"""`new`, `list` and `schema`."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Any

import typer

from tablegen.cli.common import AllowFiles, start_quickly
from tablegen.errors import mistake, quoted, suggestion


def _one_of(text: str, options: tuple[str, ...]) -> str:
    for option in options:
        if text.casefold() in (option, option.removesuffix("s")):
            return option
    raise mistake(f"{quoted(text)} is not known; {suggestion(text, options)}")


def new(name: Annotated[str, typer.Argument(help="The file is written as NAME.yaml.")] = "tables") -> None:
    """Write a commented starter spec that builds as it is."""
    from tablegen.data import FOLDER

    path = Path(name if name.lower().endswith((".yaml", ".yml")) else f"{name}.yaml")
    _write_new(path, (FOLDER / "starter.yaml").read_bytes())


def _write_new(path: Path, content: bytes) -> None:
    """Write a file that the user will edit, and so never over one that exists."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        file = path.open("xb")
    except FileExistsError:
        raise mistake("exists already, and is left as it is; choose another name", path) from None
    except OSError as error:
        raise mistake(f"cannot be written ({error.strerror}); choose another name or folder", path) from None
    try:
        with file:
            file.write(content)
    except OSError as error:
        path.unlink()
        raise mistake(
            f"cannot be written ({error.strerror}); free some space, or choose another folder", path
        ) from None
    print(path)


def list_names(
    what: Annotated[str, typer.Argument(metavar="refrigerants|pipes|fittings|kinds|labels|parts")],
    spec: Annotated[
        Path | None, typer.Option("--for", metavar="SPEC", help="List the labels or parts that this file prints.")
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write the list to this new file, in UTF-8.")
    ] = None,
    allow_files: AllowFiles = None,
) -> None:
    """List the refrigerants, pipes and other names that you can use."""
    start_quickly()
    what = _one_of(what, ("refrigerants", "pipes", "fittings", "kinds", "labels", "parts"))
    if what == "labels":
        text = _labels(spec, allow_files or [])
    elif what == "parts":
        text = _aligned(_parts(spec, allow_files or []))
    elif spec:
        raise mistake("`--for` is only for `tablegen list labels` and `tablegen list parts`; remove it")
    else:
        text = _aligned(
            {"refrigerants": _refrigerants, "pipes": _pipes, "fittings": _fittings, "kinds": _kinds}[what]()
        )
    if output:
        _write_new(output, text.encode())
    else:
        print(text, end="")


def _labels(spec: Path | None, allowed: list[Path]) -> str:
    if spec:
        from tablegen.cli.labels import labels_for

        return labels_for(spec, allowed)
    from tablegen.spec.labels import label_file

    return label_file("en").read_text(encoding="utf-8")


def _parts(spec: Path | None, allowed: list[Path]) -> Sequence[tuple[str, ...]]:
    from tablegen.publishing.book import compute, load
    from tablegen.publishing.parts import parts_of
    from tablegen.spec.hide import OF_A_BOOK, OF_A_TABLE

    if spec:
        return parts_of(compute(load(spec, allow_files=allowed)))
    return list((OF_A_BOOK | OF_A_TABLE).items())


def _aligned(rows: Sequence[tuple[str, ...]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ("  ".join(text.ljust(width) for text, width in zip(row, widths, strict=True)).rstrip() for row in rows)
    return "".join(f"{line}\n" for line in lines)


def _refrigerants() -> list[tuple[str, ...]]:
    from tablegen.properties.refrigerant_names import aliases, component_shares, served_refrigerants

    rows: list[tuple[str, ...]] = []
    for fluid in served_refrigerants():
        if fluid.is_mixture:
            model = "mixture"
        elif fluid.is_blend:
            model = "pseudo-pure blend"
        else:
            model = "pure"
        if fluid.mixing:
            model += ", estimated"
        parts = ", ".join(f"{100 * share:.3g} % {name}" for name, share in component_shares(fluid).items())
        rows.append(
            (fluid.name, fluid.safety.group or "-", model, parts if fluid.is_mixture else ", ".join(aliases(fluid)))
        )
    return rows


def _pipes() -> list[tuple[str, ...]]:
    from tablegen.physics.pipes import PIPE_NAMES, catalog

    naming = {"inch": "OD, in", "mm": "OD, mm", "nps": "NPS", "cts": "nominal, in"}
    return [
        (pipe.name, naming[pipe.naming], " ".join(size.label for size in pipe.sizes))
        for pipe in map(catalog, PIPE_NAMES)
    ]


def _fittings() -> list[tuple[str, ...]]:
    from tablegen.physics.fittings import every_fitting

    return [
        (name, f"nominal {next(iter(sizes))} to {next(reversed(sizes))} in") for name, sizes in every_fitting().items()
    ]


def _kinds() -> list[tuple[str, ...]]:
    from tablegen.publishing.book import table_models

    return [(name, model.__doc__ or "") for name, model in table_models().items()]


def schema(of: Annotated[str, typer.Argument(metavar="[spec|plant]")] = "spec") -> None:
    """Print the JSON Schema of a spec or a plant file, for editors."""
    print(json.dumps(schema_of(_one_of(of, ("spec", "plant"))), indent=1, ensure_ascii=False))


def schema_of(kind: str) -> dict[str, Any]:
    """Return the JSON Schema of a plant file if `kind` is "plant", and otherwise that of a spec."""
    from tablegen.input.schema import file_schema
    from tablegen.publishing.book import table_models
    from tablegen.spec.book import Settings
    from tablegen.spec.lines import LINE_MODELS
    from tablegen.spec.plant import PlantSettings

    if kind == "plant":
        return file_schema(PlantSettings, "lines", "line", LINE_MODELS)
    return file_schema(Settings, "tables", "kind", table_models())
