"""What the page keeps of an upload, and correcting a column there."""

import pickle

from streamlit.testing.v1 import AppTest

from tests.support.records import strains, table
from tests.support.vehicles import rows, text


def page():
    import streamlit as st

    from parts.own.columns import show_columns
    from parts.own.uploads import upload
    from spanlife.readers.weighings.columns import ROLES
    from spanlife.readers.weighings.survey import survey

    def counting(*arguments):
        st.session_state["reads"] = st.session_state.get("reads", 0) + 1
        return survey(*arguments)

    if files := upload("trucks", "Files", str, str, many=True):
        found = files.read(counting)
        show_columns(files, ROLES, {}, None)
        st.session_state["survey"] = found and found.survey


def with_file(content):
    app = AppTest.from_function(page, default_timeout=60).run()
    return app.file_uploader[0].set_value([("a.csv", content.encode(), "text/csv")]).run()


def test_a_file_is_read_once_for_each_correction_and_not_for_each_run():
    header, *body = rows(45, 3)
    app = with_file(text([[header[0], "Kaista", *header[2:]], *body])).run().run()
    assert (app.session_state["reads"], app.session_state["survey"].lanes) == (1, ())
    next(box for box in app.selectbox if box.label == "Role of column 2").set_value("lane").run()
    assert (app.session_state["reads"], app.session_state["survey"].lanes) == (2, ("1", "2"))


def test_none_of_a_files_bytes_are_kept_and_nothing_at_all_once_it_is_removed():
    content = table(strains())  # It is no file of vehicles, so an error is kept.
    app = with_file(content)
    assert "no file of vehicles" in app.error[0].value
    assert len(pickle.dumps(app.session_state["upload.trucks"])) < len(content) / 20
    app.file_uploader[0].clear().run()
    assert "upload.trucks" not in app.session_state
