"""The ``explore`` command.

``commands`` holds a module for each command, and ``views`` what they print. A command imports
the rest of the toolkit only when it runs, so that ``--help`` answers at once.
"""

from explore.cli.app import main

__all__ = ["main"]
