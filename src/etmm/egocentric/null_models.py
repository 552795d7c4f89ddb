"""The null models, by the values of the setting `null_model`."""

from etmm.egocentric.label_shuffle import LabelShuffle
from etmm.egocentric.null_model import NullModel
from etmm.egocentric.snapshot_shuffle import SnapshotShuffle
from etmm.egocentric.timeline_shuffle import TimelineShuffle

NULL_MODELS: dict[str, type[NullModel]] = {
    "active": SnapshotShuffle,
    "snapshots": SnapshotShuffle,
    "timelines": TimelineShuffle,
    "labels": LabelShuffle,
}
