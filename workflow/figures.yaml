# The figures of the reproduction. Those of each suite are in src/etmm/report/figures.yaml, which also
# explains an entry. src/etmm/paper/figures/drawing.py says which function draws these.

# The paper's figures that show a suite: the suite's own figure, or some panels of it.
of_suites:
  4: {figure: proximity/figures/temporal_gallery}
  5: {figure: proximity/figures/gallery}
  6: {figure: proximity/figures/discriminative}
  7:
    figure: proximity/figures/distances
    panels: [netsimile, netsimile_temporal, laplacian, tmm, etm, etm_top3]
  8: {figure: proximity/figures/sensitivity}
  9:
    figure: communication/figures/distances
    panels: [netsimile, netsimile_temporal, laplacian, tmm, etm]
  10:
    figure: synthetic/figures/distances
    panels: [netsimile, netsimile_temporal, laplacian, tmm, etm]

others:
  encoding:
    file: paper/figure_01
    number: 1
    title: From a neighbourhood to its signature
    caption: >-
      Each neighbour of the ego (green) gets one bit per snapshot. Sorting the encodings removes the
      neighbours' names, and joining them gives the signature.

  snapshots:
    file: paper/figure_02
    number: 2
    title: From a temporal graph to a neighbourhood
    caption: >-
      A temporal graph is cut into snapshots. The ego's neighbourhood keeps only its own contacts:
      edges between neighbours, and nodes that it never meets, drop out.

  isomorphism:
    file: paper/figure_03
    number: 3
    title: Isomorphic neighbourhoods share a signature
    caption: >-
      Four neighbourhoods. The first and the last have one shape under different names, and only they
      have equal signatures.

  agreement:
    file: paper/checks/agreement
    tables: [reproduction.tsv]
    title: Published against reproduced
    caption: >-
      One point for each pair of datasets. On the dashed line the two values are equal. A cross marks
      a published value that no cosine distance can have, given the others.

  seeds:
    file: paper/checks/seeds
    tables: [paper/checks/seeds.tsv]
    title: The spread over seeds
    caption: Each face-to-face ETM distance under every seed, with the paper's number of nulls.

  draws:
    file: paper/checks/draws
    tables: [synthetic/draws.tsv, reproduction.tsv]
    title: The spread over draws
    caption: Each ETM distance between the synthetic graphs, in every draw of them.
