"""Each sentence of the texts that holds a requirement keyword is accounted for, and each rule rests on its text."""
import functools
import hashlib
import re
from dataclasses import dataclass, replace

import pytest
import yaml
from program import ROOT, SHARED, needs_shared, run_program
from sentences import COMMENT, EXAMPLE_LINE, LEVELS, level_of, sections_of

FOLDER = ROOT / "tests" / "trace"
STRENGTH = {"MAY": 0, "SHOULD": 1, "MUST": 2}


def load(path):
    return yaml.load(path.read_text(), yaml.BaseLoader)


REASONS = load(FOLDER / "reasons.yaml")
TRACES = {trace["document"]: trace for path in sorted(FOLDER.glob("*.yaml")) if "document" in (trace := load(path))}


@dataclass(frozen=True)
class Requirement:
    id: str
    level: str
    document: str
    section: str
    is_disputed: bool


@functools.cache
def requirements():
    """Those of every profile."""
    def listed(*words):
        return run_program("list", *words, "--json", cwd=ROOT).json

    return {Requirement(row["id"], row["level"], row["document"], row["section"], bool(row.get("disputed")))
            for profile in listed("profiles") for row in listed("requirements", "--profile", profile["id"])}


@functools.cache
def sentences(document):
    return sections_of(SHARED / "specs" / TRACES[document]["text"])


def entries(trace):
    """Yields (section, position, entry). An entry is a list of requirement ids, or the name of a reason."""
    for section, groups in trace["sections"].items():
        for positions, entry in groups.items():
            for span in positions.split():
                first, _, last = span.partition("-")
                yield from ((section, position, entry) for position in range(int(first), int(last or first) + 1))


def gaps(trace):
    """The sentences that the trace names never or twice, and what it names that the text lacks."""
    named = [(section, position) for section, position, _ in entries(trace)]
    there = [(one.section, one.position) for found in sentences(trace["document"]).values() for one in found]
    return sorted({place for place in named + there if named.count(place) != there.count(place)})


def level_at(document, section, position):
    return sentences(document)[section][int(position) - 1].level


def rests_on_a_sentence(requirement):
    return any(section == requirement.section and isinstance(entry, list) and requirement.id in entry and
               STRENGTH[level_at(requirement.document, section, position)] >= STRENGTH[requirement.level]
               for section, position, entry in entries(TRACES[requirement.document]))


def rests_on_a_footing(requirement):
    """A table, schema or definition can fail a server only when a MUST sentence brings it in."""
    for footing in TRACES[requirement.document].get("footings", []):
        if requirement.id in footing["requirements"] and requirement.section in sentences(requirement.document):
            by = footing.get("brought-in-by")
            can_fail = requirement.level == "MUST" and not requirement.is_disputed
            is_binding = by is not None and level_at(by["document"], by["section"], by["sentence"]) == "MUST"
            return is_binding or not can_fail
    return False


def is_founded(requirement):
    return rests_on_a_sentence(requirement) or rests_on_a_footing(requirement)


def traced_requirements():
    return [one for one in requirements() if one.document in TRACES]


def test_only_the_newest_profile_cites_a_text_without_a_trace():
    assert {one.document for one in requirements()} - set(TRACES) == {
        "draft-ietf-rpp-core-01", "draft-ietf-rpp-json-01", "draft-ietf-rpp-data-objects-02"}


def test_the_trace_names_requirements_and_reasons_that_exist_and_uses_every_reason():
    all_entries = [entry for trace in TRACES.values() for _, _, entry in entries(trace)]
    assert {entry for entry in all_entries if isinstance(entry, str)} == set(REASONS)
    claimed = {name for entry in all_entries if isinstance(entry, list) for name in entry}
    assert claimed - {one.id for one in requirements()} == set()


@needs_shared
@pytest.mark.parametrize("document", TRACES)
def test_every_sentence_is_claimed_or_set_aside_once(document):
    trace = TRACES[document]
    assert hashlib.sha256((SHARED / "specs" / trace["text"]).read_bytes()).hexdigest() == trace["sha256"]
    assert gaps(trace) == []


@needs_shared
@pytest.mark.parametrize("document", TRACES)
def test_the_splitter_loses_no_keyword(document):
    def count(text):
        return len(re.findall("|".join(LEVELS.values()), re.sub(r'"[A-Z\s]+"', "", text.replace("&quot;", '"'))))

    text = (SHARED / "specs" / TRACES[document]["text"]).read_text()
    prose = EXAMPLE_LINE.sub("", COMMENT.sub("", text) if TRACES[document]["text"].endswith(".md") else text)
    assert sum(count(one.text) for found in sentences(document).values() for one in found) == count(prose)


@needs_shared
def test_every_requirement_rests_on_the_section_that_it_cites():
    assert [one for one in traced_requirements() if not is_founded(one)] == []


@needs_shared
def test_every_footing_is_needed():
    needed = {(one.document, one.id) for one in traced_requirements() if not rests_on_a_sentence(one)}
    stated = {(document, name) for document, trace in TRACES.items()
              for footing in trace.get("footings", []) for name in footing["requirements"]}
    assert stated - needed == set()


@needs_shared
def test_a_must_sentence_is_claimed_by_a_must():
    musts = {one.id for one in requirements() if one.level == "MUST"}
    assert [(document, section, position) for document, trace in TRACES.items()
            for section, position, entry in entries(trace)
            if isinstance(entry, list) and level_at(document, section, position) == "MUST"
            and not musts & set(entry)] == []


@needs_shared
def test_a_gap_and_a_level_that_is_too_high_are_noticed():
    trace = TRACES["RFC 8996"]
    assert gaps({**trace, "sections": {**trace["sections"], "6": {"1-4": "client"}}}) == [("6", 5)]
    for name in ("queue-private", "pending-transfer-blocks"):
        advised = next(one for one in traced_requirements() if one.id == name)
        assert is_founded(advised) and not is_founded(replace(advised, level="MUST"))


@pytest.mark.parametrize("text, level", [
    ("A server MAY do this, and MUST NOT do that.", "MUST"), ("It is NOT RECOMMENDED.", "SHOULD"),
    ('The word "MUST" is only named.', None), ("Spaces are not REQUIRED.", "MAY"), ("A client must try.", None)])
def test_a_sentence_has_the_level_of_its_strongest_keyword(text, level):
    assert level_of(text) == level
