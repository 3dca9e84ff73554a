"""How a choice of design stands up to uncertain prices, hours, fouling and sunshine."""

from explore.decide.uncertainty.assessment import Assessment, assess, risk, sensitivity

__all__ = ["Assessment", "assess", "risk", "sensitivity"]
