"""The one read path."""
