"""From the names and edges that a reader finds to a Graph."""
