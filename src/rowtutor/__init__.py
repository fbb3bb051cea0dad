"""A tutor for row reduction."""

__version__ = "1.0.0"
