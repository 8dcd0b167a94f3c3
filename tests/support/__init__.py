"""Helpers, sample projects and fixtures that the tests share."""
