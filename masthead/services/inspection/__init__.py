"""Answers questions about access without changing anything: explanations, checks and UI hints."""
