"""Checks a source's syntax, and notes which interpreter this is, where, and where its library is.

The name python3 may stand for a slow wrapper.
"""

import sys
import traceback
from pathlib import Path

source, note = sys.argv[1:]
try:
    compile(Path(source).read_bytes(), source, "exec")
except (SyntaxError, ValueError) as error:
    sys.exit("".join(traceback.format_exception_only(type(error), error)).rstrip())
Path(note).write_text(
    "\n".join([sys.implementation.name, sys.executable, *sys.path]), encoding="utf-8"
)
