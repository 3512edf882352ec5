"""Finds the native program."""

import csv
import os
from functools import cache
from pathlib import Path

from ._errors import ProgramError

_FILE_NAME = "conslaw.exe" if os.name == "nt" else "conslaw"


def program_path() -> str:
    return os.environ.get("CONSLAW_PROGRAM") or _installed()


@cache
def _installed() -> str:
    """The program of this very installation: one on the PATH could be of another version."""
    site = Path(__file__).parent.parent

    # pip's --target moves the scripts after it has recorded their places.
    for path in [site / "bin" / _FILE_NAME, *_recorded(site)]:
        if path.is_file():
            return str(path)
    raise ProgramError("The native program is not installed. Install the wheel, or name a program in CONSLAW_PROGRAM.")


def _recorded(site: Path) -> list[Path]:
    paths: list[Path] = []
    for record in site.glob("conslaw-*.dist-info/RECORD"):
        rows = csv.reader(record.read_text(encoding="utf-8").splitlines())
        paths += [site / row[0] for row in rows if row and os.path.basename(row[0]) == _FILE_NAME]
    return paths
