import ast
import subprocess
import sys
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path
from re import match

ROOT = Path(__file__).resolve().parents[2]
SOURCES = [ROOT / "app.py", *(ROOT / "pages").glob("*.py"), *(ROOT / "faom").rglob("*.py")]

# A part may import those after it. "__init__" is the public names, which `import faom` gives.
LAYERS = [
    *(
        "app",
        "pages",
        "__main__",
        "cli",
        "ui",
        "__init__",
        "frontend",
        "views",
        "workspace",
        "experiments",
        "checks",
        "sources",
        "io",
    ),
    *("baselines", "algorithm", "graph", "normalize", "parallel", "text", "limits", "errors", "arrays"),
]

# A convenience function may import one name from a higher layer, inside its body.
UPWARD = {
    "faom/graph.py imports faom.io.data_frames.from_pandas",
    "faom/experiments/plotting.py imports faom.views.charts.by_table.figure_of",
}


def layer_of(path):
    parts = path.relative_to(ROOT).with_suffix("").parts
    return parts[1] if parts[0] == "faom" else parts[0]


def imports(path):
    """The dotted parts of every name that a file imports, inside functions too."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path} has a relative import"
            yield from ([*node.module.split("."), alias.name] for alias in node.names)


def test_imports_run_down():
    upward = [
        f"{path.relative_to(ROOT).as_posix()} imports {'.'.join(name)}"
        for path in SOURCES
        for name in imports(path)
        if name[0] == "faom"
        and LAYERS.index(name[1] if set(name[1:2]) & set(LAYERS) else "__init__")
        < LAYERS.index(layer_of(path))
    ]
    assert set(upward) == UPWARD


def test_only_the_app_imports_streamlit():
    users = {layer_of(path) for path in SOURCES if any(name[0] == "streamlit" for name in imports(path))}
    assert users <= {"app", "pages", "ui"}


def test_every_imported_library_is_a_declared_dependency():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    declared = {match(r"[\w-]+", requirement)[0] for requirement in project["dependencies"]}
    libraries = {name[0] for path in SOURCES for name in imports(path)} - {"faom", *sys.stdlib_module_names}
    providers = packages_distributions()
    assert [name for name in libraries if not declared & set(map(str.lower, providers[name]))] == []


def test_the_library_and_the_command_load_nothing_heavy_until_it_is_needed():
    loaded = subprocess.check_output(
        [sys.executable, "-c", "import sys, faom, faom.cli; print(*sys.modules)"], cwd=ROOT, text=True
    )
    assert not {"streamlit", "numba", "pandas", "networkx", "plotly", "scipy", "openpyxl"} & set(
        loaded.split()
    )
