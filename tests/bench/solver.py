#!/usr/bin/python3
"""Times `xmlspec check` on schemas derived from real DTDs and on families that grow hard.

Prints one Markdown table, and exits with 1 if a verdict is wrong or unknown.
Its data comes with `scripts/install-packages bench`.
"""
import argparse
import json
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from dtd_rules import NAMESPACES
from solver_cases import Case, families, vocabularies


@dataclass
class Check:
    verdict: str
    findings: list[str]
    seconds: float
    megabytes: float


def check(program: Path, schema: Path, flags: list[str]) -> Check:
    timed = ["/usr/bin/time", "--format=%U %S %M"]
    command = [*timed, str(program), "check", str(schema), "--format=json", *flags]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if not done.stdout:
        sys.exit(f"{program} gave no answer for {schema}:\n{done.stderr}")
    answer = json.loads(done.stdout)
    user, system, kilobytes = map(float, done.stderr.splitlines()[-1].split())
    kinds = [finding["kind"] for finding in answer.get("findings", [])]
    return Check(answer["verdict"], kinds, user + system, kilobytes / 1024)


def measure(program: Path, case: Case, schema: Path, timeout: float) -> bool:
    """Prints the case's row, and says whether the verdict was right."""
    verdict = check(program, schema, [f"--timeout={timeout}", "--verdict-only"])
    right = verdict.verdict == ("satisfiable" if case.satisfiable else "unsatisfiable")
    findings, seconds, megabytes = "", "", verdict.megabytes
    if verdict.verdict == "satisfiable":
        full = check(program, schema, [f"--timeout={timeout}"])
        undecided = full.findings.count("undecided")
        findings = f"{len(full.findings) - undecided}" + (f", {undecided} undecided" if undecided else "")
        seconds, megabytes = f"{full.seconds:.2f}", max(megabytes, full.megabytes)
    print(f"| {case.name} | {len(case.clauses)} | {verdict.verdict}{'' if right else ' (MISS)'} "
          f"| {verdict.seconds:.2f} | {findings} | {seconds} | {megabytes:.0f} |", flush=True)
    return right


def write(case: Case, folder: Path) -> Path:
    """JSON with one clause a line, so that a finding quotes only its own."""
    clauses = ",\n".join(json.dumps(clause) for clause in case.clauses)
    schema = folder / f"{case.name}.yaml"
    schema.write_text(f'{{"namespaces": {json.dumps(NAMESPACES)}, "clauses": [\n{clauses}\n]}}\n')
    return schema


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, nargs="?", help="xmlspec; without it, only write the schemas")
    parser.add_argument("--only", default="", metavar="REGEX", help="the cases to run, by name")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="leave the schemas here")
    parser.add_argument("--timeout", type=float, default=60, metavar="SECONDS")
    options = parser.parse_args()
    cases = [case for case in (*vocabularies(), *families()) if re.search(options.only, case.name)]
    if not cases or not (options.program or options.keep):
        parser.error("nothing to do: give the program or --keep, and an --only that matches a case")

    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        schemas = [write(case, folder) for case in cases]
        if not options.program:
            return 0
        print("| Case | Clauses | Verdict | CPU s | Findings | CPU s with findings | Peak MB |")
        print("|---|--:|---|--:|--:|--:|--:|")
        results = [measure(options.program, c, path, options.timeout) for c, path in zip(cases, schemas)]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
