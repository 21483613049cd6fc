"""Random road profiles with the spectrum of ISO 8608."""

import numpy as np

from spanlife.support.arrays import Array

STEP_M = 0.05
POINTS = 4096
_WAVES_A_METRE = (0.011, 2.83)  # The standard's band
_REFERENCE_WAVES_A_METRE = 0.1


def draw_profiles(roughness_m3: float, count: int, rng: np.random.Generator) -> Array:
    """Heights in m, indexed [point, profile]. A profile repeats after its 205 m.

    Each is a sum of cosines with random phases, whose power follows G(n) = G(n₀)·(n/n₀)⁻².
    """
    waves = np.fft.rfftfreq(POINTS, STEP_M)
    in_band = (waves >= _WAVES_A_METRE[0]) & (waves <= _WAVES_A_METRE[1])
    density = roughness_m3 * (waves[in_band] / _REFERENCE_WAVES_A_METRE) ** -2
    amplitude = np.sqrt(2 * density * waves[1]) / 2  # The transform counts each wave twice.
    spectrum = np.zeros((count, waves.size), dtype=np.complex128)
    spectrum[:, in_band] = amplitude * np.exp(2j * np.pi * rng.random((count, amplitude.size)))
    return np.ascontiguousarray(np.fft.irfft(spectrum, POINTS, norm="forward").T)
