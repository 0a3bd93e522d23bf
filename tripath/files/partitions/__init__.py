"""Partitions and certificates."""
