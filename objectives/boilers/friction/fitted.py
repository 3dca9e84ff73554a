"""The model's only two fitted constants.

They are a least-squares fit to the water and bronze temperatures of runs 1 and 2 of Buñay (2015),
at 420 and 720 rpm and up to 274 °C. tests/validation/test_friction.py checks that they still are.
"""

FRICTION_COEFFICIENT = 0.14
"""Hardened steel on tallowed bronze. The thesis takes 0.18 without measuring it."""

JOINT_W_M2_K = 3600.0
"""Conductance of the joint between the bronze ring and the head."""

HOTTEST_K = 573.15
"""The end of their range: thermal images put the rig's contact near 300 °C."""
