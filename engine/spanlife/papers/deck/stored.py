"""What a deck's model holds."""

from functools import lru_cache

import numpy as np

from spanlife.papers.deck.damage import Spectra
from spanlife.papers.deck.limits import LegalShares
from spanlife.papers.deck.site import EXAMPLE_SITE, SteelDeck
from spanlife.surrogates import store
from spanlife.surrogates.model import Model

# `surfaces` has MPa per kN of this wheel, at these distances from each joint at mid-span.
SHOWN_WHEEL_M = (0.6, 0.2)
ACROSS_M = np.linspace(-1, 1, 41)
ALONG_M = np.linspace(0, 1.5, 31)


def spectra_name(traffic: str) -> str:
    return f"spectra_{traffic}"


def legal_names(traffic: str) -> tuple[str, str]:
    """Those of the arrays of `LegalShares`. Models of releases 0.1 and 0.2 lack them."""
    return f"limits_{traffic}", f"legal_shares_{traffic}"


@lru_cache(maxsize=8)
def spectra_in(site: SteelDeck, model: Model) -> Spectra:
    arrays = model.arrays
    legal = {
        traffic: LegalShares(*(arrays[name] for name in legal_names(traffic)))
        for traffic in site.traffic
        if legal_names(traffic)[0] in arrays
    }
    by_traffic = {traffic: arrays[spectra_name(traffic)] for traffic in site.traffic}
    return Spectra(by_traffic, legal, example_for(site))


def example_for(site: SteelDeck) -> Spectra | None:
    """The shipped spectra, if the site has another structure. A basis's factors stay theirs."""
    if site.deck == EXAMPLE_SITE.deck:
        return None
    return spectra_in(EXAMPLE_SITE, store.load("deck", store.SHIPPED, EXAMPLE_SITE.fingerprint))
