"""Import and export.

`files` reads and writes file formats, `values` converts values, and `lookups` finds the targets of
relations.
"""
