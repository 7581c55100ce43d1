"""The ``dashpot`` command."""

import click

from dashpot import __version__
from dashpot_cli import demo, examples, health, jobs, run, services


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="dashpot")
def main() -> None:
    """Design fluid viscous dampers for buildings in earthquakes, and prove the design."""


main.add_command(demo.demo)
main.add_command(examples.examples)
main.add_command(run.run)
main.add_command(run.fetch)
main.add_command(jobs.jobs)
main.add_command(jobs.cancel)
main.add_command(services.serve)
main.add_command(services.api)
main.add_command(services.worker)
main.add_command(services.reconciler)
main.add_command(health.health)
