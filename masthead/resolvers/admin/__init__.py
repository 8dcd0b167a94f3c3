"""Resolvers for administration: users, roles, tenants, API keys, the audit log and explain."""
