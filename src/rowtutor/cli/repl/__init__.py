"""`rowtutor repl`: the learner chooses the operations, and the tutor helps.

    terminal, script ─lines→ dialogue ─→ commands ─→ moves, quiz, problems, files, cases, looking

All of them share one Session. The mathematics is in `tutor`, and its words are in `lesson`.
"""

from rowtutor.cli.repl.start import repl

__all__ = ["repl"]
