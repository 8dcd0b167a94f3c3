"""Telemetry for operators: logs, slow operations and metrics."""
