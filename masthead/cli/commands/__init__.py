"""The commands of the command line. Each module has one command, or a few related ones.

`--help` loads all of these modules, so they import the rest of Masthead inside their functions.
"""
