"""Every example in the tables of docs/input.md is read as the page says."""

import re

import pytest

from reading.reads import refusal, rows
from support import ROOT

PAGE = (ROOT / "docs" / "input.md").read_text("utf-8")


def table_rows(start, end):
    """The examples in each row, and its last cell."""
    for line in PAGE[PAGE.index(f"## {start}") : PAGE.index(f"## {end}")].splitlines():
        cells = [cell.replace("\\|", "|") for cell in line.strip("| ").split(" | ")]
        if line.startswith("| ") and "`" in line:
            yield cells


def examples(cell):
    found = re.findall("`(.*?)`", cell)
    return [text.replace(" ⏎ ", "\n").replace("⇥", "\t") for text in found]


@pytest.mark.parametrize(
    "text", [text for row in table_rows("Equations", "Numbers") for text in examples(row[1])]
)
def test_each_form_is_the_same_problem(text):
    assert rows(text) == "2 3 7; 1 -1 1"


@pytest.mark.parametrize("row", [r for r in table_rows("Numbers", "Encodings") if len(r) == 3])
def test_numbers_and_parameters(row):
    assert [rows(text) for text in examples(row[1])] == examples(row[2])


@pytest.mark.parametrize("row", list(table_rows("Errors", "Limits")))
def test_refusals(row):
    assert row[1] in refusal(*examples(row[0])).message
