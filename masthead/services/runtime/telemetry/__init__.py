"""Telemetry for operators: logs, slow operations, metrics and traces."""
