from os import PathLike
from typing import Any

GOAL_PARAMETERS: list[str]
MAX_COORDINATE: float

class FileError(OSError): ...

class Problem:
    ids: list[str]
    links: list[tuple[int, int]]
    root: int | None
    k: int
    variant: str
    required: list[int]
    forbidden: list[int]
    def __init__(self, ids: list[str], links: list[tuple[int, int]], places: list[tuple[float, float]]) -> None: ...
    def copy(self) -> Problem: ...

class Options:
    method: str
    time_limit: float | None
    memory_limit_mb: int | None
    threads: int
    seed: int
    start: list[int]
    imn: bool
    rpl: bool
    gaus: bool
    pre: bool

class Result:
    status: str
    vein: list[int]
    lower_bound: int
    method: str
    seconds: float
    stopped_by: str
    approximate: bool
    message: str
    transport_cost: float | None

class Search:
    def __init__(self, problem: Problem, options: Options) -> None: ...
    def wait(self, seconds: float) -> bool: ...
    def take_step(self) -> tuple[list[int], int, float, float | None] | None: ...
    def stop(self) -> None: ...
    def result(self) -> Result: ...

def read(path: str | PathLike[str]) -> tuple[Problem, list[str]]: ...
def labels_in_npy(file: bytes) -> tuple[Problem, list[str]]: ...
def traits(problem: Problem, vein: list[int]) -> dict[str, Any]: ...
def write(path: str | PathLike[str], problem: Problem, result: Result | None) -> list[str]: ...
_Material = PathLike[str] | bytes | list[list[tuple[float, float]]] | None
def measure(leaf: _Material, traced: _Material, detail: float | None, follow: _Material,
            root: tuple[float, float] | None,
            pixel_size: str | None, field: bool | None, minor_veins: bool, pale_veins: bool | None,
            left_out: list[_Material]) -> tuple[dict[str, Any] | None, Problem, list[str]]: ...
def end_by_sigint() -> None: ...
def faults(problem: Problem, vein: list[int]) -> list[list[int]]: ...
