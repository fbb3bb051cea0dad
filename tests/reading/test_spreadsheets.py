"""Problems in .xlsx and .ods files."""

import datetime

import pytest

from reading.reads import notes, problem, refusal, rows
from reading.workbooks import ERROR, UNWORKED, archive, ods, xlsx
from support import record


@pytest.fixture(params=[xlsx, ods])
def book(request):
    return request.param


def test_a_cell_is_the_number_that_it_shows(book):
    assert rows(book([[0.1, 0.1 + 0.2, 1e-7], [-2, 1e20, "3/4"]])) == (
        f"1/10 3/10 1/10000000; -2 {10**20} 3/4"
    )


def test_a_fraction_that_was_worked_out_is_found_again(book):
    data = book([[1 / 3, 1, -22 / 7], [0.333, 1, 2]])
    assert rows(data) == "1/3 1 -22/7; 333/1000 1 2"
    assert "Cell A1 holds 0.333333333333333" in notes(data)


def test_a_title_a_header_margins_and_empty_rows(book):
    cells = [["Week 3: tickets"], [None], [None, "x", "y", "total"], [None, 2, 3, 7], [None]]
    data = book([*cells, [None, 1, -1, 1]], first_row=2)
    assert rows(data) == "2 3 7; 1 -1 1"
    assert (problem(data).title, problem(data).variables) == ("Week 3: tickets", ("x", "y"))


@pytest.mark.parametrize(
    "cells",
    [
        [["2x + 3y = 7"], ["x - y = 1"]],
        [[2, 3, "=", 7], [1, -1, "=", 1]],
        [["x", "y", None, "b"], [2, 3, "|", 7], [1, -1, "|", 1]],
        [["#", "x", "y", "b"], [1, 2, 3, 7], [2, 1, -1, 1]],
        [[None, "Adults", "Children", "Total (%)"], ["Monday", 2, 3, 7], ["Friday", 1, -1, 1]],
        [["vars: p, q"], [2, 3, 7], [1, -1, 1]],
        [[2, "x", "+", 3, "y", "=", 7], [None, "x", "-", None, "y", "=", 1]],
    ],
)
def test_layouts(book, cells):
    assert rows(book(cells)) == "2 3 7; 1 -1 1"


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ([[1, 2, 3], [4, datetime.date(2024, 1, 2), 6]], "Cell B2: This is a date."),
        ([[1, 2, 3], [4, None, 6]], "Cell B2: An entry is missing"),
        ([[1, 2, 3], [None, 5, 6]], "Cell A2: An entry is missing"),
        ([[1, 2, 3], [4, 5, None]], "Cell C2: An entry is missing"),
        ([[1, 2, 3], [4, None, None]], "Cell B2: An entry is missing"),
        ([[1, None, 3], [4, None, 6]], "Cell B1: An entry is missing"),
        ([[None, 1, 2, 3], [None, 4, 5, "six"]], "Cell D2: six is a word"),
        ([[1, 2, 3], [4, "1/0", 6]], "Cell B2: 1/0 divides by zero"),
        ([[1, 2, ERROR], [4, 5, ERROR]], "Cell C1: This formula"),
        ([[1, 2, 3], [ERROR] * 3, [4, 5, 6]], "Cell A2: This formula"),
        ([[1, 2, UNWORKED], [4, 5, UNWORKED]], "Cell C1: This formula"),
        ([[None]], "There is nothing in this spreadsheet"),
    ],
)
def test_a_fault_is_reported_by_its_address(book, cells, message):
    assert refusal(book(cells)).message.startswith(message)


def test_the_first_sheet_with_anything_on_it_is_read(book):
    data = book([[None]], [[1, 2, 3]], [[4, 5, 6], [ERROR, 1, 1]])
    assert rows(data) == "1 2 3"
    assert 'Only the sheet "Sheet2"' in notes(data)


def test_a_distant_cell_is_refused_before_the_sheet_is_laid_out(book):
    assert "too large" in refusal(book([[1, 2]], first_row=1_000_000)).message


def test_the_command_reads_one_whatever_its_name(book, tmp_path):
    (tmp_path / "download").write_bytes(book([[1, 2, 3]]))
    assert record(tmp_path / "download")["matrix"] == [["1", "2", "3"]]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (archive({"word/document.xml": ""}), "a Word document"),
        (archive({"notes.txt": "x = 1"}), "an archive"),
        (archive({"xl/workbook.xml": "<workbook"}), "damaged"),
        (archive({"xl/workbook.xml": "<workbook/>"}), "damaged"),
        (archive({"xl/workbook.xml": " " * 41_000_000}), "too large"),
        (xlsx([[1, 2]])[:200], "damaged"),
    ],
    ids=range(6),
)
def test_other_archives(data, message):
    assert message in refusal(data).message
