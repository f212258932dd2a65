"""Checks the syntax of a source, and then writes a description of this interpreter to a file.

The description has the implementation's name, its executable and its library folders, one to a
line. Solutions are started with that executable, because `python3` may be a slow wrapper script.
"""

import sys
import traceback
from pathlib import Path

source, description = sys.argv[1:]
try:
    compile(Path(source).read_bytes(), source, "exec")
except (SyntaxError, ValueError) as error:
    sys.exit("".join(traceback.format_exception_only(type(error), error)).rstrip())
Path(description).write_text(
    "\n".join([sys.implementation.name, sys.executable, *sys.path]), encoding="utf-8"
)
