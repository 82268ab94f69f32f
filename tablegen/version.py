"""Versions of the program, and of the files that it reads and writes."""

__version__ = "1.3.0"
FORMAT_VERSION = 1
