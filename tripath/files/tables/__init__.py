"""Guessing how a table is meant. The rules propose, from the whole file, and `plausibility` may refuse.

Beside each rule stands a file that needs it, with `/` for a line end.
"""
