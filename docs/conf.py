"""Builds the manual as a site: `make docs`. The reference comes from the modules' `__all__`."""

import importlib
import inspect
import re
from pathlib import Path
from typing import Any

import mateq

project = "mateq"
version = release = mateq.__version__
extensions = ["myst_parser", "numpydoc", "sphinx.ext.autodoc", "sphinx.ext.autosummary"]
html_theme = "furo"
html_title = "mateq"
html_show_copyright = False
myst_heading_anchors = 3
default_role = "py:obj"
highlight_language = "none"  # of the equations in docstrings
smartquotes = False  # A prime is the conjugate transpose.
autodoc_typehints = "none"
autosummary_generate = False
numpydoc_show_class_members = False
numpydoc_attributes_as_param_list = True

_MODULES = ["", ".sparse", ".scipy", ".matlab", ".control", ".pymor"]
_MODULES += [".jax", ".torch", ".dask", ".problems"]
_PUBLIC = {f"mateq{name}": importlib.import_module(f"mateq{name}") for name in _MODULES}
#: The pages on which a bare name does not stand for one in `mateq`.
_HOMES = {"sparse": "mateq.sparse", "migrating": "other libraries", "pymor": "pymor"}


def _titled(title: str, *lines: str) -> str:
    return "\n".join([title, "=" * len(title), "", *lines, ""])


def _entry(module: str, name: str) -> str:
    thing = getattr(_PUBLIC[module], name)
    directive = [f".. autofunction:: {name}"]
    if inspect.isclass(thing):
        # The fields of a result are in its docstring. Only the solvers have methods to show.
        has_methods = any(
            inspect.isfunction(getattr(thing, k, None)) for k in ("solve", "condition")
        )
        directive = [f".. autoclass:: {name}", *["   :members:"] * has_methods]
    return _titled(name, f".. currentmodule:: {module}", "", *directive)


def _write_reference(app: Any) -> None:
    """A page for each public module, and one for each of its names."""
    pages = {}
    for module, contents in _PUBLIC.items():
        names = sorted(contents.__all__, key=lambda name: (name[0].isupper(), name))
        pages[module] = _titled(
            module,
            f".. automodule:: {module}\n",
            ".. autosummary::\n   :signatures: none\n",
            *(f"   {name}" for name in names),
            "\n.. toctree::\n   :hidden:\n",
            *(f"   {module}/{name}" for name in names),
        )
        pages |= {f"{module}/{name}": _entry(module, name) for name in names}
    for name, text in pages.items():
        path = Path(app.srcdir, "reference", f"{name}.rst")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")


def _add_contents(app: Any, page: str, source: list[str]) -> None:
    """The sidebar has the pages in the order of the list that ends the first one."""
    if page == "index":
        guides = re.findall(r"(?m)^- \[.*?\]\(([\w-]+)\.md\)", source[0])
        for caption, entries in (
            ("Guides", guides),
            ("Reference", [f"reference/{k}" for k in _PUBLIC]),
        ):
            lines = "```{toctree}", ":hidden:", f":caption: {caption}", "", *entries, "```"
            source[0] += "\n" + "\n".join(lines) + "\n"


def _link_names(app: Any, tree: Any) -> None:
    """In a guide, a public name or its call in code style leads to its page."""
    nodes, added = (importlib.import_module(k) for k in ("docutils.nodes", "sphinx.addnodes"))
    home = _HOMES.get(app.env.docname, "mateq")
    for code in list(tree.findall(nodes.literal)):
        name = code.astext().partition("(")[0]
        name = name if name.startswith("mateq.") else f"{home}.{name}"
        module, _, last = name.rpartition(".")
        is_public = name in _PUBLIC or last in getattr(_PUBLIC.get(module), "__all__", ())
        if is_public and isinstance(code.parent, nodes.paragraph):
            link = added.pending_xref("", refdomain="py", reftype="obj", reftarget=name)
            code.replace_self(link)
            link.append(code)


def setup(app: Any) -> None:
    app.add_lexer("fortran", importlib.import_module("pygments.lexers.fortran").FortranFixedLexer)
    app.connect("builder-inited", _write_reference)
    app.connect("source-read", _add_contents)
    app.connect("doctree-read", _link_names)
