"""`rppspec run` as a user meets it."""
import os
import pty
import shlex
import subprocess
import xml.etree.ElementTree as ElementTree

import pytest
import yaml
from program import PROGRAM, environment

NOTHING_HELD = "held: 0 domains, 0 hosts, 0 contacts, 0 messages"


def test_the_reference_registry_is_certified(rppspec):
    run = rppspec("run", "--reference")
    assert run.status == 0, run.stdout
    assert "rppspec-report/report.html" in run.stdout
    assert sorted(path.name for path in run.out.iterdir()) == ["junit.xml", "report.html", "report.json", "summary.md"]
    report = run.report
    assert (report["version"], report["profile"]) == (1, "repp-2023-12")
    assert report["summary"]["passed"] == len(run.cases("passed")) > 500
    assert {case["id"].split("[")[0] for case in run.cases("skipped") if case["id"].startswith("transport/")} == {
        "transport/tls", "transport/tls-version", "transport/tls-obsolete", "transport/tls-client-identity"}
    assert len(list(ElementTree.parse(run.out / "junit.xml").iter("testcase"))) == len(report["cases"])
    listed = [line.split()[0] for line in rppspec("list", "cases").stdout.splitlines()]
    assert listed == [case["id"] for case in report["cases"]]


def test_a_separate_server_is_left_as_it_was_found(rppspec, serve):
    registry = serve()
    run = rppspec("run", "--target", registry.target)
    assert run.status == 0, run.stdout
    assert NOTHING_HELD in registry.stop()
    assert not list(run.out.glob("journal-*"))


@pytest.mark.parametrize("fault, requirement", [
    ("trailing-slash", "trailing-slash"), ("id-mismatch", "id-mismatch"), ("not-acceptable", "not-acceptable"),
    ("head-body", "head-no-body"), ("svtrid-mismatch", "svtrid-agreement")])
def test_a_headline_rule_is_named_and_its_rerun_command_shows_it_again(rppspec, serve, fault, requirement):
    registry = serve("--fault", fault)
    run = rppspec("run", "--target", registry.target, "--format", "xml")
    assert (run.status, run.broken()) == (1, {requirement})
    assert f"[{requirement}]" in run.stdout
    again = rppspec(*shlex.split(run.cases("failed")[0]["findings"][0]["rerun"])[1:])
    assert (again.status, again.broken()) == (1, {requirement})
    assert NOTHING_HELD in registry.stop()


def test_a_warning_fails_only_a_strict_run(rppspec):
    fault = next(row["id"] for row in rppspec("list", "faults", "--json").json if row["requirement"] == "greeting-clock")
    flags = ["run", "--reference", "--fault", fault, "--only", "hello"]
    lenient = rppspec(*flags)
    assert (lenient.status, lenient.broken(), lenient.cases("failed")) == (0, {"greeting-clock"}, [])
    assert rppspec(*flags, "--strict").status == 1


def test_one_account_skips_the_cases_that_need_two(rppspec, serve, tmp_path):
    target = yaml.safe_load(serve().target.read_text())
    del target["accounts"][1]
    (tmp_path / "one.yaml").write_text(yaml.safe_dump(target))
    run = rppspec("run", "--target", "one.yaml", "--format", "xml")
    assert run.status == 0, run.stdout
    reasons = {case["id"]: case.get("reason") for case in run.cases("skipped")}
    assert reasons["transfer/request[domain,xml]"] == "it needs a second account"


def test_a_url_alone_is_enough_once_credentials_are_in_the_environment(rppspec, serve):
    registry = serve()
    bare = rppspec("run", "--url", registry.url)
    assert (bare.status, bare.cases()) == (3, [])
    assert "set RPPSPEC_ACCOUNT with RPPSPEC_TOKEN" in bare.stdout
    token = yaml.safe_load(registry.target.read_text())["accounts"][0]["bearer"]
    run = rppspec("run", "--url", registry.url, "--smoke", env={"RPPSPEC_ACCOUNT": "alpha", "RPPSPEC_TOKEN": token})
    assert run.status == 0, run.stdout


