"""The third stage of reading a table: the cells of one measure become a table of runs."""
