"""The command line. Each command imports what it needs when it runs, so that `--help` is quick."""

import errno
import gc
import os
import signal
import sys

import typer

from tablegen.cli import build, compare, info, serve, size
from tablegen.cli.common import BAD_INPUT, report, set_up_output
from tablegen.cli.line_flags import LineCommand
from tablegen.errors import InputError, mistake
from tablegen.version import __version__

app = typer.Typer(
    help="Publish refrigerant piping design tables, size lines, and check printed tables. To do all this in your "
    "browser, run `tablegen serve`.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (
    serve.serve,
    build.build,
    build.check,
    info.new,
    info.list_names,
    info.schema,
    size.size,
    compare.audit,
    compare.diff,
):
    app.command(command.__name__.removesuffix("_names"), cls=LineCommand if command is size.size else None)(command)


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"tablegen {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    _: bool = typer.Option(False, "--version", callback=_show_version, is_eager=True, help="Show the version."),
) -> None:
    pass


def main() -> None:
    """Run the `tablegen` command. For bad input, print the errors and exit with the status BAD_INPUT."""
    set_up_output()
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that half-written files are undone
    # Our arrays are small: a thread for each core would only lengthen start-up.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(100_000)  # importing and typesetting make many objects, and few of them are garbage
    try:
        try:
            app(prog_name="tablegen")
        finally:
            sys.stdout.flush()
    except InputError as error:
        report(error)
        sys.exit(BAD_INPUT)
    except OSError as error:
        if error.errno != errno.ENOSPC:
            raise
        report(mistake("the result cannot be written, because the disk is full; free some space, and run again"))
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python would try again as it exits
        sys.exit(BAD_INPUT)
