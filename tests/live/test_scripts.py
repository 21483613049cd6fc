import gzip

from starlette.requests import Request

from parts.frame.scripts import Script


def asking(**headers):
    pairs = [(name.replace("_", "-").encode(), value.encode()) for name, value in headers.items()]
    return Request({"type": "http", "headers": pairs})


def test_a_script_is_compressed_once_and_not_sent_to_a_browser_that_has_it(tmp_path):
    file = tmp_path / "script.js"
    file.write_text("let a = 1;")
    script = Script(file)
    first, second = (script.send(asking(accept_encoding="gzip, br")) for _ in range(2))
    assert gzip.decompress(first.body) == script.send(asking()).body == b"let a = 1;"
    assert second.body is first.body
    again = script.send(asking(if_none_match=first.headers["etag"]))
    assert (again.status_code, again.body) == (304, b"")

    file.write_text("let a = 2;")
    assert Script(file).send(asking(if_none_match=first.headers["etag"])).status_code == 200
