"""A user's own cases, and `rppspec lint`."""
import re

import pytest
from program import ROOT

MINE = """\
version: 1
cases:
  - id: mine/sponsor
    title: A domain shows its sponsor
    given: {a: domain}
    steps:
      - {do: info, on: a, expect: {sponsor: SPONSOR, because: info-data}}
"""


def write(folder, text, name="mine.yaml", encoding="utf-8"):
    (folder / "own").mkdir(exist_ok=True)
    (folder / "own" / name).write_bytes(text.encode(encoding))


def run_own(rppspec, *flags):
    return rppspec("run", "--reference", "--cases", "own", "--only", "mine", *flags)


def own_statuses(run):
    return {case["id"]: case["status"] for case in run.cases() if case["id"].startswith("mine/")}


def test_an_own_case_passes_or_fails_at_its_own_line(rppspec, tmp_path):
    write(tmp_path, MINE.replace("SPONSOR", "$first"))
    assert own_statuses(run_own(rppspec)) == {"mine/sponsor[xml]": "passed", "mine/sponsor[json]": "passed"}
    write(tmp_path, MINE.replace("SPONSOR", "nobody"))
    run = run_own(rppspec)
    assert run.status == 1
    assert re.search(r"FAIL mine/sponsor\[xml\] +own/mine.yaml:7", run.stdout)
    assert "expected  sponsor nobody" in run.stdout and "got       sponsor alpha" in run.stdout


def test_the_examples_in_the_manual_pass(rppspec, tmp_path):
    examples = re.findall(r"```yaml\n(.*?)```", (ROOT / "docs" / "cases.md").read_text(), re.S)
    for number, text in enumerate(examples):
        write(tmp_path, text, f"{number}.yaml")
    run = run_own(rppspec)
    assert run.status == 0, run.stdout + run.stderr
    assert list(own_statuses(run).values()) == ["passed"] * 9


def test_a_bare_list_of_cases_is_read(rppspec, tmp_path):
    write(tmp_path, MINE.replace("SPONSOR", "$first").split("cases:\n")[1])
    assert set(own_statuses(run_own(rppspec)).values()) == {"passed"}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_a_case_file_saved_on_windows_means_the_same(rppspec, tmp_path, encoding):
    write(tmp_path, MINE.replace("SPONSOR", "é").replace("\n", "\r\n"), "MINE.YML", encoding)
    assert "expected  sponsor é\n" in run_own(rppspec).stdout


@pytest.mark.parametrize("old, new, message", [
    ("info-data", "info-dta", "own/mine.yaml:7: unknown requirement 'info-dta'; did you mean 'info-data'?"),
    ("on: a,", "on: a, via: bdoy,", "own/mine.yaml:7: unknown route 'bdoy'; did you mean 'body'?"),
    ("    given:", "    title: Again\n    given:", "own/mine.yaml:5: duplicate key 'title' (first on line 4)"),
    ("    given:", "    codecs: [epp-xlm]\n    given:", "own/mine.yaml:5: unknown codec 'epp-xlm'; did you mean 'epp-xml'?"),
    ("sponsor: SPONSOR", "problems.gramar: {present: false}", "own/mine.yaml:7: unknown kind of problem 'gramar'"),
    ("title:", "Title:", "own/mine.yaml:4: unknown key 'Title'; did you mean 'title'?"),
    ("version: 1", "version: 2", "own/mine.yaml:1: a case file has format version 2"),
    ("mine/sponsor", "hello/clock", "the id 'hello/clock[xml]' is already used at cases/hello/greeting.yaml"),
    ("version: 1", "```yaml\nversion: 1", "take out the Markdown fence"),
    ("version: 1", "version:\u00a01", "no-break space"),
    ("    steps:", "\tsteps:", "own/mine.yaml:6: not valid YAML"),
])
def test_a_mistake_stops_run_and_lint_alike_before_any_request(rppspec, tmp_path, old, new, message):
    write(tmp_path, MINE.replace(old, new))
    # A request to this closed port would end the run with status 3.
    credentials = {"RPPSPEC_ACCOUNT": "alpha", "RPPSPEC_TOKEN": "not-a-token"}
    for run in (rppspec("run", "--url", "http://127.0.0.1:9/v1", "--cases", "own", env=credentials),
                rppspec("lint", "own"), rppspec("lint", "own/mine.yaml")):
        assert run.status == 2
        assert message in run.stderr


