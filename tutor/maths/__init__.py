"""Exact numbers, units, and mathematics as it is written."""
