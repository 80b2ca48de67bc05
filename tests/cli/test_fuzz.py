"""rppspec fuzz, from outside. scripts/fuzz-benchmark has the long measurements."""
import json
import re
import signal
import subprocess
import time

import pytest
import yaml
from front import Front, write_target
from program import PROGRAM, ROOT, environment, run_program


def listed(what, *flags):
    return json.loads(run_program("list", what, "--json", *flags, cwd=ROOT).stdout)


def profiles():
    return [row["id"] for row in listed("profiles")] if PROGRAM.exists() else []


def hidden_faults():
    """Each with its requirement, in the first of these profiles that has it."""
    faults = {}
    for profile in ["repp-2023-12", "rpp-2026-11"] if PROGRAM.exists() else []:
        for row in listed("faults", "--profile", profile):
            if row.get("fuzz-only"):
                faults.setdefault(row["id"], pytest.param(row["id"], row["requirement"], profile, id=row["id"]))
    return list(faults.values())


def start(folder, *flags):
    return subprocess.Popen([PROGRAM, "fuzz", *map(str, flags)], cwd=folder, env=environment(), stdout=subprocess.PIPE,
                            text=True)


def wait_for_objects(folder):
    deadline = time.monotonic() + 60
    while not any(path.stat().st_size > 2000 for path in (folder / "rppspec-report").glob("*journal*")):
        assert time.monotonic() < deadline, "the run made no objects"
        time.sleep(0.05)


@pytest.mark.parametrize("fault, requirement, profile", hidden_faults())
def test_a_planted_fault_becomes_a_case_that_fails_until_it_is_fixed(rppspec, fault, requirement, profile):
    reference = ["--reference", "--profile", profile, "--strict"]
    found = rppspec("fuzz", *reference, "--fault", fault, "--requests", 60000, "--max-findings", 1)
    assert found.status == 1, found.stdout
    [case] = found.cases()
    assert case["requirements"] == [requirement], found.stdout
    [file] = (found.out / "findings").iterdir()
    assert len(yaml.safe_load(file.read_text())["cases"][0]["steps"]) <= 8
    replay = ["run", *reference, "--cases", file.parent, "--only", "fuzz", "--out", "replay"]
    faulty = rppspec(*replay, "--fault", fault)
    assert case["id"] in [one["id"] for one in faulty.cases("failed", "warned")], faulty.stdout + file.read_text()
    fixed = rppspec(*replay)
    assert fixed.status == 0, fixed.stdout + file.read_text()
    assert case["id"] in [one["id"] for one in fixed.cases("passed")]


@pytest.mark.parametrize("fault, requirement", [
    ("type-optional", "content-validated"),
    ("any-json-type", "content-validated"),
    ("ack-clears-queue", "queue-size"),
])
def test_a_finding_cites_the_profiles_own_requirement(rppspec, fault, requirement):
    profile = ["--reference", "--profile", "rpp-2026-11", "--strict"]
    found = rppspec("fuzz", *profile, "--fault", fault, "--requests", 20000, "--max-findings", 1, "--timeout", 60)
    [case] = found.cases()
    assert found.status == 1 and case["requirements"] == [requirement], found.stdout
    replay = ["run", *profile, "--cases", found.out / "findings", "--only", "fuzz", "--out", "replay"]
    faulty = rppspec(*replay, "--fault", fault)
    assert faulty.status == 1 and requirement in faulty.broken(), faulty.stdout
    assert rppspec(*replay).status == 0


@pytest.mark.parametrize("drop, status", [("[]", 1), ("[renew-period]", 0)])
def test_a_requirement_that_a_profile_file_drops_does_not_bind(rppspec, serve, tmp_path, drop, status):
    registry = serve("--fault", "months-rounded-up")
    (tmp_path / "mine.yaml").write_text(f"version: 1\nid: mine\ntitle: Mine\nextends: repp-2023-12\ndrop: {drop}\n")
    run = rppspec("fuzz", "--target", registry.target, "--profile-file", "mine.yaml", "--requests", 4000,
                  "--max-findings", 1, "--timeout", 60)
    assert run.status == status, run.stdout


