"""An error inside a model, told in one line."""

from __future__ import annotations

import inspect
import textwrap
import traceback
from pathlib import Path

from objectives.declare import DesignError
from objectives.model import Model

RAISED = "the model raised"


class ModelError(DesignError):
    """``Model.rate`` raised. The error itself is this one's ``__cause__``."""

    reason = RAISED
    """The kind of error and its place, without its text."""

    @classmethod
    def of(cls, model: Model, error: BaseException) -> ModelError:
        frames = traceback.extract_tb(error.__traceback__)
        own_file = getattr(inspect.getmodule(model), "__file__", None)
        frame = next((f for f in reversed(frames) if f.filename == own_file), frames[-1])
        reason = f"{RAISED} {type(error).__name__} at {Path(frame.filename).name}:{frame.lineno}"
        text = textwrap.shorten(str(error).replace(";", ","), 200, placeholder="...")
        fix = "Mend the model, or have it report such a design as a fault"
        explained = cls("model", f"{reason} ({text})" if text else reason, fix)
        explained.reason = reason
        return explained
