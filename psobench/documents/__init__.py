"""The model of tables and documents, and the formats that print it. It knows nothing of statistics."""