def test_a_legacy_code_page_is_refused_at_its_line(rppspec, tmp_path):
    write(tmp_path, MINE.replace("SPONSOR", "é"), encoding="cp1252")
    assert "own/mine.yaml:7: byte 0xe9 is not UTF-8 text" in rppspec("lint", "own").stderr


@pytest.mark.parametrize("profile, old, new, cause", [
    ("repp-2023-12", "info-data", "ack-no-body", "has no requirement 'ack-no-body'"),
    ("repp-2023-12", "    given:", "    profiles: [rpp-2026-11]\n    given:", "profiles leave out repp-2023-12"),
    ("repp-2023-12", "    given:", "    codecs: [rpp-json]\n    given:", "none of its formats or codecs"),
    ("rpp-2026-11", "    given:", "    formats: [xml]\n    given:", "none of its formats or codecs"),
])
def test_a_case_for_another_revision_is_reported_as_skipped(rppspec, tmp_path, profile, old, new, cause):
    write(tmp_path, MINE.replace(old, new))
    run = run_own(rppspec, "--profile", profile)
    assert (run.status, set(own_statuses(run).values())) == (3, {"skipped"})
    lint = rppspec("lint", "own", "--profile", profile)
    assert lint.status == 0
    for text in (run.stdout, lint.stdout):
        assert "written for another profile" in text and cause in text


@pytest.mark.parametrize("flags, keys", [
    (["--variation", "xml-only"], "formats: json"),
    (["--variation", "xml-only"], "codecs: epp-json"),
    ([], "codecs: file\n    once: true"),
])
def test_a_case_for_a_format_that_the_server_lacks_is_reported_as_skipped(rppspec, tmp_path, flags, keys):
    write(tmp_path, MINE.replace("    given:", f"    {keys}\n    given:"))
    assert list(own_statuses(run_own(rppspec, *flags)).values()) == ["skipped"]


def test_an_invariant_for_another_revision_is_reported_as_skipped(rppspec, tmp_path):
    write(tmp_path, MINE.replace("SPONSOR", "$first") + """\
invariants:
  - {id: mine/other, title: Never true, expect: {status: 599, because: ack-no-body}}
""")
    run = run_own(rppspec)
    assert (run.status, own_statuses(run)["mine/other"]) == (0, "skipped")
    assert "mine/other will be skipped" in rppspec("lint", "own").stdout


def test_an_own_case_cannot_change_a_strangers_object(rppspec, tmp_path):
    write(tmp_path, MINE.replace("do: info, on: a", "request: {method: DELETE, path: /domains/bank.example}"))
    reasons = {case["reason"] for case in run_own(rppspec).cases("skipped") if case["id"].startswith("mine/")}
    assert reasons == {"not sent: it would change 'bank.example', which this run did not make"}


@pytest.mark.parametrize("profile", ["repp-2023-12", "rpp-2026-11"])
@pytest.mark.parametrize("kind", ["domain", "external host", "contact"])
def test_an_edit_cannot_make_a_body_name_a_strangers_object(rppspec, tmp_path, profile, kind):
    step = 'do: create, on: a, request: {edit: [{replace: "${a.label}", with: not-ours}]}'
    write(tmp_path, MINE.replace("do: info, on: a", step).replace("a: domain", f"a: free {kind}")
          .replace("info-data", "create-endpoint"))
    cases = [case for case in run_own(rppspec, "--profile", profile).cases() if case["id"].startswith("mine/")]
    assert cases and all(re.match(r"not sent: it would change '\S*not-ours", case["reason"]) for case in cases)


