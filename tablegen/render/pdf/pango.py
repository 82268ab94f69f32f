"""Loading WeasyPrint, which needs the Pango library and looks for it only in a few places."""

import contextlib
import io
import os
import sys
from pathlib import Path
from typing import Any

from tablegen.interrupts import uninterrupted
from tablegen.render import PdfUnavailable

OTHER_WAYS = {
    "linux": "sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0",
    "darwin": "brew install pango",
    "win32": "pacman -S mingw-w64-ucrt-x86_64-pango (in MSYS2)",
}


def search_paths(platform: str, prefix: Path) -> dict[str, str]:
    """Return the environment variables by which WeasyPrint finds the Pango of a conda environment or of Homebrew."""
    if platform == "win32" and (prefix / "Library" / "bin" / "pango-1.0-0.dll").is_file():
        return {"WEASYPRINT_DLL_DIRECTORIES": str(prefix / "Library" / "bin")}
    if platform == "darwin":  # `ctypes.util.find_library` reads this, and WeasyPrint falls back on that function
        return {"DYLD_FALLBACK_LIBRARY_PATH": f"{prefix / 'lib'}:/opt/homebrew/lib:/usr/local/lib:/usr/lib"}
    return {}


def load_weasyprint() -> Any:
    """Return the WeasyPrint module. Raises PdfUnavailable if Pango is missing."""
    for name, folders in search_paths(sys.platform, Path(sys.prefix)).items():
        os.environ.setdefault(name, folders)
    try:
        with uninterrupted(), contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            import weasyprint
    except (OSError, ImportError):
        raise PdfUnavailable(
            "PDF needs the Pango library. To get it without an administrator, go to tablegen's folder, run "
            "`conda env create -f environment.yml`, and then `conda activate tablegen`. "
            f"Or install it for the whole system with: {OTHER_WAYS.get(sys.platform, OTHER_WAYS['linux'])}"
        ) from None
    return weasyprint
