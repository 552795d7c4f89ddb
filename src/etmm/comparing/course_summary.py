"""What a course found, in a sentence."""

import numpy as np

from etmm.comparing.profiles import Profiles
from etmm.core.graph import Array
from etmm.core.time_words import FROM_THE_START

_NAMED = 3
_MEANING = (
    "A stretch is unusual if it is farther from the rest than those of two sorts of decoy: the "
    "same snapshots in a random order, and pairs that keep their bursts but know nothing of each "
    "other or of the clock"
)


def summary_of(starts: list[str], profiles: Profiles, unusual: list[int], states: Array) -> str:
    """`unusual` has their rows, the most unusual first. State 0 is for those not judged."""
    phrases = [_unusual_in_words(unusual, states, starts), *_marks(profiles, states)]
    return f"{'; '.join(phrases)}. {_MEANING}"


def _unusual_in_words(unusual: list[int], states: Array, starts: list[str]) -> str:
    n_judged = np.count_nonzero(states)
    judged = "1 judged stretch" if n_judged == 1 else f"{n_judged} judged stretches"
    words = f"{len(unusual) or 'none'} of {judged} {'are' if len(unusual) > 1 else 'is'} unusual"
    if not unusual:
        return words
    *others, last = (starts[row] for row in unusual[:_NAMED])
    leaders = " and at ".join([*(start.removesuffix(FROM_THE_START) for start in others), last])
    if len(unusual) > _NAMED:
        return f"{words}, most of all those that begin at {leaders}"
    return f"{words}, beginning at {leaders}"


def _marks(profiles: Profiles, states: Array) -> list[str]:
    """For each state, the signature whose share in it most exceeds that in the others."""
    if states.max() == 1:
        return ["there is one state"]
    phrases = []
    for state in range(1, states.max() + 1):
        own = (states == state).astype(float) @ profiles.counts
        others = (states > 0).astype(float) @ profiles.counts - own
        shares, other_shares = own / own.sum(), others / others.sum()
        mark = int(np.argmax(shares - other_shares))
        size, signature = np.count_nonzero(states == state), profiles.signatures[mark]
        phrases.append(
            f"state {state} ({size} of them) has more of the signature {signature} "
            f"({shares[mark]:.1%} against {other_shares[mark]:.1%})"
        )
    return phrases
