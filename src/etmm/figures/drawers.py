"""The function that draws each figure of report/figures.yaml."""

from collections.abc import Callable

from matplotlib.figure import Figure

from etmm.figures import (
    blocks,
    contrast,
    course,
    discriminative,
    galleries,
    leading,
    matrices,
    null_models,
    recognition,
    roles,
    scan,
    sweep,
    timing,
)
from etmm.figures.content import Content

DRAWERS: dict[str, Callable[[Content], Figure]] = {
    "temporal_gallery": galleries.temporal_gallery_figure,
    "gallery": galleries.gallery_figure,
    "discriminative": discriminative.discriminative_figure,
    "distances": matrices.distances_figure,
    "sensitivity": matrices.sensitivity_figure,
    "sweep": sweep.sweep_figure,
    "blocks": blocks.blocks_figure,
    "null_models": null_models.null_models_figure,
    "contrast": contrast.contrast_figure,
    "role_contrast": contrast.contrast_figure,
    "recognition": recognition.recognition_figure,
    "labelled_gallery": galleries.labelled_gallery_figure,
    "roles": roles.roles_figure,
    "leading": leading.leading_figure,
    "motifs": galleries.motifs_figure,
    "timing": timing.timing_figure,
    "course": course.course_figure,
    "scan": scan.scan_figure,
}
