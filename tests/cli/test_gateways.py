"""Runs through a real Apache and a real HAProxy as registries set them up, and through HTTP/2's rarer frames."""
import collections

import pytest
from front import Call, Front, assert_left_nothing, target_of, write_target
from gateways import Apache, HAProxy, tokens_of
from h2.errors import ErrorCodes
from http2_front import Http2Front
from nginx import make_certificates

WRITES = ("--only", "create/object", "--only", "update", "--format", "xml")


@pytest.fixture(scope="module")
def keys(tmp_path_factory):
    return make_certificates(tmp_path_factory.mktemp("keys"))


@pytest.fixture
def registry(serve):
    return serve()


@pytest.fixture
def run(rppspec, tmp_path, keys, registry):
    def through(gateway, *flags, **changes):
        target = write_target(tmp_path, registry, url=gateway.url, tls={"ca": str(keys / "ca.pem")}, **changes)
        return rppspec("run", "--target", target, *flags)

    return through


def certificate(keys, name):
    return {"cert": str(keys / f"{name}.pem"), "key": str(keys / f"{name}.key")}


def assert_all_judged(outcome):
    assert outcome.status == 0 and not outcome.cases("inconclusive"), outcome.stdout


def test_apache_asks_for_http_1_1_where_a_location_needs_a_certificate(registry, run, keys):
    accounts = [{**account, "tls": certificate(keys, account["id"])} for account in target_of(registry)["accounts"]]
    with Apache(keys, registry, location="SSLVerifyClient require") as apache:
        assert_all_judged(run(apache, *WRITES, "--only", "check/no-body", accounts=accounts))
        insisting = run(apache, accounts=accounts, http="2")
    assert insisting.status == 3 and "asks for HTTP/1.1" in insisting.stdout + insisting.stderr
    assert_left_nothing(registry)


def test_apache_challenges_a_write_before_it_has_read_the_body(registry, run, keys):
    tokens = tokens_of(registry)
    location = "AuthType Digest\nAuthName epp\nAuthUserFile users\nRequire valid-user\n" + "\n".join(
        f"""RequestHeader set Authorization "Bearer {token}" "expr=%{{REMOTE_USER}} == '{name}'" """
        for name, token in tokens.items())
    accounts = [{"id": name, "digest": {"user": name, "password": "password of " + name}} for name in tokens]
    with Apache(keys, registry, location=location, passwords={name: "password of " + name for name in tokens}) as apache:
        assert_all_judged(run(apache, *WRITES, "--only", "session/no-access*", "--jobs", "16", accounts=accounts))
    assert_left_nothing(registry)


def test_haproxy_refuses_a_write_before_it_has_read_the_body(registry, run, keys):
    with HAProxy(keys, registry, rules="http-request auth unless { req.hdr(authorization) -m found }") as haproxy:
        outcome = run(haproxy, "--only", "session/no-access*")
    assert outcome.cases("passed") and not outcome.cases("inconclusive"), outcome.stdout
    assert_left_nothing(registry)


def test_a_limiter_that_names_no_wait_is_waited_out(registry, run, keys):
    rules = """stick-table type ip size 1 expire 10s store gpc0_rate(1s)
               http-request track-sc0 src
               http-request return status 429 hdr Retry-After 0 if { sc0_gpc0_rate ge 60 }
               http-request sc-inc-gpc0(0)
               http-after-response set-header Date %[date,http_date]"""
    with HAProxy(keys, registry, rules=rules) as haproxy:
        assert_all_judged(run(haproxy, "--smoke", "--jobs", "16"))
    assert_left_nothing(registry)


@pytest.mark.parametrize("oldest, status", [("TLSv1.0", "failed"), ("TLSv1.2", "passed")])
def test_obsolete_tls_is_tried_with_an_accounts_only_credential(registry, run, keys, oldest, status):
    tokens = tokens_of(registry)
    rules = "\n".join(f"http-request set-header Authorization 'Bearer {token}' if {{ ssl_c_s_dn(cn) -m str {name} }}"
                      for name, token in tokens.items())
    bind = f"verify required ssl-min-ver {oldest} ciphers DEFAULT:@SECLEVEL=0"
    with HAProxy(keys, registry, bind=bind, rules=rules) as haproxy:
        outcome = run(haproxy, "--only", "transport/tls-obsolete",
                      accounts=[{"id": name, "tls": certificate(keys, name)} for name in tokens])
    assert [case["status"] for case in outcome.cases() if case["id"].startswith("transport/")] == [status] * 2


