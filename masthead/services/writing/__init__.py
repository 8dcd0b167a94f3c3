"""The one write pipeline."""
