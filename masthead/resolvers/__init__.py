"""GraphQL resolvers. Each converts its arguments, calls a service and returns the result."""
