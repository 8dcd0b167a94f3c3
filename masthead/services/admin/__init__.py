"""Administration: users, roles, tenants, API keys and the audit log."""
