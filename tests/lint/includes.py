"""Checks that includes point down the list of folders, and that no modules include each other in a
circle. A module is x.c with x.h.

    includes.py TOP_OF_THE_TREE
"""
import re
import sys
from pathlib import Path

# A file may include from its own folder, and from those after it.
ORDER = """tests cli python verify src/page plots src/fit src/converge src/bank src/run src/io
    src/radiation src/problems src/diagnostics src/evolve src/sources src/initial src/mesh
    src/parallel src/physics src/input src/base reference""".split()

Graph = dict[str, set[str]]


def module_of(path: Path, top: Path) -> str:
    return path.relative_to(top).with_suffix("").as_posix()


def read_graph(top: Path) -> Graph:
    """The other modules that each one includes. Headers that the build makes are left out."""
    graph: Graph = {}
    for folder in sorted({entry.split("/")[0] for entry in ORDER}):
        for path in sorted((top / folder).rglob("*.[ch]")):
            module = module_of(path, top)
            included = graph.setdefault(module, set())
            for name in re.findall(r'^\s*#\s*include\s+"(.+\.h)"', path.read_text("utf-8"), re.M):
                places = [(base / name).resolve() for base in (path.parent, top / "src", top)]
                included.update([module_of(file, top) for file in places if file.exists()][:1])
            included.discard(module)
    return graph


def rank_of(module: str) -> int:
    """Its folder's place in the list; -1 if it has none."""
    return next((k for k, folder in enumerate(ORDER) if module.startswith(folder + "/")), -1)


def misdirected(graph: Graph) -> list[str]:
    faults = []
    for module, included in graph.items():
        if rank_of(module) < 0:
            faults.append(f"{module} is in a folder that the list lacks")
        for other in sorted(included):
            if 0 <= rank_of(other) < rank_of(module):
                faults.append(f"{module} includes {other}, which is above it")
            elif other.startswith("reference/") and module.startswith("src/"):
                faults.append(f"{module} includes {other}, which is there to check it")
    return faults


def shortest_circle(graph: Graph, start: str) -> list[str]:
    """The modules from `start` until it comes again; none if it never does."""
    paths, seen = [[start]], {start}
    for path in paths:
        if start in graph[path[-1]]:
            return path
        for other in sorted(graph[path[-1]] - seen):
            seen.add(other)
            paths.append(path + [other])
    return []


def circles(graph: Graph) -> list[str]:
    """Enough of them to name every module that is in one."""
    faults = []
    named: set[str] = set()
    for module in graph:
        circle = [] if module in named else shortest_circle(graph, module)
        if circle:
            named.update(circle)
            faults.append("a circle of includes: " + " -> ".join(circle + [module]))
    return faults


def main() -> None:
    graph = read_graph(Path(sys.argv[1]).resolve())
    faults = misdirected(graph) + circles(graph) if graph else ["there are no sources to check"]
    if faults:
        sys.exit("\n".join(faults))


if __name__ == "__main__":
    main()
