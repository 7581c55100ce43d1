"""``dashpot examples``: requests to start from."""

import difflib
import shlex
from pathlib import Path

import click

from dashpot_cli.command import ClientCommand, json_option, print_json
from dashpot_cli.exits import CommandError, Exit
from dashpot_jobs.examples import EXAMPLES, Example
from dashpot_jobs.kinds import kind_named


@click.command(cls=ClientCommand)
@click.argument("name", required=False)
@click.option(
    "-o",
    "--out",
    type=click.Path(path_type=Path),
    help="Write it to this new file, as YAML if it ends in .yaml, or into this folder.",
)
@json_option
def examples(name: str | None, out: Path | None, as_json: bool) -> None:
    """List the example requests, or print or write one."""
    if name is None:
        if out is not None:
            raise CommandError(Exit.BAD_INPUT, "Name the example to write: see 'dashpot examples'.")
        _list(as_json)
        return
    example = _named(name)
    if out is None:
        click.echo(example.read(), nl=False)
        return
    path = _write(example, out)
    if as_json:
        print_json({**_described(example), "written": [str(path)]})
    else:
        command = shlex.join(["dashpot", "run", kind_named(example.route).name, str(path)])
        click.echo(f"Written. Next: {click.format_filename(command)}")


def _list(as_json: bool) -> None:
    from dashpot_cli.terminal import Terminal

    listed = [_described(example) for example in EXAMPLES.values()]
    if as_json:
        print_json({"examples": listed})
        return
    terminal = Terminal()
    terminal.table(list(listed[0]), (list(each.values()) for each in listed), words=(0, 1, 2))
    terminal.say("Write one with: dashpot examples NAME --out request.yaml")


def _described(example: Example) -> dict[str, str]:
    return {"name": example.name, "kind": kind_named(example.route).name, "title": example.title}


def _named(name: str) -> Example:
    name = name.removesuffix(".json")
    if name in EXAMPLES:
        return EXAMPLES[name]
    near = [each for each in EXAMPLES if each.startswith(name)]
    near = near or difflib.get_close_matches(name, EXAMPLES, 1)
    hint = f"Did you mean {' or '.join(near)}?" if near else "'dashpot examples' lists them."
    raise CommandError(Exit.BAD_INPUT, f"There is no example {name[:40]!r}. {hint}")


def _write(example: Example, path: Path) -> Path:
    import yaml

    from dashpot_cli.request_file import YAML_SUFFIXES

    text = example.read()
    try:
        if path.is_dir():
            path /= f"{example.name}.json"
        if path.suffix.lower() in YAML_SUFFIXES:
            fields = yaml.safe_dump(
                example.load(), sort_keys=False, default_flow_style=None, allow_unicode=True
            )
            text = f"# {example.title}\n{fields}"
        with path.open("x", encoding="utf-8") as file:
            file.write(text)
    except OSError as error:
        raise CommandError(Exit.BAD_INPUT, f"Cannot write {path}: {error.strerror}.") from None
    return path
