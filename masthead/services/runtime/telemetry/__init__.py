"""What an operator sees of a running server: logs, slow operations and metrics."""
