"""Writing a file so that it is either whole and new, or as it was."""

import contextlib
import os
import shutil
from collections.abc import Iterable

from rowtutor.algebra.errors import InputError


def write_atomically(path: str, chunks: Iterable[bytes]) -> None:
    if os.path.isdir(path):
        raise InputError(f"{path} is a folder. Name a file inside it.")
    try:
        if os.path.exists(path) and not os.path.isfile(path):  # a device or a pipe
            with open(path, "wb") as stream:
                stream.writelines(chunks)
        else:
            _replace(os.path.realpath(path), chunks)
    except FileNotFoundError:
        raise InputError(f"{path} cannot be written, because its folder does not exist.") from None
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
