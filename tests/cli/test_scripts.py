"""The scripts, on tiny projects so that building takes a moment, and the ways of selecting tests."""
import shutil
import subprocess
import sys

import pytest
from program import PROGRAM, ROOT, environment, slow_tests

BUILD = PROGRAM.parent
needs_unit_tests = pytest.mark.skipif(not (BUILD / "tests" / "proof_tests").exists(),
                                      reason="the unit tests are not built beside the program")

ECHO = """#include <stdio.h>
#include <unistd.h>
int main(int count, char** words) {
  for (int i = 1; i < count; ++i) printf("%s|", words[i]);
  printf("%s|%c", getcwd(0, 0), getchar());
  return 3;
}
"""


def test_run_builds_once_and_then_leaves_everything_to_the_program(tmp_path):
    project = tmp_path / "a checkout"
    shutil.copytree(ROOT / "scripts", project / "scripts")
    (project / "main.cpp").write_text(ECHO)
    (project / "CMakeLists.txt").write_text("cmake_minimum_required(VERSION 3.25)\nproject(echo CXX)\n"
                                            "file(GLOB all CONFIGURE_DEPENDS *.cpp)\nadd_executable(rppspec ${all})\n")

    def run(*words):
        return subprocess.run([project / "scripts" / "run", *words], cwd=tmp_path, input="x", capture_output=True,
                              text=True)

    first = run()
    assert (first.returncode, first.stdout) == (3, f"run|--reference|{tmp_path}|x") and "main.cpp" in first.stderr
    second = run("two words", "*")
    assert (second.returncode, second.stdout, second.stderr) == (3, f"two words|*|{tmp_path}|x", "")
    (project / "main.cpp").write_text("not C++")
    broken = run()
    assert (broken.returncode, broken.stdout) == (2, "") and "error" in broken.stderr


@pytest.mark.skipif(not shutil.which("clang-tidy"), reason="clang-tidy is not installed; scripts/lint installs it")
def test_a_batch_hides_no_finding_and_makes_none_up(tmp_path):
    # The indentation keeps the planner from seeing that the names clash.
    clashing = " static int helper() { return 1; }\n"
    for name, text in {"a": clashing, "b": clashing, "c": "int* pointer() { return 0; }\n"}.items():
        (tmp_path / f"{name}.cpp").write_text(text)

    def tidy(*names):
        return subprocess.run([sys.executable, ROOT / "scripts" / "tidy.py", *names], cwd=tmp_path,
                              capture_output=True, text=True)

    assert tidy("a.cpp", "b.cpp").returncode == 0
    done = tidy("a.cpp", "b.cpp", "c.cpp")
    assert done.returncode == 1 and "c.cpp:1" in done.stdout and "b.cpp" not in done.stdout


def start(*words, **variables):
    """Returns the exit status and all the output."""
    kept = {k: v for k, v in environment().items() if not k.startswith(("GTEST_", "PYTEST_"))}
    done = subprocess.run(words, cwd=ROOT, env={**kept, **variables}, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          text=True)
    return done.returncode, done.stdout


TINY_CMAKE = """cmake_minimum_required(VERSION 3.25)
project(tiny NONE)
enable_testing()
foreach(name apple pear)
  add_test(NAME unit.${name} COMMAND touch ${PROJECT_SOURCE_DIR}/unit-${name}.ran)
endforeach()
set_tests_properties(unit.pear PROPERTIES LABELS slow)
"""
TINY_TESTS = """from program import ROOT
def test_apple(): (ROOT / "outside-apple.ran").touch()
def test_pear(): (ROOT / "outside-pear.ran").touch()
"""


