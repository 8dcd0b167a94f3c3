"""Strawberry types built from collections, and the executor that runs them."""
