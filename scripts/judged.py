#!/usr/bin/python3
"""Usage: rppspec list cases --json --profile P | scripts/judged.py REPORT.json FORMAT [ENDPOINT...]

Prints the share of cases that a run judged, among those in FORMAT that apply and need none of the ENDPOINTs.
An endpoint is a glob over names such as 'domain delete' and 'poll'. docs/proxies.md has figures made with this.
"""
import collections
import fnmatch
import json
import sys
from pathlib import Path

JUDGED = ("passed", "passed in part", "warned", "failed")


def status_of(case: dict) -> str:
    return "passed in part" if case["status"] == "passed" and case.get("unjudged") else case["status"]


def count(cases: list[dict], report: dict, body_format: str, left_out: list[str]) -> collections.Counter[str]:
    """How many cases have each status. Invariants are not counted, since they need no endpoint."""
    needs = {case["id"]: case["endpoints"] for case in cases if "endpoints" in case}
    known = {name for names in needs.values() for name in names}
    for glob in left_out:
        if not fnmatch.filter(known, glob):
            sys.exit(f"'{glob}' matches none of the endpoints {', '.join(sorted(known))}")
    return collections.Counter(
        status_of(case) for case in report["cases"]
        if case["id"] in needs and (case.get("format") or body_format) == body_format
        and not any(fnmatch.filter(needs[case["id"]], glob) for glob in left_out))


def main(report_file: str, body_format: str, *left_out: str) -> None:
    counts = count(json.load(sys.stdin), json.loads(Path(report_file).read_text()), body_format, list(left_out))
    judged, total = sum(counts[status] for status in JUDGED), counts.total() - counts["skipped"]
    if total == 0:
        sys.exit("The report has no such case.")
    parts = ", ".join(f"{number} {status}" for status, number in sorted(counts.items()))
    print(f"{judged} of {total} judged ({judged / total:.0%}): {parts}")


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
