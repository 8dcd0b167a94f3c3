"""Converts between the values in a file and the values of fields."""
