"""The other loadings of one truss: the primary truss, which is system 0, and each unit load."""

from collections.abc import Collection, Iterator, Mapping
from itertools import product

from tutor.solving.steps import Loading, Step
from tutor.statics.free_body import FreeBody
from tutor.statics.releases import name_in
from tutor.statics.structure import Structure

MOST_RELEASED = 24  # members; in a larger truss, releases that the writer does not name are not guessed


class Systems:
    """A system's tag is its number. One that comes of releasing another force has that force's name and `:` first."""

    def __init__(self, structure: Structure, steps: Collection[Step], releases: Collection[str]) -> None:
        self.real = structure
        self.structures: dict[int, Structure] = {
            step.facts["index"]: part.picture.structure
            for step in steps
            for part in step.parts
            if isinstance(part.picture, Loading)
        }
        self.count = max(self.structures, default=0)
        self.prefixes = [""]
        self._origins = {self.key(name, i): (name, i) for name, i in product(structure.unknowns, self.structures)}
        primary = self.structures.get(0)
        kept = {self.real_name(key) for key in primary.unknowns} if primary else structure.unknowns
        self.released = [name for name in releases or structure.unknowns if name not in kept]

    def key(self, name: str, index: int, prefix: str = "") -> str:
        return prefix + name_in(name, index, name in self.real.member_named)

    def real_name(self, key: str) -> str:
        return self._origins.get(key.rpartition(":")[2], (key,))[0]

    def tag(self, key: str) -> str:
        return str(self._origins[key][1]) if key in self._origins else ""

    def structure_of(self, keys: Collection[str]) -> Structure:
        return next((self.structures[self._origins[key][1]] for key in keys if key in self._origins), self.real)

    def loaded(self, body: FreeBody, keys: Collection[str]) -> FreeBody:
        """The same free body, under the loading that these forces belong to."""
        structure = self.structure_of(keys)
        return body if structure is body.structure else FreeBody(structure, body.inside)

    def other_releases(self, values: Mapping[str, float]) -> Iterator[tuple[str, float]]:
        """With one redundant, any force that it changes could have been released, and would give other systems."""
        if len(self.released) != 1 or len(self.real.members) > MOST_RELEASED:
            return
        for released in self.real.unknowns:
            own = [values[self.key(released, index)] for index in range(self.count + 1)]
            if own[1] and released not in self.released:
                self.prefixes.append(prefix := f"{released}:")
                for name, index in product(self.real.unknowns, range(self.count + 1)):
                    spare = values[self.key(name, 1)] / own[1]
                    value = spare if index == 1 else values[self.key(name, index)] - own[index] * spare
                    yield self.key(name, index, prefix), round(value, 11)
