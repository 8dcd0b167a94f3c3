"""Finds the ids of the documents and users that an import names by a unique value."""
