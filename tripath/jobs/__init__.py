"""The one implementation of each command, under both the command line and the Python API.

A job on one graph takes a canonical Graph and vertex names, and returns a GraphResult. The solver and the
SAT solver propose; only what the kernel confirms is reported.
"""
