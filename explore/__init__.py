"""Search boiler designs, store the results and choose among them."""
