"""Uploading, attaching, serving and sweeping files."""
