"""Uploads, downloads, attaching files to documents, and deleting unused files."""
