"""`python -m rowtutor`, for a machine where the command is not on the PATH."""

from rowtutor.cli.main import main

main(prog_name="rowtutor")
