"""Engines that propose designs, and the one loop that rates them."""
