"""The sample systems, which a wheel holds inside the package and a checkout beside it."""

import re
from pathlib import Path

import rowtutor

_PACKAGE = Path(rowtutor.__file__).parent
_FOLDERS = (_PACKAGE / "sample_systems", _PACKAGE.parent.parent / "sample_systems")


def samples() -> dict[str, Path]:
    folder = next((folder for folder in _FOLDERS if folder.is_dir()), None)
    files = sorted(path for path in folder.iterdir() if path.is_file()) if folder else []
    return {path.stem: path for path in files if not path.name.startswith(".")}


def find_sample(name: str) -> Path | None:
    wanted = re.sub(r"[\s_]+", "-", name.lower())
    by_name = {n.lower(): path for stem, path in samples().items() for n in (stem, path.name)}
    return by_name.get(wanted)


def description(sample: Path) -> str:
    """The first sentence of its title, or of the comment at its top."""
    first = sample.read_text("utf-8", "replace").partition("\n")[0]
    if not re.match(r"# |[A-Z][a-z]+ [a-z ]+[a-z?]$", first):
        return ""
    return re.split(r"(?<=[.?]) ", first.lstrip("# "))[0]
