"""The read path: fetches documents within the caller's scope, then applies hooks and masks."""
