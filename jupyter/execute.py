"""Run a notebook through nbclient: execute.py NOTEBOOK OUTPUT KERNEL.

Prints a line of JSON as each code cell starts, and one for the outcome. OUTPUT is written whatever happens.
The run is abandoned when standard input closes.
"""

import asyncio
import json
import os
import sys
import threading
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError


def report(**event):
    print(json.dumps(event), flush=True)


async def execute(source, target, kernel):
    notebook = nbformat.read(source, as_version=4)
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs, cell.execution_count = [], None
    client = NotebookClient(
        notebook,
        kernel_name=kernel,
        resources={"metadata": {"path": str(Path(source).parent)}},
        startup_timeout=300,
        iopub_timeout=120,
        raise_on_iopub_timeout=True,
        record_timing=False,
        coalesce_streams=True,
        on_cell_execute=lambda cell, cell_index: report(cell=cell_index),
    )
    run, loop = asyncio.ensure_future(client.async_execute()), asyncio.get_running_loop()

    def watch_input():
        os.read(0, 1)
        loop.call_soon_threadsafe(run.cancel)

    threading.Thread(target=watch_input, daemon=True).start()
    try:
        await run
        return {"done": True}
    except CellExecutionError as error:
        return {"error": f"{error.ename}: {error.evalue}"}
    except asyncio.CancelledError:
        return {"error": "the run was stopped"}
    finally:
        nbformat.write(notebook, target)


if __name__ == "__main__":
    try:
        report(**asyncio.run(execute(*sys.argv[1:])))
    except Exception as error:
        report(error=f"{type(error).__name__}: {error}")
