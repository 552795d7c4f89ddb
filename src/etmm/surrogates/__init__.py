"""Made-up contact logs that behave like a real one.

Each new snapshot gets as many contacts as the real one, drawn one at a time. A pair's chance is in
proportion to a product of twelve factors, which nine small tables give. They go by when and how
often the pair met; by its common neighbours now, lately and ever; by its labels; and for each node,
by who it is, its present and recent degrees, and how long it has been idle.

The real contacts are described by the same tables, and the persons in these descriptions are
shuffled, so that nobody keeps their timetable. After each snapshot, a factor rises for each real
contact that used it, and falls for each drawn one. Its step is exp(10 / (its uses in the real log +
20)). The recipe goes through the log six times, keeping only the factors, and the sixth pass is the
surrogate.

For more nodes, each new node takes a real one as its model, and the contacts grow in proportion.
For more days, the last period of the real log is drawn again and again, each time remembering the
surrogate so far. That period is a week if the log is longer than a week, and otherwise half of its
whole days, but at least one.
"""
