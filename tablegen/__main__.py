"""The `tablegen` command. It imports nothing until Ctrl-C can be caught."""

import atexit
import os
import sys

INTERRUPTED = 130


def _leave_at_once(status: list[int]) -> None:
    """Skip the freeing of every object, which takes a third of a second. All other exit handlers have run by now."""
    if status:
        os._exit(status[0])


def main() -> None:
    status: list[int] = []  # it stays empty unless the command ends in an orderly way, with its output flushed
    atexit.register(_leave_at_once, status)
    try:
        from tablegen import cli

        cli.main()
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    except SystemExit as done:
        if isinstance(done.code, int):
            status.append(done.code)
        raise


if __name__ == "__main__":
    main()
