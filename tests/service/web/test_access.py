import logging
import socket

from voice_dispatch.audio.feeds import upload
from voice_dispatch.service.web.credentials import add_credential, remove_credential
from voice_dispatch.service.web.roles import Role

DISPATCH = {"incident": "1", "type": "medical", "units": ["E13"]}
PUBLIC = {"/api/call-upload"}  # its key is a field of the form


def bearer(secret):
    return {"Authorization": f"Bearer {secret}"}


def test_every_route_admits_just_its_roles(guarded, secrets):
    paths = guarded.get("/openapi.json").json()["paths"]
    admitted = {role: set() for role in (*Role, None, "wrong")}
    for path in paths.keys() - PUBLIC:
        (method,) = paths[path]
        url = path.format(transmission=1, call=1)
        for role, allowed in admitted.items():
            headers = bearer(secrets.get(role, role)) if role else {}
            with guarded.stream(method, url, headers=headers, json={}) as answer:
                if answer.status_code != (403 if role in secrets else 401):
                    allowed.add(path)
    assert admitted[None] == admitted["wrong"] == set()
    assert admitted[Role.feed] == {"/api/dispatches", "/api/statuses"}
    assert admitted[Role.read_only] == {path for path in paths if "get" in paths[path]}
    assert admitted[Role.dispatcher] == paths.keys() - PUBLIC


def test_the_journal_records_who_did_what(guarded, secrets, service):
    guarded.post("/api/dispatches", json=DISPATCH, headers=bearer(secrets[Role.feed]))
    guarded.post(
        "/api/entry", json={"text": "E13 on scene"}, headers=bearer(secrets[Role.dispatcher])
    )
    done = [(entry.fact.kind, entry.who) for entry in service.journal.entries() if entry.who]
    assert done == [("dispatch", "the feed"), ("report", "the dispatcher")]


def test_secrets_are_given_and_taken_back_while_running(guarded, tmp_path):
    headers = bearer(add_credential(tmp_path / "credentials.yaml", "Relief", Role.read_only))
    with guarded.stream("GET", "/api/events", headers=headers) as stream:
        assert stream.status_code == 200
        remove_credential(tmp_path / "credentials.yaml", "Relief")
        stream.read()  # an open stream ends too
    assert guarded.get("/api/board", headers=headers).status_code == 401


def test_uploads_take_the_upload_key_or_a_senders_secret(serve, secrets, tmp_path):
    def passes(client, key):
        form = {"key": (None, key), "system": (None, "1"), "test": (None, "1")}
        return client.post("/api/call-upload", files=form).status_code != 401

    _, client = serve(credentials=tmp_path / "credentials.yaml", upload_key="sésame")
    assert passes(client, "sésame")
    assert passes(client, secrets[Role.feed])
    assert not any(passes(client, key) for key in (secrets[Role.read_only], "sesame", ""))
    assert not passes(serve()[1], "")


def test_a_wrong_upload_key_is_a_fault_until_it_stops(serve, service, wait_for, monkeypatch):
    _, client = serve(upload_key="sesame")
    form = {"key": (None, "guess"), "emergency": (None, "1")}
    client.post("/api/call-upload", files=form)
    assert [fault.message for fault in service.faults()] == [upload.WRONG_KEY]
    assert not service.lines()
    monkeypatch.setattr(upload, "REFUSAL_SHOWN_S", 0)
    client.post("/api/call-upload", files=form)
    wait_for(lambda: not service.faults())


def test_an_upload_that_stops_part_of_the_way_is_a_fault(api, service, wait_for):
    with socket.create_connection((api.base_url.host, api.base_url.port), 90) as recorder:
        head = "POST /api/call-upload HTTP/1.1\r\nHost: localhost\r\nContent-Length: 900\r\n\r\n"
        recorder.sendall(f"{head}--".encode())
    assert wait_for(service.faults)[0].message == upload.UNREAD


def test_no_secret_reaches_a_log(guarded, secrets, caplog):
    caplog.set_level(logging.DEBUG)
    secret = secrets[Role.dispatcher]
    answers = [
        guarded.get("/api/board", headers=bearer(secret)),
        guarded.get("/api/board", headers=bearer(secret + "x")),
        guarded.get("/api/board", params={"key": secret}),
    ]
    servers = [record for record in caplog.records if not record.name.startswith("http")]
    assert [answer.status_code for answer in answers] == [200, 401, 401]
    assert not any(secret in record.getMessage() for record in servers)
    assert not any(secret in answer.text for answer in answers)
