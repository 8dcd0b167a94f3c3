"""The parts of search that need no database: analysing text, extracting it, and snippets."""
