"""Authentication: sessions, passwords, API keys and a user's own account."""
