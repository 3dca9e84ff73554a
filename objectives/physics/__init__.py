"""Water, combustion, flue gas, heat transfer and sunlight, as plain functions in SI units."""
