"""Import and export: `files` reads and writes records, `values` gives them their types."""