@pytest.mark.parametrize("profile", profiles())
@pytest.mark.parametrize("variations", [
    ["expiry-capped", "lists-keep-repeats", "deleted-names-held", "ended-transfer-resets-auth-info", "slash-not-found",
     "external-addresses-dropped", "host-check-by-parent", "invalid-ids-refused", "web-server-in-front"],
    ["errors-as-200", "upper-case-names", "private-info", "transfers-at-once", "host-attributes", "sparse-info"],
    ["bodiless-errors", "server-assigned-ids", "pending-delete", "idempotent-updates", "auth-info-never-shown"],
    ["auth-info-by-update", "hosts-on-demand", "national-contacts"],
], ids=["leeway", "first-variations", "second-variations", "third-variations"])
def test_a_lawful_server_gives_no_finding(rppspec, profile, variations):
    known = {row["id"] for row in listed("variations", "--profile", profile)}
    flags = [word for name in variations if name in known for word in ("--variation", name)]
    run = rppspec("fuzz", "--reference", "--profile", profile, "--requests", 1500, "--timeout", 60, *flags)
    assert run.status == 0 and not run.cases(), run.stdout
    assert not run.report.get("leftovers")
    assert {"operations", "fields", "states", "results", "inputs"} <= set(run.report["coverage"])


def test_an_incomplete_localized_address_may_be_dropped(rppspec):
    run = rppspec("fuzz", "--reference", "--profile", "rpp-2026-11", "--variation", "cards-repaired", "--seed", 1,
                  "--requests", 5000, "--timeout", 60)
    assert run.status == 0 and not run.cases(), run.stdout


def test_a_web_server_in_front_keeps_its_status_where_refusals_get_200(rppspec):
    run = rppspec("fuzz", "--reference", "--variation", "web-server-in-front", "--variation", "errors-as-200",
                  "--requests", 1500, "--timeout", 60)
    assert run.status == 0 and not run.cases(), run.stdout


def test_several_jobs_leave_nothing_on_a_separate_server(rppspec, serve):
    registry = serve()
    run = rppspec("fuzz", "--target", registry.target, "--jobs", 4, "--requests", 2500, "--timeout", 60)
    assert run.status == 0 and run.report["requests"] <= 2500, run.stdout
    assert "0 domains, 0 hosts, 0 contacts, 0 messages" in registry.stop()


def test_one_fault_that_is_met_often_is_one_finding(rppspec):
    run = rppspec("fuzz", "--reference", "--fault", "crash-on-renew-after-cancel", "--requests", 15000, "--timeout", 60)
    [case] = run.cases()
    assert int(re.search(r"Met (\d+) time", case["reason"]).group(1)) > 1


def test_a_connection_that_is_closed_after_a_server_error_is_no_second_fault(rppspec):
    run = rppspec("fuzz", "--reference", "--fault", "crash-on-repeated-item", "--variation", "closes-after-server-error",
                  "--requests", 2000, "--timeout", 60)
    assert [case["requirements"] for case in run.cases()] == [["no-server-error"]], run.stdout


def test_what_could_not_be_confirmed_is_no_finding_and_no_pass(rppspec):
    run = rppspec("fuzz", "--reference", "--fault", "anyone-updates", "--requests", 1000, "--shrink-requests", 0,
                  "--timeout", 60)
    assert run.status == 3 and [case["status"] for case in run.cases()] == ["inconclusive"], run.stdout


def test_the_case_of_a_broken_invariant_fails(rppspec, serve, tmp_path):
    def shows_a_short_address(call):
        status, headers, body = call.fetch()
        call.reply(status, headers, body.replace(b">2001:db8::10<", b">::<"))

    registry = serve()
    with Front(registry, shows_a_short_address) as front:
        target = ["--target", write_target(tmp_path, registry, url=front.url)]
        found = rppspec("fuzz", *target, "--format", "xml", "--max-findings", 1, "--timeout", 60)
        again = rppspec("run", *target, "--cases", found.out / "findings", "--only", "fuzz", "--out", "again")
    [case] = found.cases()
    assert case["requirements"] == ["message-grammar"], found.stdout
    assert case["id"] in [one["id"] for one in again.cases("failed")], again.stdout


