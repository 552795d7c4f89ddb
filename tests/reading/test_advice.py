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
        ("empty_scans.csv", "--where=signal>=-80", "'rssi'", "--where=rssi>=-80 --drop-incomplete"),
        (
            "dotted_pm.csv",
            "'--time-format=%d/%m/%Y %H.%M %p'",
            "the hour is %I",
            "'--time-format=%d/%m/%Y %I.%M %p'",
        ),
        (
            "hourly_s.csv",
            "--labels=states_date_and_clock.csv",
            "--time-zero",
            "--labels=states_date_and_clock.csv '--time-zero=2023-03-04 09:00' --gap=1h",
        ),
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


def test_one_unreadable_duration_does_not_make_all_contacts_instants(cli, tmp_path):
    log = tmp_path / "calls.csv"
    log.write_text("start,source,target,duration\n0,a,b,3\n7,b,c,about 5\n4,a,c,2\n")
    status, _, said = count(cli, log)
    assert status == 2 and "line 3" in said and "duration 'about 5'" in said
    assert count(cli, log, "--columns=time,source,target")[0] == 0


@pytest.mark.parametrize("missing", ["", "NA"])
def test_one_missing_duration_does_not_make_all_contacts_instants(cli, tmp_path, missing):
    log = tmp_path / "calls.csv"
    rows = "start,source,target,duration\n0,a,b,3\n7,b,c,{}\n4,a,c,2\n9,a,b,1\n"
    log.write_text(rows.format(missing))
    status, _, said = count(cli, log)
    assert status == 2 and "line 3: the duration is missing" in said and "write 0" in said

    with_ends = tmp_path / "ends.csv"
    with_ends.write_text("start,source,target,end\n0,a,b,3\n4,a,c,6\n9,a,b,10\n")
    assert count(cli, log, "--drop-incomplete")[:2] == (0, count(cli, with_ends)[1])
    with_ends.write_text(with_ends.read_text() + "7,b,c,7\n")
    log.write_text(rows.format(0))
    assert count(cli, log)[:2] == (0, count(cli, with_ends)[1])


@pytest.mark.parametrize(
    ("file", "options", "advice", "change", "then"),
    [
        (
            "rounded_phones.csv",
            [],
            "export the ids again",
            lambda rows: rows.replace(r"^4\.(\d+)E\+11$", r"4\g<1>900123", regex=True),
            [],
        ),
        (
            "week_numbers.csv",
            ["--time-format=%Y-W%W"],
            "a weekday such as %u",
            lambda rows: rows.replace(r"(-W\d+)$", r"\1-1", regex=True),
            ["--time-format=%Y-W%W-%u"],
        ),
        (
            "lost_zero.csv",
            ["--time-format=%H%M"],
            "leading zeros",
            lambda rows: rows.assign(time=rows["time"].str.zfill(4)),
            ["--time-format=%H%M"],
        ),
    ],
)
def test_a_log_that_is_rewritten_as_advised(cli, here, file, options, advice, change, then):
    status, _, said = cli("info", file, *options)
    assert status == 2 and advice in said
    rewrite(file, change)
    assert cli("info", file, *then)[0] == 0


@pytest.mark.parametrize(
    ("refused", "advice", "advised"),
    [
        (
            "id,time,key,value\nana,0,sex,F\nana,3600,state,I",
            "rows of one",
            "id,time,value\nana,3600,I",
        ),
        (
            'id,state\nana,"<[0, S]; [7200, I]>"',
            "each change",
            "id,time,state\nana,0,S\nana,7200,I",
        ),
        (
            "id,time_s,state\nana,1677920400,S\nana,1677927600,I",
            "from the log's time 0",
            "id,time_s,state\nana,0,S\nana,7200,I",
        ),
    ],
)
def test_a_history_that_is_written_again_as_advised(cli, tmp_path, refused, advice, advised):
    arguments = (CASES / "hourly_s.csv", "--labels", tmp_path / "states.csv")
    (tmp_path / "states.csv").write_text(refused)
    status, _, said = count(cli, *arguments, gap="1h")
    assert status == 2 and advice in said
    (tmp_path / "states.csv").write_text(advised)
    assert count(cli, *arguments, gap="1h")[0] == 0


def test_logs_whose_dates_are_written_in_full_can_be_merged(cli, tmp_path):
    logs = {"one": ["28/02 10:00", "01/03 10:00"], "other": ["29/02 10:00", "01/03 10:00"]}
    for year, form, wanted in (("", "%d/%m %H:%M", 2), ("2024/", "%Y/%d/%m %H:%M", 0)):
        for name, times in logs.items():
            rows = [f"{year}{time},a,b" for time in times]
            (tmp_path / f"{name}.csv").write_text("\n".join(["time,i,j", *rows]))
        status, _, said = cli("merge", *sorted(tmp_path.iterdir()), "--time-format", form)
        assert status == wanted and ("in full" in said) == bool(wanted)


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
