"""``dashpot demo``: design dampers for a three-storey frame and verify them, on the real stack."""

import time
from typing import Any

import click
import httpx
from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

from dashpot_cli.stack import temporary_stack
from dashpot_cli.summary import print_design, print_verification
from dashpot_jobs.examples import EXAMPLES


@click.command()
def demo() -> None:
    """Start the service, design and verify an example's dampers, and stop it again."""
    body = EXAMPLES["verification-3s90"].load()
    console = Console(markup=False, highlight=False)
    console.print("Starting the API, a Celery worker and Valkey.")
    with (
        temporary_stack() as stack,
        httpx.Client(base_url=stack.url, timeout=60, trust_env=False) as http,
    ):
        brief = {"building": body["building"], "hazard": body["hazard"], **body["design"]}
        design = _answer(http.post("/v1/designs/five-step", json=brief))
        print_design(console, body["building"]["name"], design)

        started = time.monotonic()
        job = _follow(console, http, _answer(http.post("/v1/verifications", json=body)))
        if job["status"] != "succeeded":
            raise click.ClickException(f"The verification failed: {job['error']['message']}")
        console.print(f"{job['progress']['total']} runs in {time.monotonic() - started:.0f} s.")
        print_verification(console, _answer(http.get(job["links"]["result"])))
    console.print("\nStopped. `dashpot serve` keeps the service up.")


def _follow(console: Console, http: httpx.Client, job: Any) -> Any:
    columns = ("Verifying in OpenSees", BarColumn(), MofNCompleteColumn(), TimeElapsedColumn())
    with Progress(*columns, console=console) as progress:
        bar = progress.add_task("", total=job["progress"]["total"])
        while job["status"] in ("queued", "running"):
            job = _answer(http.get(job["links"]["self"], params={"wait": 0.5}))
            progress.update(bar, completed=job["progress"]["done"])
    return job


def _answer(response: httpx.Response) -> Any:
    if response.is_error:
        raise click.ClickException(f"The service answered {response.status_code}: {response.text}")
    return response.json()
