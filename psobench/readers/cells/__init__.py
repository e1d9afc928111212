"""The first stage of reading a table: a file of any format becomes a grid of cells."""
