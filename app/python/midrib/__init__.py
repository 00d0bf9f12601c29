"""The fewest vein cells that supply a leaf: the minimum rooted connected k-hop dominating set."""

from ._core import FileError
from ._leaf import Leaf, from_labels, read
from ._solving import Interrupted, Progress, Result, Verdict, solve, verify, write

__all__ = ["FileError", "Interrupted", "Leaf", "Progress", "Result", "Verdict", "from_labels", "read", "solve",
           "verify", "write"]
