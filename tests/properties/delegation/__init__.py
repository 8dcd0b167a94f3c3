"""The parts of `test_delegation.py`.

A new way to give something goes in `attempts.py`, a new way to read or write in `probes.py`, and
a new place for a rule in `projects.py`.
"""
