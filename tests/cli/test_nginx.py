"""Runs through a real nginx: TLS, HTTP/2, client certificates and its rate limiter."""
import contextlib

import pytest
from front import assert_left_nothing, target_of, write_target
from nginx import Nginx, make_certificates

ALL_VERSIONS = "TLSv1 TLSv1.1 TLSv1.2 TLSv1.3"


@pytest.fixture(scope="module")
def keys(tmp_path_factory):
    return make_certificates(tmp_path_factory.mktemp("keys"))


@pytest.fixture
def nginx(tmp_path_factory, keys):
    with contextlib.ExitStack() as stack:
        yield lambda registry, **options: stack.enter_context(
            Nginx(tmp_path_factory.mktemp("nginx"), keys, registry, **options))


@pytest.fixture
def run(rppspec, tmp_path, keys):
    def through(registry, front, *flags, **changes):
        target = write_target(tmp_path, registry, **{"url": front.url, "tls": {"ca": str(keys / "ca.pem")}, **changes})
        return rppspec("run", "--target", target, *flags)

    return through


def certificate(keys, name):
    return {"cert": str(keys / f"{name}.pem"), "key": str(keys / f"{name}.key")}


def test_a_full_run_passes_over_http2_with_a_certificate_for_each_account(serve, nginx, run, keys):
    registry = serve()
    # So few requests on a connection that it often has to say goodbye.
    front = nginx(registry, directives="ssl_verify_client on; keepalive_requests 50;")
    accounts = [{**account, "tls": certificate(keys, account["id"])} for account in target_of(registry)["accounts"]]
    outcome = run(registry, front, "--format", "xml", "--jobs", "8", accounts=accounts)
    assert outcome.status == 0, outcome.stdout
    assert [case["status"] for case in outcome.cases() if case["id"].startswith("transport/tls")] == ["passed"] * 5
    log = front.log()
    assert sum(line[1] == "HTTP/2.0" for line in log) > 0.9 * len(log)
    for account in accounts:
        # nginx turns away the one request that shows no certificate.
        assert {line[3] for line in log if account["bearer"] in line[4] and line[3] != "-"} == {f"CN={account['id']}"}
    assert [line[0] for line in log if line[3] == "-"] == ["400"]
    assert_left_nothing(registry)


@pytest.mark.parametrize("listen, http, seen", [("ssl http2", "1.1", "HTTP/1.1"), ("ssl http2", "2", "HTTP/2.0"),
                                                ("http2", "2", "HTTP/2.0")])
def test_the_http_version_can_be_chosen(serve, nginx, run, listen, http, seen):
    registry = serve()
    front = nginx(registry, listen=listen)
    assert run(registry, front, "--only", "create/object", http=http).status == 0
    assert {line[1] for line in front.log()} == {seen}


def test_obsolete_tls_versions_are_really_tried_and_get_no_credentials(serve, nginx, run):
    registry = serve()
    front = nginx(registry, protocols=ALL_VERSIONS)
    outcome = run(registry, front, "--only", "transport/tls-obsolete*")
    assert (outcome.status, outcome.broken(), len(outcome.cases("failed"))) == (1, {"tls-obsolete"}, 2)
    assert {(line[2], line[4]) for line in front.log() if line[2] < "TLSv1.2"} == {("TLSv1", "-"), ("TLSv1.1", "-")}


@pytest.mark.parametrize("verify, has_certificates", [("off", False), ("optional", True)])
def test_a_server_that_serves_a_client_without_a_certificate_gets_a_warning(serve, nginx, run, keys, verify,
                                                                            has_certificates):
    registry = serve()
    front = nginx(registry, directives=f"ssl_verify_client {verify};")
    accounts = [{**account, **({"tls": certificate(keys, account["id"])} if has_certificates else {})}
                for account in target_of(registry)["accounts"]]
    outcome = run(registry, front, "--only", "transport/tls-client-identity", accounts=accounts)
    assert (outcome.status, outcome.broken()) == (0, {"tls-client-identity"})
    assert "--cert" not in str(outcome.cases("warned"))


@pytest.mark.parametrize("profile, protocols, status", [("repp-2023-12", "TLSv1.2", 0), ("repp-2023-12", "TLSv1.3", 0),
                                                        ("rpp-2026-11", "TLSv1.2", 1), ("rpp-2026-11", "TLSv1.3", 0)])
def test_each_revision_asks_for_its_own_tls_version(serve, nginx, run, profile, protocols, status):
    registry = serve("--profile", profile)
    cases = "transport/tls-1-3*" if profile == "rpp-2026-11" else "transport/tls-version"
    outcome = run(registry, nginx(registry, protocols=protocols), "--only", cases)
    assert outcome.status == status, outcome.stdout
    assert len(outcome.broken()) == status and all("tls" in name for name in outcome.broken())


@pytest.mark.parametrize("options, changes, words", [
    ({}, {"tls": {}}, "for a private CA"),
    ({"directives": "ssl_verify_client on;"}, {}, "client certificate"),
    ({"listen": "ssl"}, {"http": "2"}, "does not offer HTTP/2"),
])
def test_a_connection_that_cannot_work_gives_one_message(serve, nginx, run, options, changes, words):
    registry = serve()
    outcome = run(registry, nginx(registry, **options), **changes)
    assert outcome.status == 3 and not outcome.cases()
    assert (outcome.stdout + outcome.stderr).count(words) == 1


def test_a_certificate_for_another_name_is_refused(serve, nginx, run):
    registry = serve()
    front = nginx(registry)
    outcome = run(registry, front, url=front.url.replace("127.0.0.1", "localhost"))
    assert outcome.status == 3 and "subject name" in outcome.stdout + outcome.stderr
    assert not front.log()


def test_the_rate_limiter_is_waited_out(serve, nginx, run):
    registry = serve()
    front = nginx(registry, rate=40, location="limit_req zone=all burst=30 nodelay; limit_req_status 429;")
    outcome = run(registry, front, "--smoke")
    assert outcome.status == 0, outcome.stdout
    assert any(line[0] == "429" for line in front.log())
    assert_left_nothing(registry)


def test_a_rate_in_the_target_file_holds_for_all_jobs(serve, nginx, run):
    registry = serve()
    front = nginx(registry, rate=50, location="limit_req zone=all burst=15 nodelay; limit_req_status 429;")
    assert run(registry, front, "--smoke", "--jobs", "16", rate=40).status == 0
    assert len(front.log()) > 50 and all(line[0] != "429" for line in front.log())
