"""Measure the kernel through Jupyter's own client: .padelab/venv/bin/python bench/kernel.py

Loops are timed in the kernel, in CPU time, the best of three runs. The rest is wall time.
With --first-cell it stops after the first measurement.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from jupyter_client.manager import start_new_kernel

LOOPS = {
    "sum of products": "for (let i = 0; i < n; i++) s += i * 0.5;",
    "sum of 1/i^2": "for (let i = 1; i <= n; i++) s += 1 / (i * i);",
    "integer xor": "for (let i = 0; i < n; i++) s ^= i;",
    "outer counter": "while (k < n) { s += v[k & 7]; k++; }",
}
DECLARE = "let s = 0, k = 0; const n = 1e8, v = new Float64Array(8).fill(0.5);"


def run(code):
    outputs = []
    client.execute_interactive(code, timeout=600, output_hook=lambda message: outputs.append(message["content"]))
    return outputs


def cpu_ms(setup, code):
    def once():
        run(setup)
        outputs = run(f"const t = process.cpuUsage(); {code}; process.cpuUsage(t).user / 1000")
        return float(next(output["data"]["text/plain"] for output in outputs if "data" in output))

    return min(once() for _ in range(3))


prefix = tempfile.TemporaryDirectory()
command = Path(__file__).resolve().parents[1] / "bin" / "padelab.js"
subprocess.run(["node", command, "kernel", "install", "--prefix", prefix.name], check=True, stdout=subprocess.DEVNULL)
os.environ["JUPYTER_PATH"] = os.path.join(prefix.name, "share", "jupyter")

started = time.time()
manager, client = start_new_kernel(kernel_name="padelab")
run("1")
print(f"start and first cell: {time.time() - started:.1f} s")
if "--first-cell" in sys.argv:
    manager.shutdown_kernel()
    sys.exit()

for name, loop in LOOPS.items():
    inside = cpu_ms(f"function f() {{ {DECLARE} {loop} return s; }}", "f()")
    same, earlier = cpu_ms("", DECLARE + loop), cpu_ms(DECLARE, loop)
    print(f"{name}: {inside:.0f} ms in a function; top level x{same / inside:.1f}, on an earlier cell's variables x{earlier / inside:.1f}")

started = time.time()
texts = [output["text"] for output in run("for (let i = 0; i < 100000; i++) console.log(i);") if "text" in output]
print(f"{''.join(texts).count(chr(10))} lines in {len(texts)} messages: {time.time() - started:.1f} s")

client.execute("await null; for (;;);")
time.sleep(2)
started = time.time()
manager.interrupt_kernel()
client.get_shell_msg(timeout=60)
print(f"interrupt of a busy loop after an await: {time.time() - started:.2f} s")
manager.shutdown_kernel()
