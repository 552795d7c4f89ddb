"""The function that draws each figure of workflow/figures.yaml."""

from collections.abc import Callable

from matplotlib.figure import Figure

from etmm.figures import (
    agreement,
    blocks,
    contrast,
    course,
    discriminative,
    explainers,
    galleries,
    matrices,
    null_models,
    recognition,
    roles,
    scan,
    spreads,
    sweep,
    timing,
)
from etmm.figures.content import Content
from etmm.figures.page import Heading, notice

DRAWERS: dict[str, Callable[[Content], Figure]] = {
    "encoding": explainers.encoding_figure,
    "snapshots": explainers.snapshots_figure,
    "isomorphism": explainers.isomorphism_figure,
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
    "motifs": galleries.motifs_figure,
    "timing": timing.timing_figure,
    "course": course.course_figure,
    "scan": scan.scan_figure,
    "agreement": agreement.agreement_figure,
    "seeds": spreads.seeds_figure,
    "draws": spreads.draws_figure,
}


def draw(drawer: str, content: Content) -> Figure:
    if content.datasets and not content.available:
        advice = [f"{dataset}: {how}" for dataset, how in content.advice.items()]
        heading = Heading(content.title)
        return notice(heading, "None of this figure's datasets is available.", *advice)
    return DRAWERS[drawer](content)