def test_a_read_only_run_makes_nothing(rppspec, serve):
    run = rppspec("run", "--target", serve().target, "--read-only")
    assert run.status == 0, run.stdout
    passed = {case["id"] for case in run.cases("passed")}
    assert {"hello/greeting[xml]", "check/free[domain,xml]", "check/no-body[domain,free,xml]"} <= passed
    created = next(case for case in run.cases() if case["id"] == "invariants/create-status")
    assert created["status"] == "skipped"
    assert "not a certification" in run.stdout


def test_a_run_in_which_no_case_ran_does_not_pass(rppspec):
    assert rppspec("run", "--reference", "--only", "transport/tls").status == 3


def test_an_invariant_can_be_run_by_its_own_id(rppspec):
    run = rppspec("run", "--reference", "--fault", "svtrid-mismatch", "--only", "invariants/svtrid-agreement", "--smoke")
    assert (run.status, [case["id"] for case in run.cases()]) == (1, ["invariants/svtrid-agreement"])


@pytest.mark.parametrize("words, message", [
    (["rnu"], "unknown command 'rnu'; did you mean 'run'?"),
    (["run"], "name a server with --target FILE, --url URL or --reference"),
    (["run", "--refrence"], "unknown flag '--refrence'; did you mean '--reference'?"),
    (["run", "--reference", "--url", "http://127.0.0.1:9"], "cannot be given together"),
    (["run", "--reference", "--profile", "repp-2023-13"], "did you mean 'repp-2023-1"),
    (["run", "--reference", "--format", "jsno"], "did you mean 'json'?"),
    (["run", "--reference", "--jobs", "0"], "--jobs must be a whole number from 1 to 256"),
    (["run", "--reference", "--shard", "3/2"], "--shard takes I/N"),
    (["run", "--reference", "--only", "identifers/mismatch"], "did you mean 'identifiers/mismatch'?"),
    (["run", "--reference", "--skip", "zzz*"], "--skip matches no case"),
    (["run", "--reference", "--cases", "nowhere"], "nowhere: cannot read it"),
    (["run", "--reference", "--out"], "--out"),
    (["run", "--reference", "extra"], "unexpected 'extra'"),
    (["run", "--target", "nowhere.yaml"], "nowhere.yaml: cannot read it"),
    (["list", "csaes"], "did you mean 'cases'?"),
])
def test_bad_usage_is_explained(rppspec, tmp_path, words, message):
    run = rppspec(*words)
    assert (run.status, run.stdout) == (2, "")
    assert message in run.stderr
    assert not (tmp_path / "rppspec-report" / "report.json").exists()


@pytest.mark.parametrize("command", ["run", "fuzz", "serve", "list", "lint", "init", "cleanup", "report", "convert"])
def test_each_command_has_help_with_an_example(rppspec, command):
    assert f"\n  {command} " in rppspec("--help").stdout
    help_text = rppspec(command, "--help")
    assert help_text.status == 0
    assert f"rppspec {command} " in help_text.stdout.split("Examples:")[1]


@pytest.mark.parametrize("no_color", [False, True])
def test_a_terminal_gets_progress_and_colour_unless_no_color_is_set(tmp_path, no_color):
    ours, theirs = pty.openpty()
    env = environment({"TERM": "xterm", "NO_COLOR": "1" if no_color else ""})
    process = subprocess.Popen([PROGRAM, "run", "--reference", "--smoke"], cwd=tmp_path, env=env, stdout=theirs,
                               stderr=theirs)
    os.close(theirs)
    shown = b""
    with open(ours, "rb", buffering=0) as terminal:
        try:
            while chunk := terminal.read(4096):
                shown += chunk
        except OSError:  # how a terminal says that the program has closed it
            pass
    assert process.wait() == 0
    assert b" cases, " in shown
    assert (b"32m" in shown) != no_color
