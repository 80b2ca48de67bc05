"""What --jobs promises the server: a bound on the requests in flight, and empty queues at the end."""
import re
import threading
import time

import pytest
from front import Call, Front, write_target

QUEUE_CASES = ("--only", "poll", "--only", "transfer", "--only", "check", "--format", "xml")


@pytest.mark.parametrize("jobs", [1, 3, 8])
def test_no_more_requests_are_in_flight_than_jobs(rppspec, tmp_path, serve, jobs):
    lock, held, counts = threading.Lock(), set(), []

    def script(call):
        with lock:
            held.add(call)
            counts.append(len(held))
        answer = call.fetch()
        time.sleep(0.002)
        with lock:
            held.remove(call)
        call.reply(*answer)

    registry = serve()
    with Front(registry, script) as front:
        outcome = rppspec("run", "--target", write_target(tmp_path, registry, url=front.url), "--jobs", jobs, *QUEUE_CASES)
    assert outcome.status == 0, outcome.stdout
    assert min(jobs, 2) <= max(counts) <= jobs
    assert "held: 0 domains, 0 hosts, 0 contacts, 0 messages" in registry.stop()


@pytest.mark.parametrize("minutes, may_wait", [(5, False), (5 * 24 * 60, True)])
def test_a_transfer_outlasts_its_case_only_if_the_server_will_not_end_it_soon(rppspec, tmp_path, serve, minutes, may_wait):
    due = time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(time.time() + minutes * 60)).encode()
    pending, counts = set(), []

    def script(call):
        status, headers, body = call.fetch()
        if "/transfer" in call.path and status < 300:
            (pending.add if b">pending<" in body else pending.discard)(call.path.split("/transfer")[0])
            counts.append(len(pending))
        call.reply(status, headers, re.sub(rb"(?<=:acDate>)[^<\s]+", due, body) if b">pending<" in body else body)

    registry = serve()
    with Front(registry, script) as front:
        outcome = rppspec("run", "--target", write_target(tmp_path, registry, url=front.url), "--jobs", 16,
                          "--only", "poll", "--format", "xml")
    assert outcome.status == 0, outcome.stdout
    assert (max(counts) > 2) == may_wait
    assert "held: 0 domains, 0 hosts, 0 contacts, 0 messages" in registry.stop()


@pytest.mark.parametrize("route, cases", [("ack", QUEUE_CASES), ("poll", QUEUE_CASES[2:])], ids=["ack", "poll"])
def test_many_jobs_keep_off_a_queue_that_cannot_be_emptied(rppspec, tmp_path, serve, route, cases):
    (tmp_path / "draft.yaml").write_text(
        f"{{version: 1, id: draft, title: A draft, extends: repp-2023-12, routes: {{{route}: none}}}}")
    registry = serve()
    with Front(registry, Call.forward) as front:
        target = write_target(tmp_path, registry, url=front.url)
        outcome = rppspec("run", "--target", target, "--profile-file", tmp_path / "draft.yaml", "--jobs", 16, *cases)
    assert outcome.cases("passed") and not outcome.broken(), outcome.stdout
    assert not [path for method, path, *_ in front.requests if method == "DELETE" and "/messages" in path]
