"""Unsaved work, kept after every change so that no way of leaving can lose it.

Each open problem has a work file of its own, so two terminals never write to the same one.
"""

import contextlib
import os
import time
from pathlib import Path
from typing import NamedTuple

import click

from rowtutor.algebra.errors import InputError
from rowtutor.cli.repl.session import Session
from rowtutor.cli.repl.work_text import work_bytes
from rowtutor.cli.saving import write_atomically
from rowtutor.lesson.document import Code


def home() -> Path:
    return Path(os.environ.get("ROWTUTOR_HOME") or click.get_app_dir("rowtutor"))


class Kept(NamedTuple):
    data: bytes
    time: float
    paths: list[Path]  # more than one where the same work was left several times


def unsaved(session: Session) -> list[Kept]:
    """The latest first, without the problem that is open."""
    own = session.open_desk and session.open_desk.kept
    files = []
    with contextlib.suppress(OSError):
        for path in (home() / "unsaved").glob("*.txt"):
            with contextlib.suppress(OSError):  # another terminal may just have removed it
                files.append((path.stat().st_mtime, path, path.read_bytes()))
    found: dict[bytes, Kept] = {}
    for changed, path, data in sorted(files, reverse=True):
        if path != own:
            found.setdefault(data, Kept(data, changed, [])).paths.append(path)
    return list(found.values())


def keep(session: Session) -> None:
    desk = session.open_desk
    if desk is None:
        return
    if desk.is_saved:
        discard(desk.kept)
        desk.kept = None
        return
    name = f"{time.strftime('%Y%m%d-%H%M%S')}-{os.urandom(4).hex()}.txt"
    path = desk.kept or home() / "unsaved" / name
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(str(path), [work_bytes(desk, session.style)])
    except (OSError, InputError):
        if session.can_keep and session.is_interactive:
            session.remark(
                f"Nothing can be written in {home()}, so this work is gone once you leave. Use ",
                Code("save FILE"),
                " to keep it.",
            )
        session.can_keep = False
        return
    desk.kept, session.can_keep = path, True


def discard(path: Path | None) -> None:
    if path:
        with contextlib.suppress(OSError):
            path.unlink()
