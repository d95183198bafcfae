"""Opening an example or a generated graph."""

import json
from dataclasses import replace

from faom.ui import state
from faom.ui.cache import remember
from faom.views.recipes import Recipe, workspace_for
from faom.views.workspace import Workspace


def shared_workspace(recipe: Recipe) -> Workspace:
    """A recipe's workspace, made once for a whole class that follows the same link."""
    return remember(("recipe", json.dumps(recipe, sort_keys=True)), lambda: workspace_for(recipe))


def open_recipe(recipe: Recipe) -> None:
    state.restore(replace(shared_workspace(recipe), rule=state.current().rule))
