"""Reads and writes CSV, .xlsx, JSON and JSON Lines. This package knows nothing about fields."""
