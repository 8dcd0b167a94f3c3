"""The write path: every mutation goes through one pipeline of checks, hooks and storage."""
