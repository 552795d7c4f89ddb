"""Each kind of figure's title and caption."""

from typing import NamedTuple

MOTIFS_IN_A_ROW = 5
MOTIFS_ON_A_PAGE = 15
MOTIFS_TIMED = 3
MOTIFS_IN_A_PROFILE = 6


class Kind(NamedTuple):
    title: str
    caption: str


KINDS = {
    "encoding": Kind(
        "From a neighbourhood to its signature",
        "Each neighbour of the ego (green) gets one bit per snapshot. Sorting the encodings "
        "removes the neighbours' names, and joining them gives the signature.",
    ),
    "snapshots": Kind(
        "From a temporal graph to a neighbourhood",
        "A temporal graph is cut into snapshots. The ego's neighbourhood keeps only its own "
        "contacts: edges between neighbours, and nodes that it never meets, drop out.",
    ),
    "isomorphism": Kind(
        "Isomorphic neighbourhoods share a signature",
        "Four neighbourhoods. The first and the last have one shape under different names, and "
        "only they have equal signatures.",
    ),
    "temporal_gallery": Kind(
        "Most frequent temporal motifs",
        "The five most frequent three-node temporal motifs of each dataset, with their counts. "
        "Arrows are numbered in time order. In face-to-face data their direction only reflects the "
        "order of the file's columns.",
    ),
    "gallery": Kind(
        "Most frequent egocentric motifs",
        "The five most frequent egocentric motifs of each dataset, with their counts. Time runs "
        "left to right; the ego is green, and each red row is one neighbour.",
    ),
    "discriminative": Kind(
        "Most discriminative motifs",
        "The three motifs whose share of a dataset's motif counts varies most between datasets. "
        "A signature that fails the motif test in a dataset counts as zero there.",
    ),
    "distances": Kind(
        "Distances between networks",
        "One panel for each method, coloured from its own nearest pair (light green) to its "
        "farthest (dark red). Values of different methods are not on a common scale.",
    ),
    "sensitivity": Kind(
        "Sensitivity of the ETM distance",
        "The ETM distance for each gap and order of the grid, on one colour scale.",
    ),
    "blocks": Kind(
        "Motifs under block nulls",
        "Snapshots are shuffled only within blocks, so rhythms slower than a block stay in the "
        "null model. A motif that survives a short block is more than the daily rhythm.",
    ),
    "labelled_gallery": Kind(
        "Most frequent labelled motifs",
        "The five most frequent motifs when the ego and each neighbour carry their label.",
    ),
    "roles": Kind(
        "Motif profiles by role",
        "The counts of each motif, summed over the egos of a role, and the distances between "
        "these profiles. Each p-value is from dealing the two roles' egos out again at random, "
        "and is not corrected for the number of pairs.",
    ),
    "agreement": Kind(
        "Published against reproduced",
        "One point for each pair of datasets. On the dashed line the two values are equal. "
        "A cross marks a published value that no cosine distance can have, given the others.",
    ),
    "motifs": Kind(
        "Most frequent motifs",
        "Time runs left to right. The ego is green, and each red row is one neighbour, present "
        "where its encoding has a 1.",
    ),
    "timing": Kind(
        "When the motifs occur",
        "The three most frequent motifs: when their windows open, beside all events, and the egos "
        "that have each most often.",
    ),
    "scan": Kind(
        "What each gap gives",
        "Where persistence and motifs fade, snapshots are too short to hold a contact, or too long "
        "to show its course. The scan informs the choice of a gap, and does not make it.",
    ),
    "recognition": Kind(
        "Days recognised by kind",
        "A day is recognised if its nearest day in any other dataset is from the same kind of "
        "place. The dashed line is what picking at random would give.",
    ),
    "draws": Kind(
        "The spread over draws",
        "Each ETM distance between the synthetic graphs, in every draw of them.",
    ),
    "seeds": Kind(
        "The spread over seeds",
        "Each face-to-face ETM distance under every seed, with the paper's number of nulls.",
    ),
}
