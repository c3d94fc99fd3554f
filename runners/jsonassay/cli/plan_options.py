"""The options of the subcommands that generate or shrink cases."""

import sys
from collections.abc import Callable
from typing import Any

import click

from jsonassay.cli.run_options import Function
from jsonassay.fuzzing.generation import ENDLESS, MAX_SEED, Plan, random_seed
from jsonassay.model.option_kinds import TIME


def _parse_seconds(_context: object, _parameter: object, text: str | None) -> float | None:
    if text is None:
        return None
    try:
        return float(TIME.from_setting(text))
    except ValueError as error:
        raise click.BadParameter(f"{text!r} {error}.") from None


seed_option = click.option(
    "--seed",
    type=click.IntRange(0, MAX_SEED),
    metavar="N",
    help="The same seed gives the same cases.  [default: a random one, which is printed]",
)
duration_option = click.option(
    "--duration",
    metavar="TIME",
    callback=_parse_seconds,
    help="Search for this long, such as 90, 30s or 5m.",
)


def cases_option(default: str) -> Callable[[Function], Function]:
    count = click.IntRange(1, ENDLESS - 1)
    text = f"How many cases to generate.  [default: {default}]"
    return click.option("--cases", type=count, metavar="N", help=text)


def shrink_time_option(default: str) -> Callable[[Function], Function]:
    return click.option(
        "--shrink-time",
        default=default,
        show_default=True,
        metavar="TIME",
        callback=_parse_seconds,
        help="The most time to spend on shrinking.",
    )


def take_plan(given: dict[str, Any], default_cases: int) -> Plan:
    """Takes the seed, the count and the duration out of `given`."""
    seed, cases = given.pop("seed"), given.pop("cases")
    duration, first = given.pop("duration", None), given.pop("first", 0)
    if duration == 0:
        raise click.UsageError("Give --duration a time above 0.")
    if seed is None:
        if given.get("shard"):
            raise click.UsageError("Shards have to share a seed. Give each the same --seed.")
        seed = random_seed()
        print(f"Seed {seed}. Give --seed {seed} for the same cases again.", file=sys.stderr)
    count = cases or (ENDLESS if duration else default_cases)
    return Plan(seed, range(first, first + count), duration)
