"""rppspec init against each revision's reference registry, and against servers that say little."""
import json

import pytest
import yaml
from front import Call, Front, target_of
from program import ROOT
from py_rpp import PASSWORDS, PyRpp

PROFILES = sorted(path.stem for path in (ROOT / "cases" / "profiles").glob("*.yaml"))


def credentials(registry):
    account = target_of(registry)["accounts"][0]
    return {"RPPSPEC_ACCOUNT": account["id"], "RPPSPEC_TOKEN": account["bearer"]}


def written(folder):
    return yaml.safe_load((folder / "target.yaml").read_text())


@pytest.mark.parametrize("profile", PROFILES)
def test_finds_the_profile_by_reading_and_writes_a_file_that_runs(rppspec, serve, tmp_path, profile):
    registry = serve("--profile", profile)
    env = credentials(registry)
    with Front(registry, Call.forward) as front:
        outcome = rppspec("init", front.url + "/", env=env)
    assert outcome.status == 0, outcome.stderr
    assert (written(tmp_path)["profile"], written(tmp_path)["url"]) == (profile, front.url)
    assert {request[0] for request in front.requests} <= {"GET", "HEAD", "OPTIONS"}
    assert len(front.requests) < 30
    text = (tmp_path / "target.yaml").read_text()
    assert "fit as well" not in text and env["RPPSPEC_TOKEN"] not in text + outcome.stdout
    offered = yaml.safe_load(text.replace("# formats:", "formats:"))["formats"]
    (tmp_path / "target.yaml").write_text(text.replace(front.url, registry.url))
    run = rppspec("run", "--target", "target.yaml", "--smoke", env=env)
    assert run.status == 0, run.stdout
    assert offered == (["json"] if profile == "rpp-2026-11" else ["xml", "json"])


def test_an_info_shows_the_profile_of_a_server_with_no_greeting_and_no_check(rppspec, serve, tmp_path):
    def script(call):
        is_info = call.command == "GET" and call.path.split("/")[-2] == "domains"
        return call.forward() if is_info else call.reply(404)

    registry = serve("--profile", "rpp-2025-07")
    with Front(registry, script) as front:
        outcome = rppspec("init", front.url, env=credentials(registry))
    assert written(tmp_path)["profile"] == "rpp-2025-07", outcome.stdout


def test_a_shipped_format_file_is_proposed_where_it_reads_the_answers(rppspec, tmp_path):
    with PyRpp() as server:
        env = {"RPPSPEC_USER": "reg-a", "RPPSPEC_PASSWORD": PASSWORDS["reg-a"]}
        assert rppspec("init", server.url, env=env).status == 0
        assert written(tmp_path)["format-file"] == "py-rpp"
        run = rppspec("run", "--target", "target.yaml", "--only", "check/free*", env=env)
    assert "check/free[domain,json]" in {case["id"] for case in run.cases("passed")}


@pytest.mark.parametrize("path", ["", "/.well-known/rpp"])
def test_discovery_gives_the_path_and_the_zone(rppspec, serve, tmp_path, path):
    registry = serve("--profile", "rpp-2026-11")
    assert rppspec("init", f"http://127.0.0.1:{registry.port}{path}").status == 0
    assert {key: written(tmp_path)[key] for key in ("url", "profile", "zone")} == {
        key: target_of(registry)[key] for key in ("url", "profile", "zone")}


def test_discovery_cannot_send_us_elsewhere_or_write_the_file(rppspec, serve, tmp_path):
    def script(call):
        status, headers, body = call.fetch()
        if "well-known" in call.path:
            body = json.dumps({**json.loads(body), "tlds": ["a\nproxy: x\x1b[2J", "${HOME}", "test"],
                               "versions": [{"version": "1.0", "baseUrl": elsewhere.url}]}).encode()
        call.reply(status, headers, body)

    registry = serve("--profile", "rpp-2026-11")
    with Front(registry, Call.forward) as elsewhere, Front(registry, script) as front:
        outcome = rppspec("init", front.origin, "--out", "-", env=credentials(registry))
    target = yaml.safe_load(outcome.stdout)
    assert (target["url"], target["zone"]) == (front.origin, "test")
    assert "proxy" not in target and "\x1b" not in outcome.stdout
    assert elsewhere.url in outcome.stdout and not elsewhere.requests


@pytest.mark.parametrize("challenge, key", [("Bearer", "bearer"), ('Basic realm="r"', "basic"),
                                            ('Digest realm="r", nonce="n"', "digest")])
def test_a_server_that_only_wants_credentials_still_gets_a_file(rppspec, serve, tmp_path, challenge, key):
    with Front(serve(), lambda call: call.reply(401, [("WWW-Authenticate", challenge)])) as front:
        outcome = rppspec("init", front.url)
    assert outcome.status == 0
    assert "wants credentials" in outcome.stdout and "only the default" in outcome.stdout
    assert list(written(tmp_path)["accounts"][0]) == ["id", key]
    env = {"RPPSPEC_ACCOUNT": "a", "RPPSPEC_TOKEN": "secret", "RPPSPEC_PASSWORD": "secret"}
    assert rppspec("lint", "target.yaml", env=env).status == 0


def test_a_file_is_replaced_only_on_request(rppspec, serve, tmp_path):
    registry = serve()
    (tmp_path / "target.yaml").write_text("mine")
    outcome = rppspec("init", registry.url)
    assert (outcome.status, written(tmp_path)) == (2, "mine") and "--force" in outcome.stderr
    assert rppspec("init", registry.url, "--force").status == 0
    assert written(tmp_path)["url"] == registry.url


def test_no_file_is_written_for_a_server_that_is_down(rppspec, serve, tmp_path):
    registry = serve()
    registry.stop()
    outcome = rppspec("init", registry.url)
    assert outcome.status == 3 and "cannot reach" in outcome.stderr
    assert not list(tmp_path.iterdir())