@pytest.mark.parametrize("bind, rules, status", [
    ("ssl-min-ver TLSv1.0 alpn h2 proto h2", "", "failed"),
    ("ssl-min-ver TLSv1.0", "tcp-request content reject if { ssl_fc_protocol TLSv1 TLSv1.1 }", "failed"),
    ("ssl-min-ver TLSv1.2 alpn h2 proto h2", "", "passed")])
def test_obsolete_tls_must_be_refused_in_the_handshake(registry, run, keys, bind, rules, status):
    with HAProxy(keys, registry, bind=bind + " ciphers DEFAULT:@SECLEVEL=0", rules=rules) as haproxy:
        outcome = run(haproxy, "--only", "transport/tls-obsolete")
    assert [case["status"] for case in outcome.cases() if case["id"].startswith("transport/")] == [status] * 2


@pytest.mark.parametrize("bind, status", [("alpn h2,http/1.1", "passed"), ("alpn h2 proto h2", "skipped")])
def test_the_wire_is_read_only_where_the_port_speaks_http_1_1(registry, run, keys, bind, status):
    with HAProxy(keys, registry, bind=bind) as haproxy:
        outcome = run(haproxy, "--only", "check/no-body", "--only", "check/free")
    assert not outcome.broken()
    assert {case["status"] for case in outcome.cases() if case["id"].startswith("check/no-body")} == {status}


def test_an_https_proxy_has_its_own_ca_and_gets_the_blame(rppspec, tmp_path, registry, keys):
    def run(**settings):
        proxy = {"url": haproxy.url.partition("/repp")[0], **settings}
        return rppspec("run", "--target", write_target(tmp_path, registry, proxy=proxy), "--only", "check/no-body")

    # HAProxy only adds TLS to the proxy behind it.
    with Front(registry, Call.tunnel) as plain:
        plain.port = plain.server_port
        with HAProxy(keys, plain, bind="") as haproxy:
            assert run(ca=str(keys / "ca.pem")).status == 0
            distrusted = run()
    assert plain.requests and distrusted.status == 3
    said = distrusted.stdout + distrusted.stderr
    assert "TLS with the proxy failed" in said and "'proxy: {ca: FILE}'" in said


def refuse_stream(session):
    session.frames.reset_stream(session.stream, ErrorCodes.REFUSED_STREAM)


def go_away_first(session):
    session.frames.close_connection(last_stream_id=max(session.stream - 2, 0))


@pytest.mark.parametrize("turn_away", [refuse_stream, go_away_first])
def test_a_request_that_the_server_has_not_processed_goes_again(registry, run, keys, turn_away):
    sent, streams = collections.Counter(), set()

    def script(session):
        sent[request := (session.headers[":path"], session.headers.get("repp-cltrid"), session.body)] += 1
        if sent[request] > 1 or not session.body:
            return session.forward()
        streams.add(session.stream)
        turn_away(session)

    with Http2Front(keys, registry, script) as front:
        assert_all_judged(run(front, "--only", "create/object", "--format", "xml", "--jobs", "1"))
    assert max(streams) > 1  # on a kept connection, where libcurl takes a refusal for a dead connection
    assert_left_nothing(registry)


def reset_stream(session):
    session.frames.reset_stream(session.stream, ErrorCodes.INTERNAL_ERROR)


def hang_up(session):
    session.is_open = False


@pytest.mark.parametrize("lose", [reset_stream, hang_up])
def test_a_write_that_may_have_been_processed_does_not_go_again(registry, run, keys, lose):
    creates, refused = [], set()

    def script(session):
        # A refusal of an earlier read on the same handle must not be taken for one of the write.
        if session.stream > 1 and not session.body and (cltrid := session.headers.get("repp-cltrid")) not in refused:
            refused.add(cltrid)
            return refuse_stream(session)
        if not session.headers[":path"].endswith("/domains"):
            return session.forward()
        creates.append(session.body)
        session.fetch()
        lose(session)

    with Http2Front(keys, registry, script) as front:
        assert run(front, "--only", "create/object[domain,xml]", "--jobs", "1").status == 3
    assert refused and creates and len(creates) == len(set(creates))
    assert_left_nothing(registry)
