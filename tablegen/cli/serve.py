"""`serve`."""

import os
import sys
import threading
from pathlib import Path
from typing import Annotated

import typer

from tablegen.cli.common import start_quickly


def _has_a_screen() -> bool:
    """Return whether a browser can be opened. Without a display, a text browser would take over the terminal."""
    return sys.platform != "linux" or any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER")))


def serve(
    folder: Annotated[Path, typer.Argument(help="The folder that holds your specs and plant files.")] = Path(),
    port: Annotated[
        int | None,
        typer.Option(
            metavar="N", min=0, max=65535, help="The port to listen on. Default: 8717, or a free one if that is taken."
        ),
    ] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
) -> None:
    """Write a spec, size a line or audit a table in the browser."""
    start_quickly()
    import webbrowser

    from tablegen.web import server

    def announce(address: str) -> None:
        print(address, flush=True)
        print(f"serving {folder.resolve()}; press Ctrl-C to stop", file=sys.stderr, flush=True)
        if not no_browser and _has_a_screen():
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()

    server.serve(folder, port, announce)