@pytest.mark.parametrize("words, status, ran", [
    ("", 0, "outside-apple outside-pear unit-apple unit-pear"),
    ("--quick", 0, "outside-apple unit-apple"),
    ("-k pear", 0, "outside-pear"),
    ("--unit pear", 0, "unit-pear"),
    ("--unit=apple -k pear", 0, "outside-pear unit-apple"),
    ("-k plum", 1, ""),
    ("--unit plum --unit apple", 1, "unit-apple"),
    ("--quick --unit pear", 1, ""),
    ("--unit", 2, ""),
])
def test_test_runs_what_its_arguments_select(tmp_path, words, status, ran):
    shutil.copytree(ROOT / "scripts", tmp_path / "scripts")
    with (tmp_path / "scripts" / "common.sh").open("a") as common:
        common.write("install_missing() { :; }\nnproc() { echo 1; }\n")
    (tmp_path / "CMakeLists.txt").write_text(TINY_CMAKE)
    outside = tmp_path / "tests" / "cli"
    outside.mkdir(parents=True)
    for name in ("conftest.py", "program.py"):
        shutil.copy(ROOT / "tests" / "cli" / name, outside)
    (outside / "test_fruit.py").write_text(TINY_TESTS)
    (tmp_path / "tests" / "slow.txt").write_text("test_fruit.py::test_pear\n")

    got, output = start(tmp_path / "scripts" / "test", *words.split())
    assert (got, sorted(path.stem for path in tmp_path.glob("*.ran"))) == (status, ran.split()), output


def test_each_slow_outside_test_exists():
    for name in slow_tests():
        file, _, function = name.partition("::")
        text = (ROOT / "tests" / "cli" / file).read_text()
        assert not function or f"\ndef {function}(" in text, name


@needs_unit_tests
@pytest.mark.parametrize("wanted, idle", [("Plum.*", "Plum.*"), ("Yaml.*:Plum.*", "Plum.*"), ("Yaml.*-Y*", "Yaml.*"),
                                          ("-*", "*"), ("", "")])
def test_a_test_program_refuses_a_filter_that_selects_nothing(wanted, idle):
    program = BUILD / "tests" / "base_tests"
    for status, output in start(program, f"--gtest_filter={wanted}"), start(program, GTEST_FILTER=wanted):
        assert status == 2 and f"'{idle}' selects no test" in output


@needs_unit_tests
@pytest.mark.parametrize("variables, complaint", [
    ({"RPPSPEC_PROOF_PROFILE": "repp-*,plum"}, "RPPSPEC_PROOF_PROFILE: 'plum' matches no profile"),
    ({"RPPSPEC_PROOF_ONLY": "id-mismatch,gzip,domain info 404,plum"}, "RPPSPEC_PROOF_ONLY: 'plum' matches no fault"),
    ({"RPPSPEC_PROOF_ONLY": "json-numbers", "RPPSPEC_PROOF_PROFILE": "rpp-2026-11"}, "'json-numbers' matches no fault"),
])
def test_the_proof_refuses_a_name_that_selects_nothing(variables, complaint):
    status, output = start(BUILD / "tests" / "proof_tests", "--gtest_filter=Luck.*", **variables)
    assert status == 2 and complaint in output and output.count("matches no") == 1


@pytest.fixture
def ctest(tmp_path):
    """ctest on the real tests, with its logs kept out of the build folder."""
    (tmp_path / "CTestTestfile.cmake").write_text(f"subdirs([[{BUILD}]])\n")
    shutil.copy(BUILD / "CTestCustom.cmake", tmp_path)
    return lambda *words, **variables: start("ctest", "--test-dir", tmp_path, *words, **variables)


@needs_unit_tests
def test_ctest_shows_a_skip_and_refuses_a_filter_that_selects_nothing(ctest):
    name = "proof.Lawful.EachVariationPassesAlone"
    status, output = ctest("-R", name, RPPSPEC_PROOF_ONLY="id-mismatch")
    assert status == 0 and f"{name} (Skipped)" in output
    status, output = ctest("-R", name, RPPSPEC_PROOF_ONLY="plum")
    assert status != 0 and f"{name} (Failed)" in output
    status, output = ctest("-R", "plum")
    assert status != 0 and "No tests were found" in output
    status, output = ctest("-R", name, GTEST_FILTER="Yaml.*")
    assert status != 0 and "ctest -R" in output
    status, output = ctest("--show-only", "-L", "slow")
    assert status == 0 and name in output and "base." not in output