def test_a_read_of_ours_that_breaks_the_server_gets_the_blame(rppspec, serve, tmp_path):
    breakers = []

    def breaks_on_showing_a_hold(call):
        if not call.path.isascii():  # Python's client cannot pass it on
            return call.reply(400, [], b"")
        status, headers, body = (500, [], b"") if breakers else call.fetch()
        if b'"clientHold"' in body:
            breakers.append(call.path)
            status, headers, body = 502, [], b""
        call.reply(status, headers, body)

    registry = serve()
    with Front(registry, breaks_on_showing_a_hold) as front:
        found = rppspec("fuzz", "--target", write_target(tmp_path, registry, url=front.url), "--format", "xml")
    [case] = found.cases()
    assert case["id"] == "fuzz/stays-broken-domain-info[xml]", found.stdout
    assert breakers[0] in json.dumps(case)


def fuzz_behind(rppspec, serve, tmp_path, script, requests):
    """A run in JSON, through a front whose script may change the registry's answer."""
    def respond(call):
        if not call.path.isascii():
            return call.reply(400, [], b"")
        call.reply(*script(call, *call.fetch()))

    registry = serve()
    with Front(registry, respond) as front:
        return rppspec("fuzz", "--target", write_target(tmp_path, registry, url=front.url), "--format", "json",
                       "--requests", requests, "--timeout", 60)


def test_a_crash_on_every_bad_body_is_one_finding(rppspec, serve, tmp_path):
    def crashes(call, status, headers, body):
        is_bad = call.body and re.fullmatch(r"[-\w./]*", call.path) and re.search(rb'"@code": ?"2001"', body)
        return (500, [], b"") if is_bad else (status, headers, body)

    found = fuzz_behind(rppspec, serve, tmp_path, crashes, 3000)
    assert len(found.cases()) == 1 and found.cases()[0]["id"].endswith("-no-message[json]"), found.stdout


def test_a_server_that_goes_by_the_body_breaks_no_must(rppspec, serve, tmp_path):
    def goes_by_the_body(call):
        named = re.search(rb'"(?:domain|host):name": ?"([-\w.]+)"|"contact:id": ?"([-\w]+)"', call.body)
        if named and (call.command == "PATCH" or "/transfer" in call.path):
            call.path = re.sub(r"(?<=s/)[^/?]+", (named[1] or named[2]).decode(), call.path, count=1)
        call.forward() if call.path.isascii() else call.reply(400, [], b"")

    registry = serve("--profile", "rpp-2025-07")
    with Front(registry, goes_by_the_body) as front:
        found = rppspec("fuzz", "--target", write_target(tmp_path, registry, url=front.url), "--format", "json",
                        "--requests", 4000, "--timeout", 60)
        assert any(method == "PATCH" and re.search(r"%.*-\w+$", path) for method, path, _, _ in front.requests)
    assert not found.cases("failed"), found.stdout


def test_a_read_that_is_refused_is_named_and_not_the_write_before_it(rppspec, serve, tmp_path):
    def refuses_host_info(call, status, headers, body):
        if b"host:infData" not in body or b"clientDeleteProhibited" not in body:
            return status, headers, body
        answer = json.loads(body)
        del answer["epp"]["response"]["resData"]
        answer["epp"]["response"]["result"]["@code"] = "2001"
        return 400, headers, json.dumps(answer).encode()

    found = fuzz_behind(rppspec, serve, tmp_path, refuses_host_info, 1500)
    assert [case["id"] for case in found.cases()] == ["fuzz/wrong-state-host-info[json]"], found.stdout


def test_crashes_past_the_eighth_are_listed_and_not_put_on_another_finding(rppspec, serve, tmp_path):
    def crashes_on_refusing(call, status, headers, body):
        is_hit = call.command != "HEAD" and (call.command != "GET" or "transfers" in call.path)
        return (500, [], b"") if status >= 400 and is_hit else (status, headers, body)

    found = fuzz_behind(rppspec, serve, tmp_path, crashes_on_refusing, 3000)
    assert len(found.cases("failed")) == 8, found.stdout
    assert "Mend the findings under no-server-error" in found.stdout


def test_ctrl_c_cleans_up_and_reports(serve, tmp_path):
    registry = serve()
    process = start(tmp_path, "--target", registry.target, "--time", 600, "--timeout", 60)
    wait_for_objects(tmp_path)
    process.send_signal(signal.SIGINT)
    assert "interrupted" in process.communicate(timeout=120)[0]
    assert process.returncode == 3
    assert "0 domains, 0 hosts, 0 contacts, 0 messages" in registry.stop()


