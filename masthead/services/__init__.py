"""Every decision: access, documents, loaders, identity and the audit log."""
