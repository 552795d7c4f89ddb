"""`--time-format`: dates are read back exactly or refused, and never misread."""

import random
from datetime import UTC, datetime, timedelta, timezone

import pyarrow as pa
import pytest

import etmm
from etmm.reading.values.date_formats import DateFormat
from tests.reading.test_clock import dates_of, log_of

DAYS = ["%d %m %Y", "%m %d %y", "%Y %m %d", "%d %b %Y", "%a %B %d %Y", "%Y %j", "%G %V %u"]
DAYS += ["%Y %W %a", "%Y %W", "%Y %a", "%Y %M %d", "%F", "%e %m %Y"]
CLOCKS = ["%H %M %S", "%I %M %S %p", "%H %M %S.%f", "%T%z", "%T.%f %z", "%I %M %S", "%I %S %p"]


def random_format(rng):
    day, clock = (
        rng.choice(forms).replace(" ", rng.choice(["", *"-/. "])) for forms in (DAYS, CLOCKS)
    )
    return rng.choice([f"{day} {clock}", f"{day}T{clock}", f"{clock} on {day}"])


def random_dates(rng, form):
    zone = timezone(timedelta(minutes=rng.choice([0, 330, -480]))) if "%z" in form else None
    first = datetime(2019, 12, 20, tzinfo=zone)
    steps = [
        rng.randrange(10**7) + (rng.randrange(8) / 8 if "%f" in form else 0) for _ in range(12)
    ]
    return [first + timedelta(seconds=step) for step in sorted(steps)]


def written(rng, form, dates):
    """As some programs write: without the zeros of numbers that stand apart, or in capitals."""
    if rng.random() < 0.4:
        for code in "dmHI":
            for after in "-/. ":
                form = form.replace(f" %{code}{after}", f" %-{code}{after}")
    return [rng.choice([str, str.upper])(date.strftime(form)) for date in dates]


@pytest.mark.parametrize("seed", range(4))
def test_any_format_is_read_exactly_or_refused(tmp_path, seed):
    rng, n_read = random.Random(seed), 0
    for _ in range(40):
        form = random_format(rng)
        dates = random_dates(rng, form)
        given = form.replace("%I", "%H") if rng.random() < 0.1 and "%p" in form else form
        try:
            graph = etmm.read_events(log_of(tmp_path, written(rng, form, dates)), time_format=given)
        except etmm.InputError:
            continue
        n_read += 1
        assert dates_of(graph) == [date.astimezone(UTC) if date.tzinfo else date for date in dates]
    assert 12 <= n_read < 40


@pytest.mark.parametrize("seed", range(4))
def test_what_arrow_reads_python_reads_alike(seed):
    rng, n_quick = random.Random(seed), 0
    for _ in range(150):
        text = random_format(rng)
        form, cells = DateFormat(text), written(rng, text, random_dates(rng, text))
        for cell in cells[:]:
            at = rng.randrange(len(cell))
            cells.append(cell[:at] + rng.choice(["", *"01369"]) + cell[at + 1 :])
        try:
            form.check("")
        except etmm.InputError:
            continue
        quickly = form.in_iso_quickly(pa.chunked_array([cells])).to_pylist()
        for cell, in_iso in zip(cells, quickly, strict=True):
            if in_iso is not None:
                n_quick += 1
                assert datetime.fromisoformat(in_iso) == datetime.fromisoformat(form.in_iso(cell))
    assert n_quick > 100


@pytest.mark.parametrize(
    ("cell", "form", "said"),
    [
        ("2021-06-01", "%Y-%M-%d", "no hour"),
        ("2021 01 10:00", "%Y %d %H:%M", "no month"),
        ("01/06/2021 10:30", "%d/%m/%Y %H:%m", "twice"),
        ("1622505600", "%s", "%s counts seconds"),
        ("31/04/2021", "%d/%m/%Y", "31/04/2021"),
        ("29/02/2021", "%d/%m/%Y", "29/02/2021"),
        ("Mon 01/06/2021", "%a %d/%m/%Y", "read as 'Tue 01/06/2021'"),
    ],
)
def test_a_mistake_is_named(tmp_path, cell, form, said):
    with pytest.raises(etmm.InputError, match=said):
        etmm.read_events(log_of(tmp_path, [cell, cell]), time_format=form)


@pytest.mark.parametrize(
    ("cells", "form", "first"),
    [
        (["28 Feb 10:00", "29 Feb 10:00", "01 Mar 10:00"], "%d %b %H:%M", "1904-02-28 10:00:00"),
        (["Sat 28 Feb", "Sun 1 Mar"], "%a %e %b", "1903-02-28 00:00:00"),
        (["2021-06-01 at 10:00:05"], "%F at %T", "2021-06-01 10:00:05"),
    ],
)
def test_days_without_a_year_and_shorthands(tmp_path, cells, form, first):
    assert str(dates_of(etmm.read_events(log_of(tmp_path, cells), time_format=form))[0]) == first
