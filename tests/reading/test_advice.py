"""What the cases' refusals advise is done, and the file is then read."""

import re
import shlex
import shutil

import pandas as pd
import pytest

from tests.reading.test_cases import CASES

AN_OFFER = r"--(?:columns|where|drop-incomplete|time-zone|label-column)\b(?: (?!or |drops )[^ ;]+)*"


def count(cli, file, *options, gap=1):
    return cli("count", file, "--gap", gap, "--order=1", *options)


@pytest.fixture
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(CASES, tmp_path / "cases"))


def rewrite(file, change):
    change(pd.read_csv(file, dtype=str, keep_default_na=False)).to_csv(file, index=False)


@pytest.mark.parametrize(
    "refused",
    [
        "missing_end.csv",
        "start_end_no_header.dat",
        "households.csv",
        "blank_targets.tsv",
        "r_na_partner.csv",
        "empty_scans.csv",
        "spreadsheet_errors.csv",
        "autumn_hour.csv",
        "na_infector.csv",
        "line_list.csv",
        "increments.csv",
        "sessions.csv",
        "zero_weights.csv",
        "dash_for_nobody.csv",
        "null_for_nobody.csv",
        "flocks.csv",
        "attendance.csv",
        "hourly_s.csv --labels states_wide.csv",
    ],
)
def test_each_option_that_is_offered_works(cli, here, refused):
    status, _, said = count(cli, *refused.split())
    offers = re.findall(AN_OFFER, said.strip())
    assert status == 2 and offers
    for offer in offers:
        assert count(cli, *refused.split(), *shlex.split(offer))[0] == 0, offer


@pytest.mark.parametrize(
    ("file", "refused", "advice", "advised"),
    [
        ("milliseconds.csv", "--gap=5min", "--time-unit", "--gap=5min --time-unit=ms"),
        ("excel_serials.csv", "--gap=5min", "--time-unit", "--gap=5min --time-unit=d"),
        ("hourly_dates.csv", "--time-unit=min", "leave out --time-unit", ""),
        ("chat_dates.csv", "", "--time-format", "'--time-format=[%d/%m/%y, %H.%M h]'"),
        ("fractional_hour.csv", "--where=hour>=9.5", "clock >= 9:30", "--where=clock>=9:30"),
        ("zone_column.csv", "--where=hour<24", "--time-zone", "--where=hour<24 --time-zone=UTC"),
    ],
)
def test_an_option_that_is_advised_works(cli, here, file, refused, advice, advised):
    status, _, said = count(cli, file, *shlex.split(refused))
    assert status == 2 and advice in said
    assert count(cli, file, *shlex.split(advised))[0] == 0


def test_a_mark_makes_a_dash_an_id(cli, here):
    assert "put a ' before it" in count(cli, "dash_for_nobody.csv")[2]
    rewrite("dash_for_nobody.csv", lambda rows: rows.replace("-", "'-"))
    assert "nodes\t7\n" in cli("info", "dash_for_nobody.csv")[1]


def with_dates(rows):
    hours = pd.to_timedelta(rows.pop("day").astype(int) * 6, unit="h")
    return rows.assign(time=pd.Timestamp("2023-03-04 03:00") + hours)


def with_a_row_for_each_change(rows):
    ends = rows.assign(start=rows["end"], state="none")
    return pd.concat([rows, ends]).drop(columns="end")


@pytest.mark.parametrize(
    ("log", "labels", "advice", "change"),
    [
        (
            "hourly_ms.csv --time-unit=ms",
            "states_epoch_s.csv",
            "as in time_s",
            lambda rows: rows.rename(columns={"time": "time_s"}),
        ),
        ("hourly_dates.csv", "states_day_numbers.csv", "add them", with_dates),
        ("hourly_s.csv", "states_with_ends.csv", "for each change", with_a_row_for_each_change),
        (
            "hourly_s.csv",
            "states_wide.csv",
            "for each change",
            lambda rows: rows.melt("id", var_name="time"),
        ),
        ("hourly_s.csv", "sexes_of_others.csv", "alike", lambda rows: rows.replace("00", "ana")),
    ],
)
def test_labels_that_are_rewritten_as_advised(cli, here, log, labels, advice, change):
    arguments = (*log.split(), "--labels", labels)
    status, _, said = count(cli, *arguments, gap="1h")
    assert status == 2 and advice in said
    rewrite(labels, change)
    assert count(cli, *arguments, gap="1h")[0] == 0
