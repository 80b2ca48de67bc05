"""Profiles that users write."""
import re

import pytest
import yaml
from front import Front, target_of, write_target
from program import ROOT

KEPT = ROOT / "tests" / "released" / "1" / "profile.yaml"
START = "version: 1\nid: mine\ntitle: My draft\nextends: rpp-2025-07\n"


def rows(rppspec, kind, *flags):
    return {row["id"]: row for row in rppspec("list", kind, "--json", *flags).json}


def test_a_file_of_version_1_keeps_its_meaning(rppspec):
    requirements = rows(rppspec, "requirements", "--profile-file", KEPT)
    assert set(requirements) ^ set(rows(rppspec, "requirements")) == {"id-mismatch", "create-location", "kept-rule"}
    assert [requirements[name]["level"] for name in ("trailing-slash", "create-location")] == ["SHOULD", "MUST"]
    assert [requirements["create-location"][key] for key in ("document", "section")] == ["kept-draft", "Creating"]
    cases = rows(rppspec, "cases", "--profile-file", KEPT)
    assert "create/location[host,xml]" in cases
    assert not [name for name in cases
                if re.match(r"hello/|identifiers/mismatch\[|negotiation/preference|.*json\]", name)]


@pytest.mark.parametrize("base", ["repp-2023-11", "rpp-2026-11"])
def test_it_gets_the_cases_of_the_profile_that_it_extends(rppspec, tmp_path, base):
    (tmp_path / "mine.yaml").write_text(START.replace("rpp-2025-07", base))
    assert rows(rppspec, "cases", "--profile-file", "mine.yaml") == rows(rppspec, "cases", "--profile", base)


def as_another_draft(call):
    call.path = re.sub("/(free-)?people", "/entities", call.path.replace("/entities", "/gone"))
    status, headers, body = call.fetch()
    renamed = [(name.replace("RPP-Code", "Draft-Code"), value.replace("/entities", "/people"))
               for name, value in headers]
    call.reply(status, renamed, body)


def test_a_server_of_another_draft_conforms_to_that_draft_alone(rppspec, serve, tmp_path):
    registry = serve("--profile", "rpp-2025-07", "--variation", "xml-only")
    # The path of a profile file starts at the target file's folder.
    (tmp_path / "files").mkdir()
    (tmp_path / "files" / "mine.yaml").write_text(START + """
collections: {contact: people}
headers: {result: Draft-Code}
formats: {json: none}
routes:
  check:
    - {objects: [domain, host], method: HEAD, path: "/${collection}/${id}"}
    - {objects: contact, method: HEAD, path: "/free-people/${id}"}
""")
    with Front(registry, as_another_draft) as front:
        target = {**target_of(registry), "url": front.url, "profile-file": "mine.yaml"}
        del target["profile"]
        (tmp_path / "files" / "target.yaml").write_text(yaml.safe_dump(target))
        run = rppspec("run", "--target", "files/target.yaml")
        shipped = rppspec("run", "--target", "files/target.yaml", "--profile", "rpp-2025-07", "--smoke",
                          "--out", "other")
    assert run.status == 0 and "Conforms to mine" in run.stdout, run.stdout
    assert run.report["profile"] == "mine"
    assert ("HEAD", "/rpp/v1/free-people") in {(method, path.rpartition("/")[0]) for method, path, *_ in front.requests}
    assert not [path for path in run.out.iterdir() if "onforms to rpp-2025-07" in path.read_text()]
    assert shipped.status == 1 and "code-header" in shipped.broken()


@pytest.mark.parametrize("change, status, broken", [
    ("", 1, {"create-location"}),
    ("requirements: [{id: create-location, level: SHOULD}]", 0, {"create-location"}),
    ("drop: create-location", 0, set()),
    ("requirements: [rpp-2025-07, epp]", 1, {"create-location"}),
])
def test_a_requirement_binds_as_the_file_says(rppspec, tmp_path, change, status, broken):
    (tmp_path / "mine.yaml").write_text(START + change)
    run = rppspec("run", "--reference", "--profile-file", "mine.yaml", "--fault", "no-create-location",
                  "--only", "create/*[host,xml]")
    assert (run.status, run.broken()) == (status, broken)


def test_a_case_of_the_users_may_cite_an_added_requirement(rppspec, tmp_path):
    (tmp_path / "mine.yaml").write_text(
        START + "requirements: [{id: says-who, level: MUST, summary: It says who it is}]")
    (tmp_path / "cases.yaml").write_text(
        "- {id: own/who, title: Who, steps: [{do: poll, expect: {header.Server: {present: true}, because: says-who}}]}")
    run = rppspec("run", "--reference", "--profile-file", "mine.yaml", "--cases", "cases.yaml", "--only", "own")
    assert run.broken() == {"says-who"} and "It says who it is (mine" in run.stdout


ROUTE = "routes:\n  info: {method: GET, path: /a, %s}"


