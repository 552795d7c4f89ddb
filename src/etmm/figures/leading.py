"""The first picture of a report: the commonest motifs, in words, and how far they beat chance."""

from itertools import zip_longest

from matplotlib.figure import Figure

from etmm.core.settings import MINING
from etmm.egocentric.plain_words import in_plain_words, times_chance
from etmm.figures.content import Content
from etmm.figures.lettering import height_of, shorten_apart, wrap
from etmm.figures.page import TEXT_WIDTH, Page, notice
from etmm.figures.tiles import Tile
from etmm.suites.sizes import LOGS_NAMED
from etmm.suites.suite import read_motifs

_SHOWN = 4
_LINE = 0.14


def leading_figure(content: Content) -> Figure:
    heading = content.heading(content.suite.settings, MINING)
    of_motifs = content.tables[: len(content.available)]  # the courses come after them
    table_of = {table.stem: table for table in of_motifs}
    by_log = {}
    for dataset in content.available[:LOGS_NAMED]:
        by_log[dataset] = {row["signature"]: row for row in read_motifs(table_of[dataset])}
    # Each log's commonest motif comes first, then each log's second, and so on.
    in_turn = [signature for same_rank in zip_longest(*by_log.values()) for signature in same_rank]
    signatures = list(dict.fromkeys(filter(None, in_turn)))[:_SHOWN]
    if not signatures:
        return notice(heading, "No pattern is clearly more frequent than by chance.")

    tiles = [Tile({"signature": each}, TEXT_WIDTH / _SHOWN) for each in signatures]
    step = max(tile.width for tile in tiles)
    titles = [wrap(in_plain_words(each), step - 0.15, 7.5, bold=True) for each in signatures]
    top = max(height_of(title, 7.5) for title in titles) + 0.03
    caption_top = top + max(tile.glyph_height for tile in tiles) + 0.02
    below = caption_top + max(tile.caption_height for tile in tiles) + 0.1
    page = Page(heading, step * len(tiles), below + _LINE * (len(by_log) - 1))
    names = [""]
    if len(by_log) > 1:
        names = [f"{name}: " for name in shorten_apart(list(by_log), step - 0.85, 7)]
    for column, (signature, tile, title) in enumerate(zip(signatures, tiles, titles, strict=True)):
        centre = step * (column + 0.5)
        page.text(centre, 0, title, size=7.5, weight="bold", ha="center", va="top")
        tile.paint(page, centre, top, caption_top)
        for line, motifs_of_log in enumerate(by_log.values()):
            motif = motifs_of_log.get(signature)
            text = times_chance(motif) if motif else "no motif"
            page.text(centre, below + _LINE * line, names[line] + text, size=7, ha="center")
    return page.figure
