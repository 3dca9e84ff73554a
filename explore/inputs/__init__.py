"""Reading what users write: studies, price lists, load profiles and weather."""

from explore.inputs.models import load_model
from explore.inputs.schema import ENGINE_NAMES
from explore.inputs.study import Search, Study, read_study

__all__ = ["ENGINE_NAMES", "Search", "Study", "load_model", "read_study"]
