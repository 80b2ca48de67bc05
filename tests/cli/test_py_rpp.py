"""A server with its own bodies and many deviations still gets a useful report."""
import base64
import http.client
import json
import re
from datetime import timedelta

import pytest
import yaml
from program import ROOT, SHARED, needs_shared, run_program
from py_rpp import PASSWORDS, PyRpp

# What the recordings show, as far as it can be seen without making an object.
HEADER_DEVIATIONS = {"code-header", "code-header-unrouted", "svtrid-header", "cltrid-header", "no-server-error"}
DEVIATIONS = HEADER_DEVIATIONS | {"create-status", "create-location", "delete-status", "renew-location",
                                  "url-names-object", "auth-challenge", "cltrid-echo"}


def certify(folder, server, *flags, **changes):
    """Runs the sample target file against the stand-in. A key that is changed to None is left out."""
    accounts = [{"id": name, "basic": {"user": name, "password": word}} for name, word in PASSWORDS.items()]
    # The registry behind the recorded server had accounts and a policy of its own.
    own = {"url": server.url, "accounts": accounts, "policy": {"contact-prefix": ["RA-", "RB-"], "transfer-lock": True}}
    target = {**yaml.safe_load((ROOT / "fixtures/targets/py-rpp.yaml").read_text()), **own, **changes}
    (folder / "target.yaml").write_text(yaml.safe_dump({key: value for key, value in target.items() if value}))
    return run_program("run", "--target", "target.yaml", *flags, cwd=folder)


def headlines(run):
    """The requirement that each failure or warning on the console cites."""
    return sorted(re.findall(r"^  (?:MUST|SHOULD) .*\[([a-z0-9-]+)\]$", run.stdout, re.MULTILINE))


@pytest.fixture(scope="module")
def certified(tmp_path_factory):
    with PyRpp() as server:
        return certify(tmp_path_factory.mktemp("py-rpp"), server), server.registry


def test_each_deviation_is_named_once(certified):
    run, _ = certified
    assert run.status == 1
    assert run.broken() == DEVIATIONS
    assert headlines(run) == sorted(DEVIATIONS)


def test_the_rest_is_still_judged(certified):
    run, _ = certified
    passed = {case["id"] for case in run.cases("passed")}
    # Each needs objects whose create was answered wrongly: with 201, no RPP-Code and no Location.
    assert {"check/taken[contact,json]", "info/object[domain,json]", "create/duplicate[host,json]",
            "renew/period[usual,json]", "authorization/write[delete-host,json]", "delete/object[host,json]"} <= passed
    assert len(passed) > 120
    assert all("500" in case["reason"] for case in run.cases("inconclusive"))


def test_what_the_format_file_lacks_is_skipped_with_the_reason(certified):
    run, _ = certified
    assert any("'fax'" in case["reason"] for case in run.cases("skipped"))
    # Its bodies have no grammar: a pass here would have judged nothing.
    assert "invariants/message-grammar" in {case["id"] for case in run.cases("skipped")}
    assert {case["status"] for case in run.cases() if case.get("format") == "xml"} <= {"skipped"}


def test_what_could_not_be_deleted_is_listed(certified):
    run, registry = certified
    listed = {line.split()[1].rstrip(":").upper() for line in run.report["leftovers"]}
    assert listed == {name for collection in registry.objects.values() for name in collection}
    assert listed


def test_a_run_with_overrides_does_not_conform_even_if_nothing_fails(tmp_path):
    with PyRpp() as server:
        run = certify(tmp_path, server, "--only", "check/free*", "--skip", "invariants/*")
    assert run.cases("passed") and not run.cases("failed", "inconclusive")
    assert run.status != 0
    assert len(run.report["overrides"]) == run.stdout.count("OVERRIDE") == 6
    assert "RPP-Cl-Trid" in (run.out / "report.html").read_text()


def test_without_overrides_a_redirect_is_blamed_on_its_endpoints_alone(tmp_path):
    with PyRpp() as server:
        run = certify(tmp_path, server, overrides=None)
    assert run.status == 1 and not run.report.get("overrides")
    assert headlines(run) == sorted(HEADER_DEVIATIONS | {"create-endpoint", "poll-endpoint", "cltrid-echo"})
    assert "check/free[domain,json]" in {case["id"] for case in run.cases("passed")}


@pytest.mark.parametrize("shows_auth_info", [True, False])
def test_a_change_has_the_members_that_the_server_requires(tmp_path, shows_auth_info):
    with PyRpp() as server:
        server.registry.shows_auth_info = shows_auth_info
        run = certify(tmp_path, server, "--only", "update/change[domain-registrant,json]", "--skip", "invariants/*")
    assert [case["id"] for case in run.cases("passed")] == ["update/change[domain-registrant,json]"]


def parsed_message(text):
    head, _, body = text.strip("\n").partition("\n\n")
    first, *lines = head.splitlines()
    return first.split(), {name.lower(): value for name, value in (line.split(": ", 1) for line in lines)}, body.strip()


def outline(document):
    """The member names of a response, two levels deep."""
    if not isinstance(document, dict):
        return document
    return {name: sorted(value) if name in ("resData", "messages") and value else None
            for name, value in document.items()}


def protocol_headers(headers):
    return {name: name in ("rpp-check-reason", "location") or value for name, value in headers.items()
            if name.startswith("rpp-") or name in ("content-type", "www-authenticate", "location")}


@needs_shared
def test_the_stand_in_answers_as_the_recordings_do():
    logins = {f"<{client}>": f"{client}:{password}" for client, password in PASSWORDS.items()}
    recordings = sorted((SHARED / "captures" / "py-rpp").glob("*.http"))
    assert len(recordings) == 42
    with PyRpp() as server:
        # What was set up between the recordings.
        for collection, name in (("entities", "RA-C2"), ("entities", "RA-C5"), ("hosts", "NS.EXAMPLE.NET")):
            server.registry.add(collection, name, "reg-a")
        server.registry.create_domains("reg-a", {"name": "beta.example", "contact": [], "authInfo": {"value": "x"}})
        connection = http.client.HTTPConnection("127.0.0.1", server.server_port)
        for recording in recordings:
            request, response = recording.read_text().split("\n###\n")
            (method, target, _), headers, body = parsed_message(request)
            (_, status, *_), expected_headers, expected_body = parsed_message(response)
            alpha = server.registry.objects["domains"].get("ALPHA.EXAMPLE")
            if recording.name.startswith("26"):
                body = body.replace("2027-12-20", alpha["expiry"].strftime("%Y-%m-%d"))
            if recording.name.startswith("31"):
                alpha["created"] -= timedelta(90)
            if "authorization" in headers:
                login = logins.get(headers["authorization"].removeprefix("Basic "), "reg-a:wrong")
                headers["authorization"] = "Basic " + base64.b64encode(login.encode()).decode()
            headers.pop("content-length", None)
            connection.request(method, target, body or None, headers)
            got = connection.getresponse()
            got_headers = {name.lower(): value for name, value in got.getheaders()}
            assert got.status == int(status), recording.name
            assert protocol_headers(got_headers) == protocol_headers(expected_headers), recording.name
            assert outline(json.loads(got.read() or "0")) == outline(json.loads(expected_body or "0")), recording.name
        assert server.registry.objects["domains"]["BETA.EXAMPLE"]["ns"] == ["NS1.ALPHA.EXAMPLE"]
