"""Bytes or text to a Problem, with errors that carry their place."""
