"""The optional packages, and what to say when one is missing."""

import sys
from importlib.util import find_spec

from rowtutor.algebra.errors import InputError


class MissingExtra(InputError):
    """The last line of the message is a command, which must reach the user unbroken."""


def require_typst() -> None:
    _require("typst", "pdf", "A PDF")


def require_matplotlib() -> None:
    _require("matplotlib", "plot", "A picture")


def _require(package: str, extra: str, purpose: str) -> None:
    if find_spec(package) is None:
        raise MissingExtra(
            f"{purpose} needs the package {package}, from the extra rowtutor[{extra}]. "
            f"Install it with:\n{install_command(package)}"
        )


def install_command(package: str) -> str:
    """A command that installs into the environment that is running, whichever tool made it."""
    import os
    import shlex
    import shutil
    import subprocess

    python = sys.executable
    if os.path.exists(os.path.join(sys.prefix, "pipx_metadata.json")):
        words = ["pipx", "inject", os.path.basename(sys.prefix), package]
    elif find_spec("pip") is None and shutil.which("uv"):
        words = ["uv", "pip", "install", "--python", python, package]
    else:
        words = [python, "-m", "pip", "install", package]
    join = subprocess.list2cmdline if os.name == "nt" else shlex.join
    if words[0] == python and find_spec("pip") is None:
        return f"{join([python, '-m', 'ensurepip'])} && {join(words)}"
    return join(words)
