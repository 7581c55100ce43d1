"""``dashpot demo``: design dampers for a three-storey frame and verify them, on the real stack."""

import time

import click

from dashpot_cli.command import interruptible
from dashpot_cli.stack import temporary_stack
from dashpot_jobs.examples import EXAMPLES

_EXAMPLE = "verification-3s90"


@click.command()
def demo() -> None:
    """Design and verify an example's dampers, from start to end."""
    from dashpot_cli.client import Client, DashpotError
    from dashpot_cli.summary import Sheet, print_conclusion, print_findings, print_response
    from dashpot_cli.summary.designs import print_design

    body = EXAMPLES[_EXAMPLE].load()
    brief = {"building": body["building"], "hazard": body["hazard"], **body["design"]}
    sheet = Sheet("si")
    sheet.say("Starting the API, a Celery worker and Valkey.")
    try:
        with interruptible(), temporary_stack() as stack, Client(stack.url) as client:
            sheet.say()
            print_design(sheet, client.compute("five-step", brief), body["building"]["name"])
            started = time.monotonic()
            with sheet.progress("Verifying in OpenSees", keep=True) as show:
                job = client.wait(client.submit("verification", body).id, on_progress=show)
            sheet.say(f"{job.progress.total} runs in {time.monotonic() - started:.0f} s.")
            result = client.result(job.id)
            print_response(sheet, result)
            print_findings(sheet, result, reasons_follow=True)
            print_conclusion(sheet, result)
    except DashpotError as error:
        raise click.ClickException(str(error)) from None
    sheet.say()
    sheet.say("Stopped. `dashpot serve` keeps the service up, with a workbench for the browser.")
    sheet.say("Next, make this example your own, and get its report:")
    sheet.say(f"  dashpot examples {_EXAMPLE} --out frame.yaml")
    sheet.say("  dashpot run verification frame.yaml")
