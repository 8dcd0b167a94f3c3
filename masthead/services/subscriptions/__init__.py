"""Sends each subscriber the changes that they are allowed to see."""
