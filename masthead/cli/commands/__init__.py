"""The commands of the command line. Each module has one command, or a few related ones."""
