"""The clock: a zero, a zone and a format for the times, and conditions on them."""

import random
from datetime import UTC, datetime, timedelta
from fractions import Fraction
from zoneinfo import ZoneInfo

import pandas as pd
import pytest

import etmm
from etmm.core.timing import as_time
from tests.support import real_file

# Each has a day of 23 or 25 hours, or nearly. São Paulo's clocks changed at midnight.
CHANGES = [
    ("Europe/Rome", "2021-03-28"),
    ("Europe/Rome", "2021-10-31"),
    ("America/New_York", "2019-03-10"),
    ("America/New_York", "2019-11-03"),
    ("America/Sao_Paulo", "2017-10-15"),
    ("America/Sao_Paulo", "2018-02-17"),
    ("Australia/Lord_Howe", "2020-04-05"),
    ("Asia/Kathmandu", "2020-04-05"),
]


def log_of(folder, times, header="time"):
    """The target of each row is its number, so that rows can be told apart."""
    rows = [f'"{time}",ego,n{row}' for row, time in enumerate(times)]
    (folder / "log.csv").write_text("\n".join([f"{header},source,target", *rows]))
    return folder / "log.csv"


def rows_of(graph):
    return sorted(int(target[1:]) for target in graph.to_frame().target)


def dates_of(graph):
    return [
        as_time(graph, Fraction(tick, 10**graph.clock.decimals)) for tick in graph.ticks.tolist()
    ]


def around(day, seed):
    """Unix times some minutes apart, from two days before a day to three after."""
    draw, start = random.Random(seed), datetime.fromisoformat(day).replace(tzinfo=UTC)
    times = [int(start.timestamp()) - 2 * 86400]
    while times[-1] < start.timestamp() + 3 * 86400:
        times.append(times[-1] + draw.randrange(60, 900))
    return times


@pytest.mark.parametrize("spelling", ["unix", "zero", "local", "offset"])
@pytest.mark.parametrize(("zone", "day"), CHANGES)
def test_days_of_23_and_25_hours(tmp_path, zone, day, spelling):
    times = around(day, seed=zone + day + spelling)
    local = [datetime.fromtimestamp(time, ZoneInfo(zone)) for time in times]
    options = {"time_zone": zone}
    if spelling == "zero":
        options["time_zero"] = f"{local[0]:%Y-%m-%d %H:%M:%S}"
    spelt = {
        "unix": times,
        "zero": [time - times[0] for time in times],
        "local": [f"{moment:%Y-%m-%d %H:%M:%S}" for moment in local],
        "offset": [moment.isoformat() for moment in local],
    }
    file = log_of(tmp_path, spelt[spelling])
    assert list(map(str, dates_of(etmm.read_events(file, **options)))) == list(map(str, local))

    conditions = {
        "hour = 2": lambda moment: moment.hour == 2,
        "hour in 0,1,23": lambda moment: moment.hour in (0, 1, 23),
        "clock >= 1:45": lambda moment: (moment.hour, moment.minute) >= (1, 45),
        "weekday in sat,mon": lambda moment: moment.weekday() in (5, 0),
        "day >= 4": lambda moment: (moment.date() - local[0].date()).days >= 3,
        f"day = {day}": lambda moment: str(moment.date()) == day,
        f"time < {day} 12:00": lambda moment: f"{moment:%Y-%m-%d %H}" < f"{day} 12",
    }
    for condition, holds in conditions.items():
        kept = rows_of(etmm.read_events(file, where=condition, **options))
        assert kept == [row for row, moment in enumerate(local) if holds(moment)], condition


@pytest.mark.parametrize(
    ("times", "options", "said"),
    [
        (["2021-10-31 02:30"], {"time_zone": "Europe/Rome"}, "twice"),
        (["2021-03-28 02:30"], {"time_zone": "Europe/Rome"}, "skip"),
        ([1, 2], {"time_zone": "Europe/Rom"}, "Europe/Rom"),
        ([1, 2], {"time_zero": "yesterday"}, "time.zero"),
        (["2021-01-01"], {"time_zero": "2020-01-01"}, "dates"),
        (["1 May"], {"time_format": "%d %Q"}, "%Q|'Q'"),
        (["01/05/21 10.30", "no"], {"time_format": "%d/%m/%y %H.%M"}, "line 3"),
        ([1, 2], {"where": "weekday = sat"}, "--time-zero"),
        (["2021-01-01 10:00"], {"where": "weekday = 5"}, "mon to sun"),
        (["2021-01-01 10:00"], {"where": "hour < 10:30"}, "clock < 9:30"),
        (["2021-01-01 10:00"], {"where": "time > 2021-01-01T09:00+01:00"}, "has a zone"),
        (["2021-01-01 10:00"], {"where": "time > 2021-01-01T09:00Z"}, "has a zone"),
    ],
)
def test_what_is_refused(tmp_path, times, options, said):
    with pytest.raises(etmm.InputError, match=said):
        etmm.read_events(log_of(tmp_path, times), **options)


