"""Convection, friction and boiling."""

from __future__ import annotations

import numpy as np

from objectives.arrays import Floats, Values
from objectives.physics.water import CRITICAL_PRESSURE_ABS_PA

HIGHEST_TUBE_REYNOLDS = 1e6
STEEL_ROUGHNESS_M = 4.6e-5
_LAMINAR_UP_TO, _TURBULENT_FROM = 2300.0, 4000.0
_ROOT_8 = 8**0.5
_POOL_CONVECTION_W_M2_K = 500.0  # [GK] water circulating without bubbles


def tube_nusselt(reynolds: Floats, prandtl: Values, bore_over_length: Values) -> Floats:
    """Mean Nusselt number in a tube at uniform wall temperature, from rest to Re = 10⁶.

    Gnielinski (2013) [GK; the tests compare each branch with the ht library]: developing laminar
    flow up to Re = 2,300, his turbulent equation with its entry term from 4,000, and a straight
    line between the two, so that there is no jump.

    >>> round(tube_nusselt(np.array([1e4]), 0.7, 0.0).item(), 1)
    29.1
    """
    fast = np.maximum(reynolds, _TURBULENT_FROM)
    inverse_root = _ROOT_8 * 1.8 * np.log10(fast) - _ROOT_8 * 1.5  # of an eighth of the friction
    developed = (fast - 1000) * prandtl
    developed /= inverse_root * (inverse_root + 12.7 * (np.cbrt(prandtl) ** 2 - 1))
    turbulent = developed * (1 + np.cbrt(bore_over_length) ** 2)
    if (reynolds >= _TURBULENT_FROM).all():
        return turbulent

    graetz = np.minimum(reynolds, _LAMINAR_UP_TO) * prandtl * bore_over_length
    thermal_entry = 1.615 * np.cbrt(graetz) - 0.7
    flow_entry_cubed = np.sqrt(2 / (1 + 22 * prandtl) * graetz) * graetz
    laminar = np.cbrt(3.66**3 + 0.7**3 + thermal_entry**2 * thermal_entry + flow_entry_cubed)
    laminar_share = np.minimum((fast - reynolds) / (_TURBULENT_FROM - _LAMINAR_UP_TO), 1)
    return turbulent + laminar_share * (laminar - turbulent)


def darcy_friction(reynolds: Floats, relative_roughness: Values) -> Floats:
    """Churchill's (1977) friction factor, one smooth curve for every regime.

    >>> round(darcy_friction(np.array([1000.0]), 0.0).item(), 3)
    0.064
    """
    turbulent = (2.457 * np.log((7 / reynolds) ** 0.9 + 0.27 * relative_roughness)) ** 16
    transition = (37530 / reynolds) ** 16
    return 8 * ((8 / reynolds) ** 12 + (turbulent + transition) ** -1.5) ** (1 / 12)


def boiling_factor(pressure_abs_pa: Values) -> Floats:
    """The part of Cooper's (1984) correlation that depends on pressure alone.

    For water on a surface of 1 µm roughness, at reduced pressures of 0.001 to 0.9.
    """
    reduced = np.divide(pressure_abs_pa, CRITICAL_PRESSURE_ABS_PA)
    return 55 * reduced**0.12 * (-np.log10(reduced)) ** -0.55 / np.sqrt(18.015)


def pool_boiling_w_m2_k(factor: Values, flux_w_m2: Values) -> Floats:
    """Cooper's nucleate boiling, never less than free convection in the pool."""
    return np.maximum(factor * np.power(flux_w_m2, 0.67), _POOL_CONVECTION_W_M2_K)


def still_air_w_m2_k(excess_temperature_k: Values) -> Floats:
    """Turbulent free convection from a large surface in room air, 1.31 ΔT^⅓. [GK]"""
    return 1.31 * np.cbrt(np.abs(excess_temperature_k))


def wind_w_m2_k(wind_m_s: Values, diameter_m: Values, air_abs_pa: float) -> Floats:
    """A cylinder across the wind, by Churchill and Bernstein (1977), for Re·Pr over 0.2.

    The air is taken at 50 °C, which is within 5 % for films from 0 to 150 °C.

    >>> round(float(wind_w_m2_k(2.3, 0.1, 101_325.0)))
    17
    """
    viscosity_m2_s, conductivity_w_m_k, prandtl = 1.82 / air_abs_pa, 0.028, 0.705
    reynolds = np.multiply(wind_m_s, diameter_m) / viscosity_m2_s
    laminar = (
        0.62 * np.sqrt(reynolds) * prandtl ** (1 / 3) / (1 + (0.4 / prandtl) ** (2 / 3)) ** 0.25
    )
    nusselt = 0.3 + laminar * (1 + (reynolds / 282_000) ** 0.625) ** 0.8
    return nusselt * conductivity_w_m_k / diameter_m


def counterflow_effectiveness(transfer_units: Floats, capacity_ratio: Floats) -> Floats:
    """Share of the greatest possible heat that a counterflow exchanger passes.

    >>> round(counterflow_effectiveness(np.array([1.0]), np.array([1.0])).item(), 4)
    0.5
    """
    ratio = np.minimum(capacity_ratio, 1 - 1e-6)
    decay = np.exp(-transfer_units * (1 - ratio))
    return (1 - decay) / (1 - ratio * decay)
