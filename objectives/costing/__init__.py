"""The bill of materials, the price list and the arithmetic of money."""
