"""The JSON Schemas accept every file that we ship, and have the keys that the loaders have."""
import json
import re

import jsonschema
import pytest
import yaml
from program import ROOT
from sample_report import sample

SCHEMAS = {path.name.split(".")[0]: json.loads(path.read_text()) for path in (ROOT / "schemas").glob("*.schema.json")}
LOADERS = {
    "baseline": ["reports/baseline.cpp"],
    "format": ["suite/format/file/format_file.cpp"],
    "target": ["suite/spec/target.cpp", "suite/spec/policy.cpp", "suite/spec/profile.cpp"],
    "profile": ["suite/spec/profile.cpp", "suite/catalog/profile_file.cpp"],
    "case": ["suite/catalog/catalog.cpp", "suite/language/case_reader.cpp", "suite/language/step_reader.cpp",
             "suite/spec/requirement.cpp"],
}
# A requirement file is built in, and profile.cpp reads both a profile and a target's overrides.
NOT_IN_SCHEMA = {"case": {"a requirement file"}, "target": {"a profile", "format"}, "profile": {"overrides"}}


class Loader(yaml.SafeLoader):
    """Reads as YAML 1.2 and editors do: `on` and 2030-01-31 are text."""


Loader.add_constructor("tag:yaml.org,2002:bool",
                       lambda _, node: {"true": True, "false": False}.get(node.value.lower(), node.value))
for tag in ("timestamp", "binary", "value"):
    Loader.add_constructor(f"tag:yaml.org,2002:{tag}", lambda _, node: node.value)


def complaint(kind, document):
    error = jsonschema.exceptions.best_match(jsonschema.Draft7Validator(SCHEMAS[kind]).iter_errors(document))
    return error and f"{list(error.absolute_path)}: {error.message[:300]}"


def parts(value):
    """Every map in a JSON value."""
    if isinstance(value, dict):
        yield value
    for child in value.values() if isinstance(value, dict) else value if isinstance(value, list) else ():
        yield from parts(child)


def kind_of(document):
    keys = set(document) if isinstance(document, dict) else set()
    marks = {"accounts": "target", "known": "baseline", "request-type": "format", "cases": "case", "invariants": "case",
             "extends": "profile"}
    return next((kind for key, kind in marks.items() if key in keys and "version" in keys), None)


@pytest.mark.parametrize("kind", sorted(SCHEMAS))
def test_it_is_a_schema(kind):
    jsonschema.Draft7Validator.check_schema(SCHEMAS[kind])


def test_every_shipped_file_and_example_is_valid():
    files = [*(ROOT / "cases").rglob("*.yaml"), ROOT / "tests" / "released" / "1" / "profile.yaml",
             *(path for name in ("formats", "profiles", "targets")
               for path in (ROOT / "fixtures" / name).glob("*.yaml"))]
    texts = [(path, path.read_text()) for path in files]
    for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
        texts += [(page, block) for block in re.findall(r"```yaml\n(.*?)```", page.read_text(), re.DOTALL)]
    documents = [(path, yaml.load(text, Loader)) for path, text in texts if "version:" in text]
    documents = [(path, kind_of(document), document) for path, document in documents if kind_of(document)]
    assert {kind for _, kind, _ in documents} == set(LOADERS)
    assert [f"{path}: {text}" for path, kind, document in documents if (text := complaint(kind, document))] == []


def test_what_the_program_writes_is_valid(rppspec, serve):
    target = serve().target
    assert not complaint("target", yaml.load(target.read_text(), Loader))
    assert not complaint("report", rppspec("run", "--target", target, "--only", "hello/*").report)
    assert not complaint("report", sample())


def test_what_the_fuzzer_writes_is_valid(rppspec):
    done = rppspec("fuzz", "--reference", "--fault", "id-mismatch", "--fault", "crash-on-longest-line", "--seed", 1,
                   "--requests", 1500)
    assert not complaint("report", done.report)
    findings = [yaml.load(path.read_text(), Loader) for path in (done.out / "findings").glob("*.yaml")]
    assert findings and not [text for finding in findings if (text := complaint("case", finding))]


@pytest.mark.parametrize("kind, text", [
    ("baseline", "{version: 1, known: [{case: a}]}"),
    ("target", "{version: 1, url: u, accounts: [{id: a, baerer: b}]}"),
    ("target", "{version: 1, url: u, accounts: [{id: a}], policy: {host-model: names}}"),
    ("case", "[{id: a, title: b, steps: [{do: hallo}]}]"),
    ("case", "[{id: a, title: b, steps: [{do: hello, expect: {status: 200}}]}]"),
    ("case", "[{id: a, title: b, steps: [{do: hello, expect: {staus: 200, because: c}}]}]"),
    ("case", "[{id: a, title: b, codecs: [epp-xlm], steps: [{do: hello}]}]"),
    ("case", "[{id: a, title: b, steps: [{do: hello, expect: {problems.gramar: {present: false}, because: c}}]}]"),
    ("case", "[{id: a, title: b, steps: [{do: hello, expect: {status: {belw: 300}, because: c}}]}]"),
    ("target", "{version: 1, url: u, accounts: [{id: a}], policy: {unsupported: [host renew]}}"),
    ("target", "{version: 1, url: u, accounts: [{id: a}], policy: {contact-fields: {sitty: Ede}}}"),
    ("profile", "{version: 1, id: a, title: b, extends: rpp-2025-07, routes: {chek: none}}"),
    ("profile", "{version: 1, id: rpp-2025-07, title: b, extends: a}"),
    ("profile", "{version: 1, id: a, title: b, extends: rpp-2025-07, routes: {info: [{path: /a}]}}"),
    ("format", "{version: 1, request-type: a/b, requests: {}, responses: {every: {reslut: /code}}}"),
])
def test_a_mistake_is_caught(kind, text):
    assert complaint(kind, yaml.load(text, Loader))


@pytest.mark.parametrize("kind", sorted(LOADERS))
def test_the_keys_are_those_of_the_loaders(kind):
    code = "".join((ROOT / path).read_text() for path in LOADERS[kind])
    calls = re.findall(r'expect_map\([^,;]+,\s*([^,;]+),\s*\{("[^{}]+")\}\)', code)
    loaded = {frozenset(re.findall(r'"(.+?)"', keys)) for what, keys in calls
              if what.strip('"') not in NOT_IN_SCHEMA.get(kind, ())}
    described = {frozenset(part["properties"]) for part in parts(SCHEMAS[kind])
                 if part.get("additionalProperties") is False}
    assert loaded == described, f"schemas/{kind}.schema.json and its loader differ"


def test_the_report_schema_has_every_key_that_is_written():
    written = set(re.findall(r'visit\("(\w+)"', (ROOT / "reports/json.cpp").read_text()))
    written |= {key for part in parts(sample()) for key in part}
    assert written == {key for part in parts(SCHEMAS["report"]) for key in part.get("properties", ())}
