"""Import and export. `files` reads and writes file formats, and `values` converts values."""
