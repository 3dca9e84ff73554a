"""Our vectorised correlations and tables against ht, fluids and iapws."""

import fluids
import ht
import numpy as np
import pytest
from iapws import IAPWS97

from objectives.physics import convection, water


@pytest.mark.parametrize("pressure_abs_pa", [0.05e5, 0.75e5, 1.01325e5, 6e5, 21e5, 40e5])
def test_saturated_water_against_iapws(pressure_abs_pa):
    ours = water.saturation(pressure_abs_pa)
    liquid, steam = (IAPWS97(P=pressure_abs_pa / 1e6, x=quality) for quality in (0, 1))
    assert ours.temperature_k == pytest.approx(liquid.T, abs=1e-3)
    assert ours.liquid_enthalpy_j_kg == pytest.approx(liquid.h * 1e3, rel=1e-5)
    assert ours.steam_enthalpy_j_kg == pytest.approx(steam.h * 1e3, rel=1e-5)
    assert ours.liquid_density_kg_m3 == pytest.approx(liquid.rho, rel=1e-5)
    assert ours.steam_density_kg_m3 == pytest.approx(steam.rho, rel=1e-5)


@pytest.mark.parametrize("reynolds", [50.0, 800.0, 2300.0])
def test_laminar_nusselt_against_ht(reynolds):
    # Baehr and Stephan's is another fit to the same developing flow.
    theirs = ht.laminar_entry_Baehr_Stephan(reynolds, 0.72, L=3.0, Di=0.05)
    ours = convection.tube_nusselt(np.array([reynolds]), 0.72, 0.05 / 3.0)
    assert ours.item() == pytest.approx(theirs, rel=0.08)


@pytest.mark.parametrize("reynolds", [4e3, 2e4, 5e5])
def test_turbulent_nusselt_against_ht(reynolds):
    theirs = ht.turbulent_Gnielinski(reynolds, 0.72, fluids.friction_factor(reynolds))
    ours = convection.tube_nusselt(np.array([reynolds]), 0.72, 0.0)
    assert ours.item() == pytest.approx(theirs, rel=0.02)


@pytest.mark.parametrize("reynolds", [100.0, 2500.0, 1e4, 1e6])
def test_friction_against_fluids(reynolds):
    ours = convection.darcy_friction(np.array([reynolds]), 1e-3)
    assert ours.item() == pytest.approx(fluids.Churchill_1977(reynolds, 1e-3))


def test_boiling_against_ht():
    ours = convection.pool_boiling_w_m2_k(convection.boiling_factor(8e5), 60e3)
    assert ours == pytest.approx(ht.Cooper(P=8e5, Pc=22.064e6, MW=18.015, q=60e3))


def test_counterflow_against_ht():
    ours = convection.counterflow_effectiveness(np.array([1.7]), np.array([0.3]))
    assert ours.item() == pytest.approx(ht.effectiveness_from_NTU(1.7, 0.3, "counterflow"))
