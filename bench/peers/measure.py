"""Times one peer, as ../measure.js times padelab: JSON in on standard input, JSON out on standard output.

A peer's module has `prepare(input)`, which returns the function to time, and `encode(result)`, which makes JSON of it.
"""
import importlib
import json
import statistics
import sys
import time

peer = importlib.import_module(sys.argv[1])
run = peer.prepare(json.load(sys.stdin))


def batch(least):
    start, calls = time.process_time(), 0
    while calls == 0 or time.process_time() - start < least:
        for _ in range(calls // 4 + 1):
            result = run()
            calls += 1
    return (time.process_time() - start) / calls, result


_, result = batch(1)
seconds = statistics.median(batch(0.2)[0] for _ in range(5))
json.dump({"seconds": seconds, "output": peer.encode(result)}, sys.stdout)
