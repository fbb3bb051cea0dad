"""The lesson as a PDF, set by the typst package with the fonts that come inside it."""

import tempfile
from pathlib import Path

from rowtutor.algebra.errors import InputError
from rowtutor.lesson.document import Block, Document, Figure
from rowtutor.render.extras import require_typst
from rowtutor.render.typst import TypstWriter

# Typst holds every page in memory, in about 2,000 times the bytes of the source.
LONGEST_SOURCE = 1_000_000


def pdf(document: Document) -> bytes:
    require_typst()
    import typst

    with tempfile.TemporaryDirectory(prefix="rowtutor-") as name:
        folder = Path(name)
        lessons = (
            lesson._replace(blocks=[_beside_source(block, folder) for block in lesson.blocks])
            for lesson in document.lessons
        )
        source = folder / "notes.typ"
        with source.open("w", encoding="utf-8") as file:
            for chunk in TypstWriter().document(Document(document.title, lessons)):
                file.write(chunk)
                if file.tell() > LONGEST_SOURCE:
                    raise InputError(
                        "These notes run to hundreds of pages, too many to set as one PDF. "
                        "Use --steps grouped or --steps none, or write LaTeX with -o notes.tex."
                    )
        return typst.compile(str(source), format="pdf")


def _beside_source(block: Block, folder: Path) -> Block:
    """Typst reads only files in the folder of the source."""
    if not isinstance(block, Figure):
        return block
    copy = folder / f"picture-{len(list(folder.iterdir()))}{Path(block.path).suffix}"
    copy.write_bytes(block.image)
    return block._replace(path=copy.name)
