"""A lesson written out, in each output format."""