@pytest.mark.parametrize(
    ("spelt", "options", "shown"),
    [
        (90, {"time_zero": "2010-12-06 13:00"}, "2010-12-06 13:01:30"),
        (1.5, {"time_zero": "2010-12-06", "time_unit": "h"}, "2010-12-06 01:30:00"),
        (-60, {"time_zero": "2010-12-06T13:00+01:00"}, "2010-12-06 11:59:00+00:00"),
        (
            1600000000000,
            {"time_zone": "Asia/Tokyo", "time_unit": "ms"},
            "2020-09-13 21:26:40+09:00",
        ),
        ("06/12/10 13.05", {"time_format": "%d/%m/%y %H.%M"}, "2010-12-06 13:05:00"),
        ("20101206-0105PM", {"time_format": "%Y%m%d-%I%M%p"}, "2010-12-06 13:05:00"),
        ("2010 340 1.25", {"time_format": "%Y %j %S.%f"}, "2010-12-06 00:00:01.250000"),
        ("6 Dec 2010 13h +0100", {"time_format": "%d %b %Y %Hh %z"}, "2010-12-06 13:00:00+01:00"),
        ("Mon, 6 Dec 2010 13:05:00 -0800 (PST)", {}, "2010-12-06 13:05:00-08:00"),
        ("6 Dec 2010 13:05:00 GMT", {}, "2010-12-06 13:05:00+00:00"),
    ],
)
def test_a_time_as_a_date(tmp_path, spelt, options, shown):
    from_file = etmm.read_events(log_of(tmp_path, [spelt]), **options)
    frame = pd.DataFrame({"time": [spelt], "source": "a", "target": "b"})
    for graph in (from_file, etmm.TemporalGraph.from_frame(frame, **options)):
        assert str(dates_of(graph)[0]) == shown


@pytest.mark.parametrize(
    ("condition", "rows", "note"),
    [
        ("time <= 2024-03-05", [0, 1], "'day <= 2024-03-05'"),
        ("time = 2024-03-05", [1], "'day = 2024-03-05'"),
        ("time > 2024-03-05", [2, 3], "'day > 2024-03-05'"),
        ("day <= 2024-03-05", [0, 1, 2], "dropped 1 row"),
        ("day != 2", [0, 3], "seams"),
        ("target in n0,Gus", [0], "'Gus' matches no row"),
    ],
)
def test_a_condition_that_may_mislead_gets_a_note(tmp_path, caplog, condition, rows, note):
    start = datetime(2024, 3, 4, 12)
    file = log_of(tmp_path, [start + timedelta(hours=12 * row) for row in range(4)])
    assert rows_of(etmm.read_events(file, where=condition)) == rows and note in caplog.text
    assert ("seams" in caplog.text) == (note == "seams")


def test_a_header_comes_before_the_clock(tmp_path):
    (tmp_path / "f.csv").write_text(
        "time,source,target,weekday\n2024-03-04 10:00,a,n0,x\n2024-03-04 11:00,a,n1,y"
    )
    assert rows_of(etmm.read_events(tmp_path / "f.csv", where="weekday = y")) == [1]


def test_the_hospitals_night_is_at_night():
    file = real_file("hospital_lyon_contacts.dat.gz")
    hours = pd.Series(dates_of(etmm.read_events(file, time_zero="2010-12-06 13:00"))).dt.hour
    assert hours.between(0, 4).mean() < 0.01 and hours.between(9, 13).mean() > 0.4
    morning = etmm.read_events(file, time_zero="2010-12-06 13:00", where="clock < 12:00")
    assert len(morning.to_frame()) == (hours < 12).sum()


@pytest.mark.parametrize("slicing", ["events", "grid"])
@pytest.mark.parametrize(("zone", "day"), CHANGES)
def test_a_gap_of_a_day_follows_the_calendar(tmp_path, zone, day, slicing):
    days = [datetime.fromisoformat(day) + timedelta(days) for days in range(-3, 4)]
    graph = etmm.read_events(log_of(tmp_path, [each.date() for each in days]), time_zone=zone)
    assert [len(each.edges) for each in graph.to_snapshots("1d", slicing=slicing)] == [1] * 7
    found = etmm.occurrences(graph, "01-10", gap="1d", slicing=slicing)
    assert [start.date() for start in found.start] == [each.date() for each in days[:-1]]
    assert list(found.end[:-2]) == list(found.start[2:]) and found.end.dt.hour.max() <= 1
    course = etmm.course(graph, gap="1d", order=1, every="1d", slicing=slicing)
    assert list(course.neighbourhoods) == [2] * 6


