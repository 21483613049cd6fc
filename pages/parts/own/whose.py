"""Whose bridge the assessment and the weight limit are for: the visitor's own, or an example.

The address says which, by `site` or by `example`. One that has inputs and names no bridge is from
an earlier release, and is for the example that its page showed then.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import streamlit as st

from parts.frame.entries import set_control
from parts.frame.link import (
    OPTIONS,
    PAPERS_GIRDER,
    SITE_ID,
    WORKED_EXAMPLE,
    Inputs,
    address_of,
    implied_by,
    read_address,
)
from parts.frame.text import literal
from parts.own.sites import LEFT_AT, linked_site, site_address
from parts.own.tab import tabs_draft
from spanlife.papers.catalogue import find_study
from spanlife.sites.example import EXAMPLE_SITE
from spanlife.sites.site import Site
from spanlife.study.scenario import Value
from spanlife.study.study import Study

Address = Mapping[str, str]

_OWN = "own"
_EXAMPLE_OF = {"assessment": WORKED_EXAMPLE, "site_limit": WORKED_EXAMPLE, "limit": PAPERS_GIRDER}
"""The example that each study answers for when it has no site."""
_LABELS = {WORKED_EXAMPLE: EXAMPLE_SITE.name, PAPERS_GIRDER: "The paper's girder"}
_SWITCH, _ASKED = "whose.switch", "whose.asked"


@dataclass(frozen=True)
class Bridges:
    """The bridges that a page can show, and the study that answers for each."""

    studies: tuple[Study[Any], ...]
    """Each brings its example. The one that the page's path names has the usual example."""
    study_for: Callable[[Site | None, Address], Study[Any]]
    """The study for the visitor's own site, with the inputs of this address."""
    opens_on: Callable[[Site], bool]
    """Whether a visitor who has this site sees it first."""

    def open(self) -> Study[Any]:
        """The study for the bridge that is asked for. Its inputs are then ready for the frame."""
        state = st.session_state
        key = f"{state['page']}.study"
        shown: Inputs | None = state.get(f"{state.get(key)}.inputs")
        current = shown if _ASKED not in state and shown and shown.are_current() else None
        if current:
            address = _address(state[key], current)
        else:
            address = state.pop(_ASKED, None) or self._address_arrived_at()
        study = self._study_at(address)
        if not (current and study.name == state[key]):
            state[key], state[f"{study.name}.inputs"] = study.name, self._inputs_at(address, study)
        return study

    def show_switch(self, inputs: Inputs) -> None:
        state, draft = st.session_state, tabs_draft()
        whose = inputs.options.get("example", _OWN)
        labels = {_OWN: f"Yours: {literal(draft.saved.name)}" if draft.saved else "Your bridge"}
        labels |= {example: _LABELS[example] for example in self._examples}

        def switch() -> None:
            left_at = state.setdefault(LEFT_AT, {}).setdefault(state["page"], {})
            if is_known:
                left_at[whose] = _address(state[f"{state['page']}.study"], inputs)
            state[_ASKED] = left_at.get(state[_SWITCH]) or self._start_of(state[_SWITCH])

        is_known = "site" not in inputs.options or linked_site(inputs.options) is not None
        with st.container(key="whose", horizontal=True, vertical_alignment="center", gap="xsmall"):
            st.segmented_control(
                "Whose bridge",
                labels,
                format_func=labels.__getitem__,
                default=set_control(_SWITCH, whose if is_known else None),
                required=is_known,
                key=_SWITCH,
                on_change=switch,
                label_visibility="collapsed",
            )
            if whose == _OWN and is_known and draft.saved:
                address, icon = {"step": "bridge", SITE_ID: draft.id}, ":material/edit:"
                st.page_link("your_bridge.py", label="Edit", icon=icon, query_params=address)

    @property
    def _examples(self) -> dict[str, Study[Any]]:
        return {_EXAMPLE_OF[study.name]: study for study in self.studies}

    @property
    def _usual_example(self) -> str:
        return _EXAMPLE_OF[st.session_state["page"]]

    def _start_of(self, whose: str) -> dict[str, str]:
        if whose != _OWN:
            return {"example": whose}
        site = tabs_draft().saved
        return site_address(self.study_for(site, {}).scenario_type, site)

    def _address_arrived_at(self) -> dict[str, str]:
        """The page's own, unless that leaves the choice of bridge open."""
        address, site = st.query_params.to_dict(), tabs_draft().saved
        if SITE_ID in address and "site" not in address:
            return self._start_of(_OWN) | address | ({SITE_ID: tabs_draft().id} if site else {})
        if address.keys() - {"units", "view", "slide"}:
            return address
        is_own = site is not None and self.opens_on(site)
        return address | self._start_of(_OWN if is_own else self._usual_example)

    def _study_at(self, address: Address) -> Study[Any]:
        if _is_for_own(address):
            return self.study_for(linked_site(address) if "site" in address else None, address)
        asked = address.get("example", "").strip().lower()
        return self._examples.get(asked, self._examples[self._usual_example])

    def _inputs_at(self, address: Address, study: Study[Any]) -> Inputs:
        kind = study.scenario_type
        if site := linked_site(address) if "site" in address else None:
            # The site's values for the page's other study are no fault of the link's.
            for other in self.studies:
                of_site = site_address(other.scenario_type, site).items()
                known = {*kind.parameters(), *OPTIONS}
                address = {n: v for n, v in address.items() if n in known or (n, v) not in of_site}
        inputs = read_address(kind, address)
        inputs.address = st.query_params.to_dict()
        inputs.options.pop("example", None)
        if not _is_for_own(address):
            inputs.options["example"] = _EXAMPLE_OF[study.name]
        inputs.implied = implied_by(inputs.options.get("example"), kind)
        return inputs


def link_to(name: str, values: Mapping[str, Value], tag: str | None) -> tuple[str, dict[str, str]]:
    """The script and the address that show a study with these inputs, for the site of this tag."""
    kind, example = find_study(name).scenario_type, None if tag else _EXAMPLE_OF.get(name)
    whose = {"site": tag} if tag else {"example": example} if example else {}
    address = address_of(kind, values, implied_by(example, kind)) | whose
    # Naming one input makes it a link to these inputs, even if they are the defaults.
    return f"{name.removeprefix('site_')}.py", address or {"horizon": str(values["horizon"])}


def _is_for_own(address: Address) -> bool:
    return "site" in address or SITE_ID in address


def _address(study: str, inputs: Inputs) -> dict[str, str]:
    kind = find_study(study).scenario_type
    implied = implied_by(inputs.options.get("example"), kind)
    return address_of(kind, inputs.values, implied) | inputs.options
