"""The processes that serve a project."""
