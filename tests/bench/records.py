"""The database at 2,000 lots of 100 units, and at ten times that (about 7 GB, kept in build/)."""
import os
import subprocess
import sys

from measure import BUILD, LCDQC, output, process_cost

FOLDER = BUILD / "bench-records"
FOLDER.mkdir(exist_ok=True)
os.environ["LCDQC_KEYS"] = str(FOLDER)
GENERATE = BUILD / "tests/bench-generate"

for lots in [int(word) for word in sys.argv[1:]] or [2000, 20000]:
    db = FOLDER / f"{lots}.db"
    print(f"{lots} lots of 100 units")
    print(output(GENERATE, db, lots, 100), end="")
    output(GENERATE, db, lots + 1, 1250)
    seconds, mib = process_cost(LCDQC, "report", f"G{lots:06}", "--db", db, "-o", FOLDER / "r.xlsx")
    print(f"  xlsx of 1,250 units      {seconds:7.2f} s, {mib:.0f} MiB")
    done = subprocess.run(["/usr/bin/time", "-f", "%e %M", LCDQC, "verify", "--db", db],
                          capture_output=True, text=True, check=True)
    seconds, kib = map(float, done.stderr.split()[-2:])
    print(f"  verify                   {seconds:7.1f} s, {kib / 1024:.0f} MiB", flush=True)
