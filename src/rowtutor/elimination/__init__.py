"""Choosing row operations, and reading answers off the reduced matrix."""
