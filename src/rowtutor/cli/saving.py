"""Writing a file so that it is either whole and new, or as it was."""

import contextlib
import os
import shutil
import stat
from collections.abc import Iterable

from rowtutor.algebra.errors import InputError


def require_writable(path: str, inputs: Iterable[str] = ()) -> None:
    """`inputs` are the paths that were read, with - for standard input."""
    if not path:
        raise InputError("The name of the file to write is empty.")
    if os.path.isdir(path):
        raise InputError(f"{path} is a folder. Name a file inside it.")
    if not os.path.basename(path) or not os.path.isdir(os.path.dirname(path) or os.curdir):
        raise InputError(f"{path} cannot be written, because its folder does not exist.")
    if os.path.isfile(path) and any(_is_input(path, name) for name in inputs):
        raise InputError(
            f"{path} is the input, and writing there would lose it. Choose another name."
        )
    if os.path.isfile(path) and not os.access(path, os.W_OK):
        raise InputError(f"{path} cannot be written: it is read-only.")


def _is_input(path: str, name: str) -> bool:
    try:
        return os.path.samestat(os.stat(path), os.fstat(0) if name == "-" else os.stat(name))
    except (OSError, ValueError):
        return False


def same_file(first: str, second: str) -> bool:
    """Neither need exist yet."""
    return len({os.path.normcase(os.path.realpath(path)) for path in (first, second)}) == 1


def is_terminal(path: str) -> bool:
    with contextlib.suppress(OSError, ValueError):
        if stat.S_ISCHR(os.stat(path).st_mode):
            with open(path, "wb") as device:
                return device.isatty()
    return False


def write_atomically(path: str, chunks: Iterable[bytes]) -> None:
    require_writable(path)
    try:
        if os.path.exists(path) and not os.path.isfile(path):  # a device or a pipe
            with open(path, "wb") as stream:
                stream.writelines(chunks)
        else:
            _replace(os.path.realpath(path), chunks)
    except (OSError, ValueError) as error:
        if isinstance(error, InputError | BrokenPipeError):
            raise
        reason = getattr(error, "strerror", None) or str(error)
        raise InputError(f"{path} cannot be written: {reason.lower()}.") from None


def _replace(path: str, chunks: Iterable[bytes]) -> None:
    # Beside the target, since a rename is atomic only within one file system.
    draft = os.path.join(os.path.dirname(path), f".rowtutor-{os.urandom(6).hex()}.tmp")
    try:
        with open(draft, "xb") as file:
            file.writelines(chunks)
            file.flush()
            os.fsync(file.fileno())
        if os.path.exists(path):
            shutil.copymode(path, draft)
        os.replace(draft, path)
    finally:
        with contextlib.suppress(OSError):
            os.remove(draft)
