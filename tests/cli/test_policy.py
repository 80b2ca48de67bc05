"""The policy keys of a target file, as a user meets them: mistakes, and the lines that a run asks for."""
import pytest
import yaml
from front import target_of, write_target

HEAD = "version: 1\nurl: http://127.0.0.1:1/repp/v1\naccounts: [{id: a, bearer: b}]\npolicy:\n"


@pytest.mark.parametrize("lines, message", [
    ("auth-info: {length: 3}", "length"),
    ("auth-info: {set-by: client}", "'client'"),
    ("auth-info: 20", "auth-info must be a map"),
    ("contact-id: abc-##", "at least 4 of # and ?"),
    ("{contact-id: 'a####', contact-prefix: R}", "write the contact-prefix into it"),
    ("external-hosts: ondemand", "did you mean 'on-demand'?"),
    ("wrong-credentials: -1", "wrong-credentials"),
    ("refusals: [{command: domain renewal}]", "did you mean 'domain renew'?"),
    ("refusals: [{command: host update, with: [newid]}]", "did you mean 'new-id'?"),
    ("refusals: [{command: host update, result: 1000}]", "2000"),
    ("refusals: [{result: 2306}]", "the key 'command' is missing"),
])
def test_a_mistake_is_named_with_its_line(rppspec, tmp_path, lines, message):
    (tmp_path / "t.yaml").write_text(f"{HEAD}  {lines}\n")
    done = rppspec("lint", "t.yaml")
    assert done.status == 2 and done.stderr.startswith("t.yaml:5: ") and message in done.stderr


def test_the_lines_on_the_console_turn_inconclusive_into_conforms(rppspec, serve, tmp_path):
    registry = serve("--variation", "no-client-statuses", "--variation", "xml-only")
    first = rppspec("run", "--target", write_target(tmp_path, registry, policy={}))
    assert (first.status, first.report["verdict"]["name"]) == (3, "inconclusive")
    pasted = yaml.safe_load(first.stdout[first.stdout.index("\npolicy:"):first.stdout.index("\nReports:")])
    assert len(pasted["policy"]["refusals"]) == len(target_of(registry)["policy"]["refusals"])
    second = rppspec("run", "--target", write_target(tmp_path, registry, **pasted))
    assert (second.status, second.report["verdict"]["name"]) == (0, "conforms")
    assert second.report["declarations"] == pasted["policy"] and second.report["musts"]["declared"] > 0
