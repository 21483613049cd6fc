"""The visitor's sites: opening, adding, downloading, deleting and restoring them."""

import io
import math
import zipfile
from collections.abc import Callable
from functools import partial
from typing import Literal

import streamlit as st

from parts.frame.charts import download_button
from parts.frame.link import SITE_ID
from parts.frame.text import literal
from parts.own.draft import Draft
from parts.own.faults import BRIDGE
from parts.own.saving import site_of
from parts.own.sites import site_address, start_pages_from
from parts.own.tab import keeper, latest_site, open_in_tab, saved_draft, tabs_draft
from spanlife.assessment.scenario import AssessmentScenario
from spanlife.jobs import sites
from spanlife.jobs.sites import OWNER, UNDO_DAYS, SiteFile
from spanlife.sites.example import EXAMPLE_SITE
from spanlife.sites.site import LARGEST_FILE, Site
from spanlife.support.errors import SpanlifeError
from spanlife.support.settings import Settings

ANSWER = "answer"
"""The step, in the form's address, that leads on to the assessment."""
_JUST_DELETED = "site.deleted"


def addressed_draft() -> Draft:
    """The tab's draft, saved. On arriving at the page, it is the one that the address names."""
    asked = st.query_params.get(SITE_ID) if st.session_state.pop("page_is_new", False) else None
    if asked and asked != tabs_draft().id:
        if asked != "new" and not sites.find_site(keeper(), asked):
            st.info("This address is for a site that is not kept for this browser.")
        open_in_tab(asked)
    draft = saved_draft()
    start_pages_from(draft.saved)
    return draft


def show_answer(draft: Draft) -> None:
    """Go on to the assessment of the tab's site."""
    start_pages_from(draft.saved)
    st.switch_page("assessment.py", query_params=site_address(AssessmentScenario, draft.saved))


def show_notes(draft: Draft) -> None:
    """About a deleted site, and about what a loaded file lacked."""
    for site_id in dict.fromkeys([draft.id, st.session_state.get(_JUST_DELETED, "")]):
        if (file := sites.find_site(keeper(), site_id)) and file.is_deleted:
            with st.container(horizontal=True, vertical_alignment="center", width=1200):
                st.warning(f"{literal(_name(file))} is deleted. {_time_left(file)}")
                _restore_button("Undo", file)
    if lacking := draft.get(("unfinished",)):
        entries = "".join(f"\n- {literal(entry)}" for entry in lacking)
        st.error(f"This site's file was saved without some unfinished entries.{entries}")
        st.button("I have entered them again", on_click=draft.put, args=(("unfinished",), None))


def example_button(label: str, *, primary: bool = False) -> None:
    if st.button(label, type="primary" if primary else "tertiary", icon=":material/school:"):
        _open(partial(sites.add_site, keeper(), EXAMPLE_SITE), BRIDGE)


def show_shelf(draft: Draft) -> None:
    me = keeper()
    files = sites.site_files(me)
    st.subheader("Your sites", anchor=False)
    with st.container(key="sites"):
        for file in sorted(files, key=lambda file: (_name(file), file.id)):
            _site_button(file, is_open=file.id == draft.id)
    st.caption(_where_they_are_kept(me))
    if st.button("New site", type="tertiary", icon=":material/add:", disabled=not draft.saved):
        _open(lambda: None, BRIDGE)
    example_button("Add the worked example")
    if draft.saved:
        _save_button(me, draft, draft.saved)
    if files:
        st.download_button(
            "Save all sites",
            partial(_zipped, me),
            "spanlife-sites.zip",
            on_click="ignore",
            type="tertiary",
            icon=":material/folder_zip:",
        )
    for file in files:
        if file.id == draft.id or not file.stored():
            _delete_button(file)
    if deleted := sites.site_files(me, deleted=True):
        with st.expander("Deleted sites", icon=":material/history:"):
            for file in deleted:
                _restore_button(f"Restore {literal(_name(file))}", file)
                st.caption(_time_left(file))
    upload = st.file_uploader(
        "Load a saved site", key=f"load-{draft.key}", max_upload_size=LARGEST_FILE // 1_000_000
    )
    if upload and st.button("Use this site", type="primary"):
        _open(lambda: sites.add_site(me, Site.parse(upload.getvalue(), upload.name)), ANSWER)


def _where_they_are_kept(me: str) -> str:
    if me == OWNER:
        return "They are saved on this computer as you type, and stay until you delete them."
    return (
        "They are saved on the server as you type, for this browser alone. You lose them if you "
        f"clear its cookies or stay away for {min(Settings.from_environment().site_days, 365)} "
        "days, or sooner if the server fills up, so save a copy. If you started Spanlife yourself, "
        "open the private address that it printed."
    )


def _site_button(file: SiteFile, *, is_open: bool) -> None:
    stored = file.stored()
    kind: Literal["primary", "secondary"] = "primary" if is_open else "secondary"
    label = literal(_name(file)) + " (unfinished)" * bool(stored and stored.site.unfinished)
    pressed = st.button(label, f"site-{file.id}", type=kind, width="stretch", disabled=not stored)
    if pressed and not is_open:
        _open(lambda: file.id)


def _save_button(me: str, draft: Draft, site: Site) -> None:
    def latest() -> str:
        if draft.is_touched:  # The server could not store it, so this is the only copy.
            return site_of(draft).model_dump_json(indent=2)
        stored = file.stored() if (file := sites.find_site(me, draft.id)) else None
        return (stored.site if stored else site).model_dump_json(indent=2)

    download_button("Save the site", sites.file_name(site), latest, key=f"save-{draft.key}")
    if site.unfinished:
        st.caption("Its file will lack the unfinished entries, and will list them.")


def _delete_button(file: SiteFile) -> None:
    def delete() -> str | None:
        sites.delete_site(keeper(), file.id)
        st.session_state[_JUST_DELETED] = file.id
        return latest_site()

    name = literal(_name(file))
    label = "Delete the site" if file.stored() else "Delete the site that does not open"
    key = f"delete-{file.id}-{tabs_draft().key}"
    with st.popover(label, type="tertiary", icon=":material/delete:", key=key):
        st.caption(
            f"You can restore it for {UNDO_DAYS} days. A job that you ran on it keeps its own copy."
        )
        if st.button(f"Delete {name}", f"{key}-sure"):
            _open(delete, BRIDGE)


def _restore_button(label: str, file: SiteFile) -> None:
    def restore() -> str:
        sites.restore_site(keeper(), file.id)
        return file.id

    if st.button(label, f"restore-{file.id}-{label == 'Undo'}", icon=":material/undo:"):
        _open(restore)


def _name(file: SiteFile) -> str:
    return stored.site.name if (stored := file.stored()) else "A site that does not open"


def _time_left(file: SiteFile) -> str:
    days = max(math.ceil(UNDO_DAYS - max(file.age_days, 0)), 1)
    return f"It can be restored for {days} more day{'s' * (days > 1)}."


def _zipped(me: str) -> bytes:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, site in sites.exported(sites.site_files(me)).items():
            archive.writestr(name, site)
    return content.getvalue()


def _open(change: Callable[[], str | None], step: str | None = None) -> None:
    """Make a change and open the site whose id it gives, or say why not."""
    try:
        site_id = change()
    except SpanlifeError as error:
        st.error(f"Nothing was changed: {literal(str(error))}")
        return
    open_in_tab(site_id)
    if step == ANSWER:
        show_answer(tabs_draft())
    if step:
        st.session_state["step"] = step
    st.rerun()
