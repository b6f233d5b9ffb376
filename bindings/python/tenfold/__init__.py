"""Exact Steiner trees, routes under a budget, square packing, and ten olympiad tasks.

Every answer comes with a proven bound. Solvers take the keywords of `Limits`, release the GIL and
stop at Ctrl-C, and their arguments and results pickle.

>>> steiner_tree([(0, 0), (4, 3), (6, -2)]).length
11
"""

import atexit
import inspect
import os

from . import _native
from ._files import InputError
from ._limits import Limits, Phase, Stop
from ._network import Network
from ._obstacles import Obstacles
from ._packing import Packing, pack_squares
from ._routes import Front, Route
from ._steiner import Tree, Trees, steiner_tree, steiner_trees
from ._tasks import TASKS, Result, Task, Verdict, check, draw, generate, solve, validate
from ._weights import WeightedTree, WeightedTrees, weighted_tree, weighted_trees

__version__: str = _native.VERSION
__all__ = [
    "TASKS",
    "Front",
    "InputError",
    "Limits",
    "Network",
    "Obstacles",
    "Packing",
    "Phase",
    "Result",
    "Route",
    "Stop",
    "Task",
    "Tree",
    "Trees",
    "Verdict",
    "WeightedTree",
    "WeightedTrees",
    "check",
    "draw",
    "generate",
    "pack_squares",
    "solve",
    "steiner_tree",
    "steiner_trees",
    "validate",
    "weighted_tree",
    "weighted_trees",
]

# Pickles and tracebacks name the public place of each class, so the files behind it may change.
# Its annotations are evaluated first, while their names can still be found in its own file.
for _class in filter(inspect.isclass, map(globals().get, __all__)):
    _class.__annotations__ = inspect.get_annotations(_class, eval_str=True)
    _class.__module__ = __name__

# A search that Ctrl-C has cancelled may hold locks and Python's objects until it has wound down.
atexit.register(_native.join_cancelled)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_native.join_cancelled)
