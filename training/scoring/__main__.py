"""Score Sprawl against real cities. docs/scoring.md explains each command."""

import argparse
import json
import sys
import tempfile
from pathlib import Path

from training.go import build_go
from training.scoring import footprints, mapcases, maps, picture, streets, tables, tolerances
from training.scoring.generator import Generator
from training.scoring.layouts import EAST, WEST, WHOLE, read


def area(text: str) -> list[float]:
    west, south, east, north = map(float, text.split(","))
    if not (west < east and south < north):
        raise argparse.ArgumentTypeError("give the south-west corner, then the north-east one")
    return [west, south, east, north]


def print_table(args: argparse.Namespace) -> None:
    generator = Generator(["--seed", args.seed, *(["--mods", str(args.mods.resolve())] if args.mods else [])])
    split = EAST if args.test else WEST
    if args.command == "completion":
        tables.score_completion(generator, split, args.names)
    elif args.command == "districts":
        tables.score_districts(generator, args.picture)
    else:
        tables.score_as_paper(generator, split)


def describe_buildings(args: argparse.Namespace) -> None:
    layout = read(args.map, args.area, EAST if args.test else WHOLE)
    print(json.dumps(footprints.describe(layout)))
    if args.picture:
        picture.save_whole(layout, args.picture)


def describe_streets(args: argparse.Namespace) -> None:
    made = streets.describe(read(args.map))
    misses = {"misses": tolerances.street_misses(made, streets.describe(read(args.real)))} if args.real else {}
    print(json.dumps({**made, **misses}))


def run_cases(args: argparse.Namespace) -> None:
    cases, failed = args.cases or sorted(mapcases.FOLDER.iterdir()), 0
    with tempfile.TemporaryDirectory() as folder:
        sprawl = args.sprawl or build_go("cmd/sprawl", Path(folder))
        for case in cases:
            outcome = mapcases.run(sprawl, case)
            failed += not outcome.passed
            print(f"{'PASS' if outcome.passed else 'FAIL'} {case.name}: got {outcome.got}, expected {outcome.expected}")
            if outcome.said:
                print(f"     said: {outcome.said}")
    print(f"{len(cases) - failed} passed, {failed} failed")
    sys.exit(1 if failed else 0)


def cut_district(args: argparse.Namespace) -> None:
    out = maps.district_file(args.name)
    maps.cut(args.extract, args.area, out, args.buildings)
    print(f"wrote {out}", file=sys.stderr)


def shared_flags() -> argparse.ArgumentParser:
    """The tables' flags may stand before or after their names, so neither place has defaults to undo the other."""
    flags = argparse.ArgumentParser(add_help=False, argument_default=argparse.SUPPRESS)
    flags.add_argument("--test", action="store_true", help="use the test split, which nothing may be tuned on")
    flags.add_argument("--seed")
    flags.add_argument("--mods", type=Path, help="a mod with other weights")
    flags.add_argument("--picture", type=Path, help="with districts: draw real beside generated")
    return flags


def parser() -> argparse.ArgumentParser:
    root = argparse.ArgumentParser(prog="python -m training.scoring", description=__doc__, parents=[shared_flags()])
    root.set_defaults(test=False, seed="0", mods=None, picture=None)
    commands = root.add_subparsers(dest="command", required=True)

    for name, about in tables.ABOUT.items():
        commands.add_parser(name, help=about, parents=[shared_flags()]).set_defaults(run=print_table)
    commands.choices["completion"].add_argument("names", nargs="*", default=tables.SCORED, help="the districts")

    command = commands.add_parser("buildings", help="describe the buildings of one GeoJSON map")
    command.set_defaults(run=describe_buildings)
    command.add_argument("map", type=Path)
    command.add_argument("--area", type=area, help="X0,Y0,X1,Y1 in the map's units; by default its bbox")
    command.add_argument("--test", action="store_true", default=argparse.SUPPRESS, help="only the eastern 25%%")
    command.add_argument("--picture", type=Path, default=argparse.SUPPRESS, help="draw the layout")

    command = commands.add_parser("streets", help="describe the streets of one GeoJSON map")
    command.set_defaults(run=describe_streets)
    command.add_argument("map", type=Path)
    command.add_argument("real", type=Path, nargs="?", help="a map to compare it with")

    command = commands.add_parser("cases", help="check how maps that other tools saved are read")
    command.set_defaults(run=run_cases)
    command.add_argument("cases", type=Path, nargs="*", help="folders with an expected.json; by default all")
    command.add_argument("--sprawl", type=Path, help="the program to run; by default this checkout's")

    command = commands.add_parser("cut", help="make a district in $SPRAWL_TESTDATA/cities from an extract")
    command.set_defaults(run=cut_district)
    command.add_argument("extract", type=Path, help="OpenStreetMap PBF or XML, which need osmium, or GeoJSON")
    command.add_argument("name")
    command.add_argument("--area", type=area, required=True, help="WEST,SOUTH,EAST,NORTH in degrees")
    command.add_argument("--buildings", type=Path, help="GeoJSON whose polygons replace the extract's buildings")
    return root


def main() -> None:
    args = parser().parse_args()
    try:
        args.run(args)
    except (OSError, ValueError) as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
