"""The parts of `test_twin_sites.py`.

`visible.py` finds what a caller sees on one site with plain reads. `variation.py` builds its twin,
which differs in everything else. `channels.py` has every other way to get a response, and a new
feature adds its own there.
"""
