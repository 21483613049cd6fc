"""The visitor's sites: saving the one that is being edited, and opening, adding and removing."""

from collections.abc import Callable
from functools import partial
from typing import Literal

import streamlit as st

from parts.frame.charts import download_button
from parts.frame.text import literal
from parts.frame.visitor import visitor
from parts.own.draft import Draft, draft_of, drop_draft
from parts.own.faults import ANSWER, BRIDGE
from parts.own.sites import start_pages_from, visitors_site
from spanlife.jobs.sites import add_site, keep_site, open_site, other_sites
from spanlife.sites.example import EXAMPLE_SITE
from spanlife.sites.site import LARGEST_FILE, Site
from spanlife.support.errors import SpanlifeError


def saved_draft() -> tuple[Draft, Site]:
    """The draft of the open site, and the site with all of it that is valid, which is saved."""
    draft = draft_of(visitor(), visitors_site())
    site = draft.usable()
    if site != (draft.saved or Site()):
        try:
            # A stored site that does not open is set aside, and never written over.
            (keep_site if draft.saved else add_site)(visitor(), site)
        except SpanlifeError as error:
            st.error(f"Your changes are not saved: {literal(str(error))}")
        else:
            draft.saved = site
            start_pages_from(site)
    return draft, site


def example_button(label: str, *, primary: bool = False) -> None:
    if st.button(label, type="primary" if primary else "tertiary", icon=":material/school:"):
        _change(partial(add_site, visitor(), EXAMPLE_SITE), BRIDGE)


def show_shelf(draft: Draft) -> None:
    me, site = visitor(), draft.saved
    st.subheader("Your sites", anchor=False)
    listed = [
        (one.name if one else "A site that does not open", key)
        for key, one in other_sites(me).items()
    ]
    with st.container(key="sites"):
        for name, key in sorted(listed + ([(site.name, "")] if site else [])):
            kind: Literal["primary", "secondary"] = "secondary" if key else "primary"
            if st.button(literal(name), f"site-{key}", type=kind, width="stretch") and key:
                _change(partial(open_site, me, key))
    st.caption("They are saved as you type. Only this browser sees them, and no upload is kept.")
    if st.button("New site", type="tertiary", icon=":material/add:", disabled=not site):
        _change(partial(add_site, me, None), BRIDGE)
    example_button("Add the worked example")
    if site:
        download_button(
            "Save the site", "spanlife-site.json", partial(site.model_dump_json, indent=2)
        )
        forget = st.popover(
            "Forget the site", type="tertiary", icon=":material/delete:", key=f"forget-{draft.key}"
        )
        forget.caption("This cannot be undone. Any job that you ran on it keeps its own copy.")
        if forget.button("Remove it from this server"):
            drop_draft(me, draft)
            _change(partial(keep_site, me, None), BRIDGE)
    file = st.file_uploader("Load a saved site", max_upload_size=LARGEST_FILE // 1_000_000)
    if file and st.button("Use this site", type="primary"):
        _change(lambda: add_site(me, Site.parse(file.getvalue(), file.name)), ANSWER)


def _change(change: Callable[[], None], step: str | None = None) -> None:
    """Make the change and redraw the page, or say why not."""
    try:
        change()
    except SpanlifeError as error:
        st.error(f"Nothing was changed: {literal(str(error))}")
        return
    start_pages_from(visitors_site())
    if step:
        st.session_state["step"] = step
    st.rerun()
