"""Readers for the file formats whose type or size takes more than a signature to tell."""
