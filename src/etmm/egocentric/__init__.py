"""Egocentric signatures: counting them, and testing them against nulls.

Why it is fast:

- Snapshots are stored by ego, so a shuffle moves no data, and only stars are visited. Long silences
  are not stored.
- Only signatures seen `gamma` times matter in the nulls, and a window's degrees reject most others
  unread.
- Bit masks give most windows an exact one-word key to a memo.
- Swapped timelines are counted by multiplying a prime for each neighbour, which needs no sorting.
- The kernels are compiled for the order at hand, so loops over a window unroll. That costs a few
  seconds, once for each order.
"""
