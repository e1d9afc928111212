"""Instances of the TSP and the QAP: reading their files, finding them, and installing the two libraries."""
