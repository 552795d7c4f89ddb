"""Stamps, and removing the results that a run's settings no longer give.

A stamp is named by a digest, and lists the results that go with it. Only files that a stamp or the
ledger lists are ever removed: whatever else is in the folder stays.
"""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path, PurePosixPath

from etmm.experiment.config import STATE
from etmm.support.files import read_json, write_json

_FORMAT = 1
_OF_THE_FIRST_RELEASE = (f"{STATE}/manifest.json", f"{STATE}/plan.json", f"{STATE}/trigger")


def write_stamp(stamp: Path, results: list[str]) -> None:
    for earlier in stamp.parent.glob("*.stamp"):
        earlier.replace(earlier.with_suffix(".replaced"))
    write_json(stamp, results)


def _recorded(results: Path) -> dict[str, str]:
    ledger = results / STATE / "ledger.json"
    return dict(read_json(ledger)["recipes"]) if ledger.exists() else {}


def sweep(results: Path, stamps: Sequence[Path], suites: Iterable[str]) -> None:
    """Keep what the stamps list, but for placeholders. Other suites' folders are left alone."""
    folders = {*suites, "paper", STATE}
    replaced = [path for stamp in stamps for path in stamp.parent.glob("*.replaced")]
    earlier = _recorded(results) | {path: "" for stamp in replaced for path in read_json(stamp)}
    kept = {p: v for p, v in earlier.items() if "/" in p and p.partition("/")[0] not in folders}
    for stamp in stamps:
        kept |= {path: stamp.stem for path in read_json(stamp) if (results / path).stat().st_size}
        earlier |= dict.fromkeys(read_json(stamp), "")
    for path in map(PurePosixPath, {*earlier, *_OF_THE_FIRST_RELEASE} - kept.keys()):
        if not path.is_absolute() and ".." not in path.parts and not (results / path).is_dir():
            (results / path).unlink(missing_ok=True)
            for folder in path.parents[:-1]:
                with suppress(OSError):
                    (results / folder).rmdir()
    write_json(results / STATE / "ledger.json", {"format": _FORMAT, "recipes": kept})
    for stamp in replaced:
        stamp.unlink()


def outdated(results: Path, suites: Iterable[str]) -> list[str]:
    """Results from before the latest change of their settings or data, which no run has swept."""
    stamps, recorded = results / STATE / "stamps", _recorded(results)
    changed = {}  # when, by the folder that it concerns
    for stamp in (stamp for name in suites for stamp in (stamps / "suites" / name).glob("*.stamp")):
        if stamp.stem not in recorded.values() or any(stamp.parent.glob("*.replaced")):
            changed[stamp.parent.name] = stamp.stat().st_mtime
    listed = {*recorded, *(path for old in stamps.rglob("*.replaced") for path in read_json(old))}

    def is_outdated(path: str) -> bool:
        folder, file = path.partition("/")[0], results / path
        since = max(changed.values(), default=0) if folder in (path, "paper") else 0
        return file.is_file() and file.stat().st_mtime < changed.get(folder, since)

    return sorted(filter(is_outdated, listed))
