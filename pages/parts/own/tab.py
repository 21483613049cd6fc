"""The site that this browser tab has open. Another tab may have another, or the same."""

import streamlit as st

from parts.frame.text import literal, sentence
from parts.frame.units import units_in_use
from parts.frame.visitor import is_owner, visitor
from parts.own.draft import Draft
from parts.own.saving import open_draft, save
from spanlife.jobs.sites import LOCK, OWNER, give_to_owner, mark_used, site_files
from spanlife.support.errors import SpanlifeError

_OPEN, _LEFT, _ADOPTED = "site.draft", "site.left", "site.adopted"
_OWNERS_BROWSERS: set[str] = set()
"""A tab that was open before its browser got the owner's cookie does not send that cookie."""


def keeper() -> str:
    """Whose sites this tab sees. The owner takes over those that the browser kept before."""
    if not is_owner(st.context.cookies):
        return OWNER if visitor() in _OWNERS_BROWSERS else visitor()
    if _ADOPTED not in st.session_state:
        with LOCK:
            _OWNERS_BROWSERS.add(visitor())
            give_to_owner([*site_files(visitor()), *site_files(visitor(), deleted=True)])
        st.session_state[_ADOPTED] = True
    return OWNER


def tabs_draft() -> Draft:
    """A new tab starts with the site that was used last."""
    draft: Draft = st.session_state.get(_OPEN) or open_in_tab(latest_site())
    return draft


def latest_site() -> str | None:
    return next((file.id for file in site_files(keeper())), None)


def open_in_tab(site_id: str | None) -> Draft:
    """An empty draft is opened for None, and in place of a site that does not open."""
    state, draft = st.session_state, None
    try:
        if site_id and (draft := open_draft(keeper(), site_id)):
            mark_used(keeper(), site_id)
    except SpanlifeError as error:
        st.warning(f"Your site does not open. Load its file again. {sentence(error)}")
    # An entry that was on its way may still reach the draft that is left.
    left = [one for one in state.get(_LEFT, ()) if one.is_touched or one.refused]
    state[_LEFT] = [*left, state[_OPEN]] if _OPEN in state else left
    state[_OPEN] = draft = draft or Draft.of(None)
    return draft


def saved_draft() -> Draft:
    """Save the tab's entries, and say which could not be saved."""
    draft, left = tabs_draft(), st.session_state[_LEFT]
    with st.container():
        for one in (*left, draft):
            try:
                if one is draft or one.is_touched:
                    save(keeper(), one, units_in_use())
            except SpanlifeError as error:
                one.is_touched = True
                name = literal(one.get(("name",)) or "this site")
                st.error(f"Your changes to {name} are not saved: {literal(str(error))}")
            if one.refused:
                _show_refused(one)
    return draft


def _show_refused(draft: Draft) -> None:
    entries = "".join(f"\n- {literal(entry)}" for entry in draft.refused)
    st.error(
        "This was not saved, because another tab had changed or removed the same thing. The form "
        f"now shows what is saved, so enter it again if you still want it.{entries}",
        icon=":material/sync_problem:",
    )
    st.button("Dismiss", f"{draft.key}-dismiss", on_click=draft.refused.clear)
