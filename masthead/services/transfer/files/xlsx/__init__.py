"""Reads and writes Excel workbooks. Import its modules only when needed, as openpyxl is large.

openpyxl writes workbooks, and supplies the built-in formats and the calendar. Its reader is not
used: it keeps all shared text in memory, damages text that contains `x005F_`, and when it streams
it shows neither merged cells nor which formulas lack a result.
"""
