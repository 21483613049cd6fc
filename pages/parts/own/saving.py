"""Keeping a tab's draft and its stored site in step."""

from parts.own.draft import Draft
from parts.own.faults import entry_text, faults_of, sentences
from parts.own.merging import Conflict, changes, from_json, merged, to_json
from spanlife.jobs.sites import LOCK, StoredSite, find_site, keep_site, new_id
from spanlife.sites.site import MOST_UNFINISHED, Site
from spanlife.support.storage import Fields, StorageError
from spanlife.support.units import SYSTEMS, System

_MOST_TAGS = 500


def open_draft(keeper: str, site_id: str) -> Draft | None:
    """None if the keeper has no such site."""
    if (file := find_site(keeper, site_id)) is None:
        return None
    draft = Draft({}, id=site_id)
    _show(draft, file.read())
    return draft


def save(keeper: str, draft: Draft, units: System) -> None:
    """Store the tab's changes, and take in those that other tabs have stored.

    If another tab has changed the same field, or removed its row, the changes since the last save
    go to `draft.refused`. They go together, as a fleet must not be parted from its doubts.
    """
    with LOCK:
        file, mine = find_site(keeper, draft.id), to_json(draft.fields)
        stored = file.stored() if file else None
        if stored is None:
            if mine != draft.base or draft.stored:
                draft.id = new_id() if file else draft.id  # A damaged file is not written over.
                _store(keeper, draft, draft.stored, mine)
        elif mine != draft.base or stored != draft.stored:
            theirs = _fields_of(stored)
            try:
                fields = merged(draft.base, mine, theirs) or {}
            except Conflict:
                fields, entries = theirs, changes(draft.base, mine)
                draft.refused += [entry_text(draft, *entry, units) for entry in entries]
            if fields == theirs:
                _show(draft, stored)
            else:
                _store(keeper, draft, stored, fields)
        draft.refused += [entry_text(draft, *entry, units) for entry in draft.strays]
        draft.strays.clear()
        draft.is_touched = False


def site_of(draft: Draft) -> Site:
    """All of the draft that is valid, with a list of what is not."""
    lacking = sentences(faults_of(draft, SYSTEMS["kn"]), draft)
    return draft.usable().changed(unfinished=lacking[:MOST_UNFINISHED])


def _store(keeper: str, draft: Draft, earlier: StoredSite | None, fields: Fields) -> None:
    """The draft is changed only once the file is written."""
    new = Draft(from_json(fields))
    if earlier:
        new.stored, new.base = earlier, _fields_of(earlier)
    tags = dict.fromkeys((earlier.site.tag, *earlier.earlier_tags) if earlier else ())
    stored = StoredSite(site=site_of(new), draft=fields, earlier_tags=tuple(tags)[:_MOST_TAGS])
    keep_site(keeper, draft.id, stored)
    _show(draft, stored)


def _show(draft: Draft, stored: StoredSite) -> None:
    base = _fields_of(stored)
    try:
        draft.fields = from_json(base)
    except (ValueError, LookupError, TypeError) as error:
        raise StorageError("the stored form is damaged") from error
    draft.stored, draft.base = stored, base
    draft.tags.add(stored.site.tag)


def _fields_of(stored: StoredSite) -> Fields:
    return Draft.of(stored.site).base if stored.draft is None else stored.draft