def test_a_location_keeps_a_slash_that_is_part_of_the_id(rppspec, tmp_path):
    step = ('{do: create, on: a, with: {id: "${a.id}/"}, '
            'expect: {location: $a.path, because: location-names-object}}')
    write(tmp_path, re.sub(r"\{do: info.*", step, MINE).replace("a: domain", "a: free contact"))
    assert set(own_statuses(run_own(rppspec)).values()) == {"passed"}


def test_lint_knows_each_kind_of_file_and_goes_on_after_a_bad_one(rppspec, serve, tmp_path):
    write(tmp_path, MINE)
    target = serve().target
    (tmp_path / "bad.yaml").write_text(target.read_text().split("policy:")[0] + "policy:\n  peroids: [1y]\n")
    (tmp_path / "known.yaml").write_text("version: 1\nknown:\n  - {case: hello/clock, reason: No time server}\n")
    run = rppspec("lint", "bad.yaml", target, "own", "known.yaml", ROOT / "fixtures" / "formats" / "py-rpp.yaml")
    assert run.status == 2
    assert re.fullmatch(r"bad.yaml:\d+: unknown key 'peroids'; did you mean 'periods'\?\n", run.stderr)
    assert [line.split(": ok, ")[1].split()[:2] for line in run.stdout.splitlines()] == [
        ["a", "target"], ["2", "cases"], ["a", "baseline"], ["a", "format"]]


def test_an_update_of_the_whole_object_keeps_a_hidden_auth_info_that_the_case_has_set(rppspec, tmp_path):
    (tmp_path / "mine.yaml").write_text("""
version: 1
cases:
  - id: mine/kept
    title: The latest authInfo holds
    for:
      writes:
        update: {first: info, then: update}
        create: {first: delete, then: create}
    given: {a: contact}
    steps:
      - {do: $writes.first, on: a}
      - {do: $writes.then, on: a, with: {auth-info: $auth-info.new}}
      - {do: update, on: a, via: put, with: {email: $policy.other-email}}
      - do: transfer-request
        on: a
        as: second
        with: {auth-info: $auth-info.new}
        expect: {outcome: success, because: put-replaces}
""")
    run = rppspec("run", "--reference", "--profile", "rpp-2026-11", "--variation", "auth-info-never-shown",
                  "--cases", "mine.yaml", "--only", "mine", "--skip", "invariants/*")
    assert run.status == 0 and len([case for case in run.cases("passed") if "mine" in case["id"]]) == 2, run.stdout


@pytest.mark.parametrize("variations, steps", [
    (["lists-keep-repeats"], ["{do: update, on: a, with: {add-ns: [%s]}}" % ", ".join(["$h.id"] * 12)]),
    (["lists-keep-repeats", "no-add-grace-period"], ["{do: update, on: a, with: {add-tech: [$c.id, $c.id, $c.id]}}"]),
    (["status-only-errors", "invalid-ids-refused"],
     ['{do: update, on: h, with: {new-id: " ${f.id} "}}', "{do: info, on: f}"]),
])
def test_clean_up_gets_past_what_a_lenient_server_made_of_an_odd_update(rppspec, tmp_path, variations, steps):
    write(tmp_path, f"""
version: 1
cases:
  - id: mine/odd
    title: An odd update
    once: true
    given: {{a: domain, c: contact, h: {{object: host, under: a}}, f: {{object: free host, under: a}}}}
    steps: [{", ".join(steps)}, {{do: info, on: a, expect: {{outcome: success, because: info-endpoint}}}}]
""")
    run = run_own(rppspec, *(f"--variation={name}" for name in variations))
    assert list(own_statuses(run).values()) == ["passed"] and "LEFT BEHIND" not in run.stdout, run.stdout
