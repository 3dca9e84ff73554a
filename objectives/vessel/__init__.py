"""Pressure-part rules, materials, stock sizes, tube layout and relief valves.

This is preliminary sizing to ASME Section I rules, read in secondary sources. It is not the code
text. ``[GK]`` marks a rule or value from general knowledge; docs/pressure-parts.md lists sources.
"""
