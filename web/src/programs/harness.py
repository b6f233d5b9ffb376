"""Runs one program after another in the same interpreter, each as if it had a process of its own."""

import builtins
import contextlib
import gc
import linecache
import os
import sys
import threading
import traceback
import types
from collections.abc import Callable

FILE = "main.py"
BUILTINS = dict(vars(builtins))
RECURSION_LIMIT = 1000

# A browser gives Python no threads. Contest programs start one only to get a deep stack.
vars(threading).update(stack_size=lambda size=0: 0)
for name, method in {"start": lambda self: self.run(), "join": lambda self: None}.items():
    setattr(threading.Thread, name, method)


def reopen(number: int, device: str, mode: str) -> object:
    """A fresh stream, since a program may close the last one or leave input in its buffer."""
    opened = os.open(device, os.O_RDONLY if mode == "r" else os.O_WRONLY)
    if opened != number:
        os.dup2(opened, number)
        os.close(opened)
    return open(number, mode, encoding="utf-8", closefd=False)


def execute(code: str, is_only_compiled: bool, on_end: Callable[[], None]) -> str | None:
    """Returns why the program failed, or None."""
    for number, (name, mode) in enumerate([("stdin", "r"), ("stdout", "w"), ("stderr", "w")]):
        stream = reopen(number, f"/dev/{name}", mode)
        vars(sys).update({name: stream, f"__{name}__": stream})
    linecache.cache[FILE] = (len(code), None, code.splitlines(keepends=True), FILE)
    main = sys.modules["__main__"] = types.ModuleType("__main__")
    try:
        try:
            program = compile(code, FILE, "exec")
            if not is_only_compiled:
                exec(program, vars(main))  # noqa: S102
        finally:
            on_end()
            vars(builtins).update(BUILTINS)
            sys.setrecursionlimit(RECURSION_LIMIT)
    except SystemExit as request:
        return f"it ended with exit code {request.code}" if request.code else None
    except BaseException as error:  # noqa: BLE001
        # The first frame is this function's.
        frames = error.__traceback__ and error.__traceback__.tb_next
        *lines, last = traceback.format_exception(type(error), error, frames)
        last = "It was stopped here.\n" if isinstance(error, KeyboardInterrupt) else last
        with contextlib.suppress(OSError, ValueError):
            sys.stderr.write("".join([*lines, last]))
        return last.strip()
    finally:
        # Files that the program left open are flushed as they are collected.
        for stream in (sys.stdout, sys.__stdout__, sys.stderr):
            with contextlib.suppress(AttributeError, OSError, ValueError):
                stream.flush()  # type: ignore[union-attr]
        vars(main).clear()
        gc.collect()
    return None
