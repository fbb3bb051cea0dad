"""The commands: arguments, files and exit status, and no mathematics."""
