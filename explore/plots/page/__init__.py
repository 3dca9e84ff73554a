"""The report: one HTML file in which to brush fronts and choose a design."""

from explore.plots.page.writing import report

__all__ = ["report"]
