"""Tables and repositories for users, roles, tenants, sessions and API keys."""
