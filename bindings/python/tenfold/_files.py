"""The text of a task's files."""

import os
from pathlib import Path
from typing import TypeAlias

Text: TypeAlias = str | bytes | os.PathLike[str]
"""What a file holds, or a `pathlib.Path` to it. A `str` is never taken for a file's name."""


class InputError(ValueError):
    """A file is malformed, or breaks a rule of its task.

    Attributes:
        line: The line of the fault, from 1.
        column: Its column, from 1.
    """

    def __init__(self, message: str, line: int, column: int) -> None:
        super().__init__(message, line, column)
        self.line = line
        self.column = column

    def __str__(self) -> str:
        return str(self.args[0])


def to_bytes(text: Text) -> bytes:
    if isinstance(text, str):
        return text.encode(errors="replace")
    if isinstance(text, bytes):
        return text
    if isinstance(text, os.PathLike):
        return Path(text).read_bytes()
    raise TypeError(f"expected str, bytes or a path, not {type(text).__name__}")