def test_a_grid_of_days_opens_at_its_origins_hour_all_year(tmp_path):
    times = ["2021-03-27 05:30", "2021-03-27 06:30", "2021-03-29 05:30", "2021-03-29 06:30"]
    graph = etmm.read_events(log_of(tmp_path, times), time_zone="Europe/Rome")
    for origin in ("06:00", "2021-07-01 06:00"):
        snapshots = graph.to_snapshots("1d", slicing="grid", origin=origin)
        assert [list(each["ego"]) for each in snapshots] == [["n0"], ["n1"], ["n2"], ["n3"]]


@pytest.mark.parametrize(
    ("clocks", "minutes"),
    [
        (["01:50:00", "02:40:00", "02:10:00", "03:05:00"], [0, 50, 80, 135]),
        (["03:05:00", "02:10:00", "02:40:00", "01:50:00"], [0, 50, 80, 135]),
        (["01:50:00", "02:40:00", "02:20:00", "03:05:00"], [0, 50, 90, 135]),
        (["01:50:00", "02:10:01", "02:10:00", "02:20:00", "03:05:00"], None),
        (["02:50:00", "02:10:00"], None),
        (["02:50:00", "02:10:00", "01:55:00"], None),
    ],
)
def test_the_autumn_hour_needs_a_fall_that_the_change_explains(tmp_path, clocks, minutes):
    file = log_of(tmp_path, [f"2021-10-31 {clock}" for clock in clocks])
    if minutes is None:
        with pytest.raises(etmm.InputError, match="comes twice"):
            etmm.read_events(file, time_zone="Europe/Rome")
    else:
        times = etmm.read_events(file, time_zone="Europe/Rome").to_frame().time
        assert list((times - times[0]) // 60) == minutes


@pytest.mark.parametrize("command", ["count", "course"])
def test_stretches_of_dates_in_utc_say_where_they_begin(cli, caplog, tmp_path, command):
    file = log_of(tmp_path, [f"2021-06-01T1{hour}:00Z" for hour in range(5)])
    arguments = (command, file, "--gap=1h", "--order=1", "--every=1d")
    assert cli(*arguments, "--time-zone=Asia/Tokyo")[0] == 0 and "UTC" not in caplog.text
    assert cli(*arguments)[0] == 0 and "from midnight in UTC" in caplog.text


def test_a_compact_date_in_a_condition_is_a_date(tmp_path):
    file = log_of(tmp_path, [f"2021-06-0{day} 10:00" for day in range(4, 9)])
    assert etmm.read_events(file, where="time >= 20210606").n_events == 3
    assert etmm.read_events(file, where="time >= 1623024000").n_events == 2
    for value in ("2021", "202106", "202106061030"):
        with pytest.raises(etmm.InputError, match="write the date as"):
            etmm.read_events(file, where=f"time >= {value}")
    months = log_of(tmp_path, ["2021-01", "2021-02", "2021-03"])
    assert etmm.read_events(months, where="time >= 2021-02").n_events == 2


def test_an_absurd_offset_in_a_mail_date_is_refused(tmp_path):
    times = ["Tue, 1 Jun 2021 10:00:00 +0200", "Tue, 1 Jun 2021 11:00:00 +99999999999999999999"]
    with pytest.raises(etmm.InputError, match="line 3"):
        etmm.read_events(log_of(tmp_path, times))


def test_serial_days_are_forgiven_their_rounding(tmp_path):
    file = log_of(tmp_path, [f"{45364 + hour / 24:.10f}" for hour in range(1, 9)])
    clock = {"time_unit": "d", "time_zero": "1899-12-30"}
    graph = etmm.read_events(file, **clock)
    assert [str(date.time()) for date in dates_of(graph)] == [f"0{h}:00:00" for h in range(1, 9)]
    assert [start.hour for start in graph.split("1h")] == list(range(1, 9))
    assert etmm.read_events(file, where="time >= 2024-03-13 02:00", **clock).n_events == 7


def test_lengths_of_time_are_no_dates(tmp_path):
    frame = pd.DataFrame({"time": pd.to_timedelta([1, 400], "D"), "source": "a", "target": "b"})
    night = log_of(tmp_path, ["23:00", "23:30", "00:10", "00:40"])
    assert not etmm.TemporalGraph.from_frame(frame).clock.dates
    assert not etmm.read_events(night).clock.dates
