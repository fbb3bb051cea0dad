import pytest
from click.shell_completion import ShellComplete

from rowtutor.cli.main import main


def offered(*words):
    completer = ShellComplete(main, {}, "rowtutor", "_ROWTUTOR_COMPLETE")
    items = completer.get_completions(list(words[:-1]), words[-1])
    return [item.value if item.type == "plain" else f"<{item.type}>" for item in items]


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        (["in"], ["<file>", "inverse"]),
        (["homew"], ["<file>"]),
        (["--str"], ["--strategy"]),
        (["--he"], ["--help"]),
        (["system.txt", "--strategy", "t"], ["textbook"]),
        (["--steps", "g"], ["grouped"]),
        (["det", ""], ["<file>"]),
        (["system.txt", "-o", ""], ["<file>"]),
    ],
)
def test_the_shell_is_offered_commands_files_and_options(words, expected):
    assert offered(*words) == expected
