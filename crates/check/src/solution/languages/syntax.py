"""Checks a source's syntax, and writes down the real interpreter: python3 may be a slow wrapper."""

import sys
import traceback
from pathlib import Path

source, note = sys.argv[1:]
try:
    compile(Path(source).read_bytes(), source, "exec")
except (SyntaxError, ValueError) as error:
    sys.exit("".join(traceback.format_exception_only(type(error), error)).rstrip())
Path(note).write_text(f"{sys.implementation.name} {sys.executable}", encoding="utf-8")
