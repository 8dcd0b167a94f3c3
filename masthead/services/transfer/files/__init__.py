"""CSV, JSON and JSON Lines, as records. Nothing here knows what a field is."""
