"""Fails if folders of one crate import each other, directly or through other folders."""

import re
import sys
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

Module = tuple[str, ...]

COMMENTS_AND_STRINGS = re.compile(
    r'//[^\n]*|r(#+)".*?"\1|\'(?:[^\'\\]|\\.)\'|"(?:[^"\\]|\\.)*"', re.DOTALL
)
# The start of a path inside the crate, with the first names of a list that follows it.
PATH = re.compile(r"\b((?:crate|super)(?:::\w+)*)(?:::\{([^;]*)\};)?")


def imports(file: Path, module: Module) -> Iterator[Module]:
    """The paths that a file names inside its crate, from the crate's root."""
    code = COMMENTS_AND_STRINGS.sub("", file.read_text(encoding="utf-8")).split("mod tests {")[0]
    for start, listed in PATH.findall(code):
        names = start.split("::")
        ups = names.count("super")
        path = (*module[:-ups], *names[ups:]) if ups else tuple(names[1:])
        yield path
        yield from ((*path, name) for name in re.findall(r"(?:^|,)\s*(\w+)", listed))


def folder_graph(source: Path) -> dict[Module, set[Module]]:
    """For each folder, the folders beside it that it or anything in it imports."""
    graph: dict[Module, set[Module]] = {}
    for file in source.rglob("*.rs"):
        folder = file.parent.relative_to(source).parts
        module = folder if file.stem in ("mod", "lib", "main") else (*folder, file.stem)
        for path in imports(file, module):
            depth = next(
                (
                    at
                    for at, (own, other) in enumerate(zip(folder, path, strict=False))
                    if own != other
                ),
                None,
            )
            if depth is not None and source.joinpath(*path[: depth + 1]).is_dir():
                graph.setdefault(folder[: depth + 1], set()).add(path[: depth + 1])
    return graph


def main() -> None:
    for source in [Path("src"), *Path().glob("*/src")]:
        try:
            TopologicalSorter(folder_graph(source)).prepare()
        except CycleError as error:
            circle = " → ".join("/".join(folder) for folder in reversed(error.args[1]))
            sys.exit(
                f"Folders of {source} import each other: {circle}. Move what they share below both."
            )


if __name__ == "__main__":
    main()
