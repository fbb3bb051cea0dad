"""The output formats, and the one way from a document to any of them."""

import os
from collections.abc import Iterator
from enum import Enum

from rowtutor.lesson.document import Document


class Format(Enum):
    TEXT = "text"
    MARKDOWN = "markdown"
    LATEX = "latex"
    TYPST = "typst"
    PDF = "pdf"
    JSON = "json"  # made from results by render.records, and not from a document


SUFFIXES = {
    ".txt": Format.TEXT,
    ".md": Format.MARKDOWN,
    ".tex": Format.LATEX,
    ".typ": Format.TYPST,
    ".pdf": Format.PDF,
    ".json": Format.JSON,
}
RARER_SUFFIXES = {
    ".text": Format.TEXT,
    ".markdown": Format.MARKDOWN,
    ".latex": Format.LATEX,
    ".jsonl": Format.JSON,
}


def suffix(path: str) -> str:
    return os.path.splitext(path)[1].lower()


def format_of(path: str) -> Format | None:
    """The format that a file's suffix names."""
    return (SUFFIXES | RARER_SUFFIXES).get(suffix(path))


def chunks(
    document: Document, format: Format, *, fragment: bool = False, ascii_only: bool = False
) -> Iterator[str]:
    """The document a little at a time. A fragment is a piece to paste into another document."""
    match format:
        case Format.TEXT:
            from rowtutor.render.text import TextWriter, plain_text

            return plain_text(TextWriter(None, ascii_only).document(document))
        case Format.MARKDOWN:
            from rowtutor.render.markdown import MarkdownWriter

            return MarkdownWriter(fragment, ascii_only).document(document)
        case Format.LATEX:
            from rowtutor.render.latex import LatexWriter

            return LatexWriter(fragment, ascii_only).document(document)
        case Format.TYPST:
            from rowtutor.render.typst import TypstWriter

            return TypstWriter(fragment, ascii_only).document(document)
    raise ValueError(f"A document cannot be written as text in the format {format.value}.")


def byte_chunks(
    document: Document, format: Format, *, fragment: bool = False, ascii_only: bool = False
) -> Iterator[bytes]:
    """The contents of a file: a PDF, or UTF-8."""
    if format is Format.PDF:
        from rowtutor.render.pdf import pdf

        yield pdf(document)
    else:
        yield from map(
            str.encode, chunks(document, format, fragment=fragment, ascii_only=ascii_only)
        )


def as_text(
    document: Document, format: Format, *, fragment: bool = False, ascii_only: bool = False
) -> str:
    return "".join(chunks(document, format, fragment=fragment, ascii_only=ascii_only))
