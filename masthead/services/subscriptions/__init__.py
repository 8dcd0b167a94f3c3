"""Tells subscribers what writes changed for them."""
