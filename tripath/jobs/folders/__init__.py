"""Auditing a folder of partitions against a folder of graphs. `run.audit_folders` is the entry."""
