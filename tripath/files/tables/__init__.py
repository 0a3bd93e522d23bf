"""Tables: edge lists, adjacency lists and matrices."""
