"""The lesson as a PDF, set by the typst package with the fonts that come inside it."""

import tempfile
from pathlib import Path

from rowtutor.lesson.document import Block, Document, Figure
from rowtutor.render.extras import require_typst
from rowtutor.render.typst import TypstWriter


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
            file.writelines(TypstWriter().document(Document(document.title, lessons)))
        return typst.compile(str(source), format="pdf")


def _beside_source(block: Block, folder: Path) -> Block:
    """Typst reads only files in the folder of the source."""
    if not isinstance(block, Figure):
        return block
    copy = folder / f"picture-{len(list(folder.iterdir()))}{Path(block.path).suffix}"
    copy.write_bytes(block.image)
    return block._replace(path=copy.name)
