"""Tables and queries for users, roles, tenants, sessions, API keys and the audit log."""