def test_a_server_that_goes_away_ends_the_run_and_is_never_a_pass(serve, tmp_path):
    registry = serve()
    process = start(tmp_path, "--target", registry.target, "--time", 600)
    wait_for_objects(tmp_path)
    registry.stop()
    assert "the server stays broken" in process.communicate(timeout=120)[0]
    assert process.returncode in (1, 3)  # 3 when it went between two episodes, with no move to blame


def test_the_rate_limit_and_the_time_bound_hold(rppspec, serve):
    registry = serve()
    registry.target.write_text(registry.target.read_text() + "rate: 50\n")
    run = rppspec("fuzz", "--target", registry.target, "--time", 1, "--timeout", 60)
    assert 10 < run.report["requests"] <= 50 * run.report["seconds"] + 50


def test_a_read_only_target_with_one_account_is_only_read(rppspec, serve):
    registry = serve()
    target = yaml.safe_load(registry.target.read_text())
    registry.target.write_text(yaml.safe_dump({**target, "accounts": target["accounts"][:1], "policy": {"read-only": True}}))
    run = rppspec("fuzz", "--target", registry.target, "--requests", 300, "--timeout", 60)
    assert run.status == 0, run.stdout
    assert {name.split()[-1] for name in run.report["coverage"]["operations"]} <= {"check", "info", "hello", "poll"}


@pytest.mark.parametrize("url, more, cause", [
    ("https://registry.invalid/repp/v1", "", "not a loopback address"),
    ("http://127.0.0.1:1/repp/v1", "proxy: http://127.0.0.1:1\nallow-plain-http: true\n", "behind a proxy"),
])
def test_a_distant_server_needs_the_users_word(rppspec, tmp_path, url, more, cause):
    (tmp_path / "target.yaml").write_text(f"version: 1\nurl: {url}\naccounts: [{{id: alpha, bearer: test-token}}]\n{more}")
    # Flags are read after the guard, so if that ever failed, the bad count would still end the run before it connects.
    run = rppspec("fuzz", "--target", "target.yaml", "--requests", 0)
    assert run.status == 2 and cause in run.stderr and "--i-may-test-this-server" in run.stderr
    run = rppspec("fuzz", "--target", "target.yaml", "--requests", 0, "--i-may-test-this-server")
    assert run.status == 2 and "--requests" in run.stderr


@pytest.mark.parametrize("profile", ["repp-2023-12", "rpp-2026-11"])
def test_nothing_of_a_feature_that_is_turned_off_is_sent_and_nothing_is_restored(rppspec, serve, tmp_path, profile):
    registry = serve("--profile", profile)
    with Front(registry, lambda call: call.forward()) as front:
        target = write_target(tmp_path, registry, url=front.url, policy={"features": {"dnssec": False}})
        rppspec("fuzz", "--target", target, "--requests", 1000, "--timeout", 60)
    writes = [path.encode() + body for method, path, _, body in front.requests if method not in ("GET", "HEAD")]
    assert len(writes) > 200
    assert not [one for one in writes if re.search(rb"secDNS|keyTag|publicKey|maxSigLife|restore|rgp:", one)]


def test_older_findings_are_kept_and_mentioned(rppspec, tmp_path):
    older = tmp_path / "rppspec-report" / "findings" / "older.yaml"
    older.parent.mkdir(parents=True)
    older.write_text("version: 1\n")
    assert "also holds 1 file from before" in rppspec("fuzz", "--reference", "--requests", 50).stdout
    assert older.exists()


def test_each_folder_of_the_fuzzer_uses_only_those_before_it_in_the_manual():
    order = re.findall(r"^\| `(\w+)/` \|", (ROOT / "docs" / "fuzzing.md").read_text(), re.M)
    files = [path for path in (ROOT / "suite" / "fuzz").rglob("*") if path.is_file()]
    assert {path.parent.name for path in files} == set(order)
    for path in files:
        used = set(re.findall(r'#include "suite/fuzz/(\w+)/', path.read_text()))
        assert used <= set(order[:order.index(path.parent.name) + 1]), path
