import json

import pytest

from tests.api.support import BODY, ROUTE, problem

TEXT = json.dumps({**BODY, "metadata": {"site": "Città – 5 €"}}, ensure_ascii=False)
UNICODE = ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"]


def post(client, data, content_type="application/json"):
    return client.post(
        ROUTE, data=data, content_type=content_type, headers={"Idempotency-Key": "k"}
    )


@pytest.mark.parametrize(
    ("mark", "encoding"),
    [("", "cp1252"), *((mark, each) for each in UNICODE for mark in ("", "\ufeff"))],
)
def test_a_body_is_the_same_request_in_any_encoding(client, mark, encoding):
    job = post(client, (mark + TEXT).encode(encoding)).json
    assert client.get(job["links"]["request"]).data == TEXT.encode()
    assert post(client, TEXT.encode()).json["id"] == job["id"]


def test_a_declared_code_page_is_used(client):
    data = TEXT.replace("Città", "Ağrı").encode("cp1254")
    job = post(client, data, "application/json; charset=windows-1254").json
    assert job["metadata"] == {"site": "Ağrı – 5 €"}


@pytest.mark.parametrize(
    "data",
    [TEXT.encode("utf-16")[:-1], b"\xef\xbb\xbf" + TEXT.encode("cp1252")],
    ids=["cut", "mixed"],
)
def test_broken_text_is_refused_and_never_patched(client, data):
    assert "not valid text" in problem(post(client, data), 400)["detail"]
