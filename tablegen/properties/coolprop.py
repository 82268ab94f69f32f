"""The only import of CoolProp, made on first use because it takes seconds."""

import os
import sys
from functools import cache
from typing import Any

from tablegen.interrupts import uninterrupted

QUICK_START = "COOLPROP_DISABLE_SUPERANCILLARIES_ENTIRELY"


def prefer_quick_start() -> None:
    """Load CoolProp without its superancillary tables, in a tenth of the time.

    This changes CoolProp for the whole process, so only the command line asks for it.
    """
    if "CoolProp" not in sys.modules:
        os.environ[QUICK_START] = "1"


@cache
def library() -> Any:
    """Return the CoolProp module, which is imported on the first call."""
    if QUICK_START not in os.environ:
        return _imported()
    # The quick start prints a banner from C++, which would land in the middle of our results.
    sys.stdout.flush()
    standard_output, sink = os.dup(1), os.open(os.devnull, os.O_WRONLY)
    try:
        os.dup2(sink, 1)
        module = _imported()
    finally:
        os.dup2(standard_output, 1)
        os.close(standard_output)
        os.close(sink)
    # Without superancillaries, these splines put R-134a up to 6 % off near its critical point.
    module.set_config_bool(module.CRITICAL_SPLINES_ENABLED, False)
    return module


def _imported() -> Any:
    with uninterrupted():
        import CoolProp.CoolProp

    return CoolProp.CoolProp


def version() -> str:
    """Return the version number of the installed CoolProp."""
    return str(library().get_global_param_string("version"))


def names(listing: str) -> list[str]:
    """Return the entries of one of CoolProp's global lists, such as `fluids_list`."""
    return str(library().get_global_param_string(listing)).split(",")
