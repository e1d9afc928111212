"""The second stage of reading a table: finding its header, and what each row and column holds."""
