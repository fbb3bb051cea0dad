"""A picture drawn with matplotlib, which is imported only by the modules in here."""
