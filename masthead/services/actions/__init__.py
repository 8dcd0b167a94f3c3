"""Runs the actions that a project declares."""
