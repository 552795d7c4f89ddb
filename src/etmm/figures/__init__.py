"""Figures. They take tables and compute no result."""
