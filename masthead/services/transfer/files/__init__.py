"""Reads and writes CSV, JSON and JSON Lines. This package knows nothing about fields."""
