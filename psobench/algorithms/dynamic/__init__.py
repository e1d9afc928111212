"""Methods for landscapes that change."""
