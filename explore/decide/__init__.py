"""Comparing runs, and choosing among their designs."""
