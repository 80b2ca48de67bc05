"""The share of cases that a run judged, as docs/proxies.md measures it."""
import subprocess
import sys

from program import ROOT


def test_a_case_lists_the_endpoints_that_it_needs(rppspec, tmp_path):
    (tmp_path / "cases.yaml").write_text("""
- id: own/needs
  title: Needs
  given: {a: transferring domain, b: host, c: free contact}
  steps: [{do: delete, on: b, unchanged: a, expect: {refused: 2305, because: linked-delete}}, {do: poll}]
""")
    rows = {row["id"]: row for row in rppspec("list", "cases", "--json", "--cases", "cases.yaml").json}
    assert rows["own/needs[xml]"]["endpoints"] == [
        "domain create", "domain info", "domain transfer-request", "host create", "host delete", "poll"]


def test_the_share_that_was_judged_is_counted_by_endpoint(rppspec):
    run = rppspec("run", "--reference", "--fault", "no-host-create", "--only", "check/taken", "--only", "check/free")
    cases = rppspec("list", "cases", "--json").stdout

    def share(*left_out):
        words = [ROOT / "scripts" / "judged.py", run.out / "report.json", "xml", *left_out]
        return subprocess.run([sys.executable, *words], input=cases, capture_output=True, text=True)

    assert share().stdout == "5 of 6 judged (83%): 1 inconclusive, 5 passed\n"
    assert share("host cr*").stdout == "5 of 5 judged (100%): 5 passed\n"
    assert "matches none of the endpoints" in share("hots *").stderr
