"""The README and the manual are run as tests.

In a `console` block, each line that starts with `$ rowtutor` is run in a scratch folder that
holds sample_systems/, and what follows it must be its output, where a line `...` stands for any
lines. `$ cat NAME` makes that file from the lines that follow, or checks it if it is there.
"""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pytest

from rowtutor.cli.main import COMMANDS, main
from support import ROOT, SAMPLES, run

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```$", page.read_text("utf-8"), re.M | re.S)


def pages_with(language):
    pages = [page for page in PAGES if blocks(page, language)]
    return pytest.mark.parametrize("page", pages, ids=lambda page: page.name)


def matches(expected, output):
    lines = ("(?:.*\n)*?" if line == "..." else re.escape(line) + "\n" for line in expected)
    return re.fullmatch("".join(lines), output.strip("\n") + "\n" * bool(output.strip()))


@pages_with("console")
def test_the_commands_print_what_the_page_shows(page, tmp_path, monkeypatch):
    shutil.copytree(SAMPLES, tmp_path / SAMPLES.name)
    monkeypatch.chdir(tmp_path)
    for block in blocks(page, "console"):
        for command, *lines in (part.splitlines() for part in re.split(r"(?m)^\$ ", block)[1:]):
            program, *arguments = shlex.split(command, comments=True)
            expected = "\n".join(lines).strip("\n").splitlines()
            if program == "cat" and not Path(arguments[0]).exists():
                Path(arguments[0]).write_text("\n".join([*expected, ""]), "utf-8")
            assert program in ("cat", "rowtutor")
            output = (
                Path(arguments[0]).read_text("utf-8")
                if program == "cat"
                else run(*arguments).output
            )
            assert matches(expected, output), f"{command}\n{output}"


@pages_with("pycon")
def test_the_python_examples_give_what_the_page_shows(page):
    source = "\n".join(blocks(page, "pycon"))
    examples = doctest.DocTestParser().get_doctest(source, {}, page.name, str(page), 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert attempted and not failed


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    text = re.sub(r"(?ms)^```.*?^```$|`[^`\n]*`", "", page.read_text("utf-8"))
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text("utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []


@pytest.mark.parametrize("name", COMMANDS)
def test_every_option_is_in_the_manual(name):
    manual = "\n".join(page.read_text("utf-8") for page in PAGES[1:])
    options = [p.opts for p in main.get_command(None, name).params if p.param_type_name == "option"]
    assert [flags for flags in options if not any(f"`{flag}" in manual for flag in flags)] == []
