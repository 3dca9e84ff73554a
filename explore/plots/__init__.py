"""Pictures of runs, as Matplotlib figures that need no display."""
