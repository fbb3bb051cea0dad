"""The learner's own work: hints, the diagnosis of mistakes, practice problems."""