@pytest.mark.parametrize("text, line, cause", [
    (START.replace("mine", "RPP-2025-07"), 2, "is the id of a shipped profile"),
    (START.replace("mine", "rpp-2025-07 (almost)"), 2, "an id has up to 64"),
    (START.replace("version: 1", "version: 2"), 1, "upgrade"),
    (START.replace("title: My draft\n", ""), 1, "'title' is missing"),
    (START.replace("extends: rpp-2025-07\n", ""), 1, "'extends' is missing"),
    (START.replace("2025-07", "2025-7"), 4, "did you mean 'rpp-2025-07'"),
    (START + "route: {}", 5, "did you mean 'routes'"),
    (START + "collections: [contacts]", 5, "must be a map"),
    (START + "collections:\n  contacts: people", 6, "did you mean 'contact'"),
    (START + "collections:\n  contact: /people", 6, "one segment of a path"),
    (START + "headers:\n  reslut: X-Code", 6, "did you mean 'result'"),
    (START + "headers:\n  result: X Code", 6, "is not a header name"),
    (START + "headers:\n  result:", 6, "is empty"),
    (START + "send:\n  X-A: $langauge", 6, "did you mean 'language'"),
    (START + 'send:\n  X-A: "a\\r\\nX-B: b"', 6, "is not a header's value"),
    (START + "formats:\n  json: {codec: epp-jsno, types: a/b}", 6, "did you mean 'epp-json'"),
    (START + "formats:\n  json: {codec: epp-xml, types: a/b}", 6, "does not write json"),
    (START + "formats:\n  json: {codec: epp-json, types: []}", 6, "at least one media type"),
    (START + "formats: {json: none, xml: none}", 5, "at least one format"),
    (START + "routes:\n  chek: none", 6, "did you mean 'check'"),
    (START + "routes:\n  info:\n    - {method: GET}", 7, "'path' is missing"),
    (START + "routes:\n  info: {method: GET, path: '/a/{id}'}", 6, "with a dollar sign"),
    (START + "routes:\n  info: {method: GET, path: '/a/${name}'}", 6, "unknown variable 'name'"),
    (START + "routes:\n  info: {method: GET, path: '/a?b=c'}", 6, "go under 'query'"),
    (START + "routes:\n  info: {method: GET, path: '/a b'}", 6, "%20"),
    (START + ROUTE % "answer: inf", 6, "did you mean 'info'"),
    (START + ROUTE % "or-else: bare", 6, "unknown route 'bare'"),
    (START + ROUTE % "fields: {available: {ok: true}}", 6, "from 100 to 599"),
    (START + "optional: [riod]", 5, "did you mean 'roid'"),
    (START + "drop:\n  - check-header\n  - chek-header", 7, "did you mean 'check-header'"),
    (START + "without:\n  - nothing/*", 6, "unknown case 'nothing/*'"),
    (START + "requirements:\n  - htp", 6, "did you mean 'http'"),
    (START + "requirements:\n  - {id: create-locaton, level: MAY}", 6, "did you mean 'create-location'"),
    (START + "requirements:\n  - {id: new, summary: New}", 6, "'level' is missing"),
    (START + "requirements:\n  - {id: tls}\n  - {id: tls}", 7, "given twice"),
], ids=lambda value: value if isinstance(value, str) and "\n" not in value else "")
def test_lint_names_the_line_of_a_mistake(rppspec, tmp_path, text, line, cause):
    (tmp_path / "mine.yaml").write_text(text)
    outcome = rppspec("lint", "mine.yaml")
    assert outcome.status == 2
    assert outcome.stderr.startswith(f"mine.yaml:{line}: ") and cause in outcome.stderr, outcome.stderr


@pytest.mark.parametrize("lines, cause", [
    ("profile-file: absent.yaml", "target.yaml:4: absent.yaml"),
    ("profile-file: mine", "A file of your own is ./mine"),
    ("profile-file: rpp-2025-07", "name it with 'profile'"),
    ("profile-file: a.yaml\nprofile: rpp-2025-07", "not both"),
])
def test_a_target_that_names_it_wrongly(rppspec, tmp_path, lines, cause):
    (tmp_path / "target.yaml").write_text("version: 1\nurl: http://127.0.0.1:1\naccounts: [{id: a}]\n" + lines)
    outcome = rppspec("lint", "target.yaml")
    assert outcome.status == 2 and cause in outcome.stderr


@pytest.mark.parametrize("name, profile", [("py-rpp", "rpp-2025-07"), ("py-rpp-2025-08", "rpp-2025-08"),
                                           ("rpp-testbed", "rpp-testbed")])
def test_the_targets_of_real_servers_work_from_any_folder(rppspec, tmp_path, name, profile):
    (tmp_path / "copy.yaml").write_text((ROOT / "fixtures" / "targets" / f"{name}.yaml").read_text())
    assert f"ok, a target for {profile} " in rppspec("lint", "copy.yaml").stdout


def test_an_override_may_list_routes(rppspec, serve):
    registry = serve("--profile", "rpp-2025-07")
    routes = [{"objects": "domain", "method": "HEAD", "path": "/domains/${id}"},
              {"objects": ["host", "contact"], "method": "HEAD", "path": "/${collection}/${id}",
               "query": {"by": "list"}}]
    with Front(registry, lambda call: call.forward()) as front:
        target = write_target(registry.target.parent, registry, url=front.url, overrides={"routes": {"check": routes}})
        run = rppspec("run", "--target", target, "--only", "check/free")
    assert not run.broken() and len(run.report["overrides"]) == 1
    checks = {(path.split("/")[3], path.endswith("?by=list"))
              for method, path, *_ in front.requests if method == "HEAD"}
    assert checks == {("domains", False), ("hosts", True), ("entities", True)}
