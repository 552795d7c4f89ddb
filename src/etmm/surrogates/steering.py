"""The recipe: draw each snapshot by weights, and steer these towards what the real one shows."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from etmm.core.graph import Array
from etmm.surrogates import cell_kernels
from etmm.surrogates.logs import Contacts, Log, People, by_snapshot, snapshot_of_each

PASSES = 6
GAIN = 10
PRIOR = 20
# The bound on a factor's logarithm. A product of twelve then stays within the range of floats.
_MOST_LOG_FACTOR = 45


class Plan(NamedTuple):
    """The size of a surrogate, in nodes and snapshots."""

    n_nodes: int
    length: int
    real_length: int
    period: int  # by which it grows, once it has the real length

    @property
    def shifts(self) -> range:
        """How far each further period lies after the real log's last."""
        if self.length <= self.real_length:
            return range(0)
        return range(self.period, self.length - self.real_length + self.period, self.period)


class RealPeople(NamedTuple):
    labels: Array  # by node, as numbers
    may_meet: Array  # by two labels


class Maker:
    def __init__(
        self, real: Contacts, people: RealPeople, plan: Plan, random: np.random.Generator
    ) -> None:
        self._real, self._plan, self._random = real, plan, random
        n_real, n_labels = len(people.labels), len(people.may_meet)
        # Each new node has a real one as its model, as evenly as can be. Their order is random.
        models = np.resize(self._random.permutation(n_real), plan.n_nodes)
        self.models = self._random.permutation(models)
        cell_of_labels = cell_kernels.label_cells(plan.n_nodes, n_labels)
        self._real_people = People(people.labels, cell_of_labels)
        self._people = People(people.labels[self.models], cell_of_labels)
        self._n_cells = cell_kernels.number_of_cells(plan.n_nodes, n_labels)
        # The factors of labels that may not meet stay at 0, for later contacts and for firsts.
        self._is_allowed = np.ones(self._n_cells, bool)
        forbidden = cell_of_labels[~people.may_meet]
        self._is_allowed[forbidden] = self._is_allowed[forbidden + 1] = False
        self.made: Contacts = {}

    def steps(self) -> Iterator[None]:
        """Fill `made`. It yields after each snapshot that it draws, for a progress bar."""
        log_factors = np.zeros(self._n_cells)
        for _ in range(PASSES):
            self.made = {}
            yield from self._pass(log_factors, shift=0, first_snapshot=0)
        last_period = self._plan.real_length - self._plan.period
        for shift in self._plan.shifts:
            yield from self._pass(log_factors.copy(), shift, last_period)
        self.made = {at: rows for at, rows in self.made.items() if at < self._plan.length}

    def _pass(self, log_factors: Array, shift: int, first_snapshot: int) -> Iterator[None]:
        """Draw the real log's snapshots from the first on, and add them `shift` snapshots later."""
        snapshots, targets = self._targets()
        rates = GAIN / (self._uses(targets) + PRIOR)
        log = Log(self._people, self._random)
        for snapshot, contacts in self.made.items():
            if snapshot >= shift:
                log.add(snapshot - shift, contacts)
        for snapshot, wanted in by_snapshot(snapshots, targets).items():
            if snapshot < first_snapshot:
                continue
            factors = np.where(self._is_allowed, np.exp(log_factors), 0)
            contacts = log.draw(snapshot, len(wanted), factors)
            cells = log.add(snapshot, contacts)
            log_factors += rates * (self._uses(wanted) - self._uses(cells))
            log_factors.clip(-_MOST_LOG_FACTOR, _MOST_LOG_FACTOR, out=log_factors)
            self.made[snapshot + shift] = contacts
            yield

    def _uses(self, cells: Array) -> Array:
        return np.bincount(cells.ravel(), minlength=self._n_cells)

    def _targets(self) -> tuple[Array, Array]:
        """The snapshot and the cells of each contact to aim at. Nobody keeps their timetable."""
        log = Log(self._real_people, self._random)
        real = np.concatenate([log.add(*snapshot) for snapshot in self._real.items()])
        n_real, n_nodes = len(self._real_people.labels), self._plan.n_nodes
        chosen = np.arange(round(len(real) * n_nodes / n_real)) * n_real // n_nodes
        targets = real[chosen]

        real_ends, is_real_first = cell_kernels.persons_in(real[:, cell_kernels.PERSON_COLUMNS])
        ends = targets[:, cell_kernels.PERSON_COLUMNS]
        for is_first in (True, False):
            uses = np.bincount(real_ends[is_real_first == is_first], minlength=n_real)
            deck = self._random.permutation(np.repeat(np.arange(n_nodes), uses[self.models]))
            is_alike = is_real_first[chosen] == is_first
            dealt = np.resize(deck, np.count_nonzero(is_alike))
            ends[is_alike] = cell_kernels.person_cells(dealt, is_first)
        return snapshot_of_each(self._real)[chosen], targets
