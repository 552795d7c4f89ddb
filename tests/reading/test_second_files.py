"""A label file, or a further log, is read on the log's clock."""

import datetime
import random
import re
import shlex

import pandas as pd
import pytest

import etmm
from tests.reading.test_cases import CASES

HOURS = 48
# A leap day, the turn of a year, and days whose order is unclear.
STARTS = [datetime.datetime(*day) for day in [(2024, 2, 28), (2022, 12, 31), (2023, 3, 4)]]
FIVE_AHEAD = datetime.timezone(datetime.timedelta(hours=5))


def since(start, unit):
    return lambda moment: f"{(moment - start) / datetime.timedelta(**{unit: 1}):.0f}"


def forms_of_time(start):
    """Each is a header, how a moment is written under it, and the options that a log then needs."""
    epoch = datetime.datetime(1970, 1, 1)
    forms = [
        ("time", since(start, "seconds"), []),
        ("time", since(start, "minutes"), ["--time-unit=min"]),
        ("time", since(start, "milliseconds"), ["--time-unit=ms"]),
        ("time", since(epoch, "seconds"), []),
        ("time", since(epoch, "milliseconds"), ["--time-unit=ms"]),
        ("time_s", since(start, "seconds"), []),
        ("time_min", since(start, "minutes"), []),
        ("time_h", since(start, "hours"), []),
        ("time_ms", since(start, "milliseconds"), []),
        ("time_s", since(epoch, "seconds"), []),
        ("time_s", since(start, "seconds"), [f"--time-zero={start}"]),
        ("time", lambda moment: moment.replace(tzinfo=FIVE_AHEAD).isoformat(), []),
    ]
    for header, spelling, options in [
        ("time", "%Y-%m-%d %H:%M:%S", []),
        ("time", "%d/%m/%Y %H:%M", ["--date-order=dmy"]),
        ("time", "%m/%d/%Y %I:%M %p", ["--date-order=mdy"]),
        ("time", "%Y%m%d%H%M%S", []),
        ("date,time", "%Y-%m-%d,%H:%M:%S", []),
        ("time", "%d %b %H.%M", ["--time-format=%d %b %H.%M"]),
    ]:
        forms.append((header, lambda moment, spelling=spelling: moment.strftime(spelling), options))
    return forms


def write_study(folder, seed, start, log_form, history_form):
    rng, nodes = random.Random(seed), "abcdef"
    moments = [start + datetime.timedelta(hours=hour) for hour in range(HOURS)]
    header, written, _ = log_form
    rows = [f"{written(at)},{','.join(rng.sample(nodes, 2))}" for at in sorted(moments * 2)]
    (folder / "log.csv").write_text("\n".join([f"{header},source,target", *rows]))
    header, written, _ = history_form
    rows = [f"{node},{written(start)},S" for node in nodes]
    rows += [f"{node},{written(rng.choice(moments[1:]))},I" for node in nodes[:4]]
    (folder / "states.csv").write_text("\n".join([f"id,{header},state", *rows]))


def test_any_forms_of_time_give_the_clean_counts_or_a_refusal(cli, tmp_path):
    count = ("count", tmp_path / "log.csv", "--labels", tmp_path / "states.csv", "--gap=1h")
    n_read, wrong = 0, []
    for seed in range(300):
        rng = random.Random(seed)
        start = rng.choice(STARTS)
        forms = forms_of_time(start)
        write_study(tmp_path, seed, start, forms[0], forms[0])
        clean = cli(*count, "--order=1")[1]
        of_log = rng.randrange(len(forms))
        of_history = of_log if seed % 4 == 0 else rng.randrange(len(forms))
        write_study(tmp_path, seed, start, forms[of_log], forms[of_history])
        status, printed, said = cli(*count, "--order=1", *forms[of_log][2])
        assert status == 0 or (status == 2 and of_log != of_history), said
        n_read += status == 0
        if status == 0 and printed != clean:
            wrong.append((seed, of_log, of_history))
    assert wrong == []
    assert n_read >= 100  # refusing them all would be no answer


@pytest.mark.parametrize(
    ("labels", "says"),
    [
        ('id,state\nana,"<[0, S]; [20, I]>"\n', "a row of a node, a time and a label"),
        ("id,time,attribute,value\nana,0,sex,F\nana,3600,state,I\n", "keep the rows of one"),
        ("id,sex\n", "no label is for a node"),
        ("id,time,state\nana,0,S\nana,360,I\nben,0,S\nben,720,I\n", "another unit"),
        ("id,time,state\nana,2023-03-04,S\nana,2023-03-05,I\n", "--time-zero"),
    ],
)
def test_labels_that_cannot_be_read_right(cli, tmp_path, labels, says):
    (tmp_path / "labels.csv").write_text(labels)
    count = ("count", CASES / "hourly_s.csv", "--gap=1h", "--labels", tmp_path / "labels.csv")
    status, _, said = cli(*count)
    assert status == 2 and says in said


def test_strangers_labels_are_refused_with_an_id_of_each_file(cli):
    count = ("count", CASES / "hourly_s.csv", "--gap=1h", "--labels", CASES / "sexes_of_others.csv")
    assert re.search(r"'dev'.*'0\d'", cli(*count)[2])


def test_a_history_shares_the_logs_midnights(tmp_path):
    clocks = [f"{hour % 24}:00:00" for hour in range(21, 28)]
    (tmp_path / "log.csv").write_text("time,i,j\n" + "".join(f"{at},a,b\n" for at in clocks))
    (tmp_path / "states.csv").write_text("id,time,state\na,,S\nb,,S\na,1:00:00,I\n")
    graph = etmm.read_events(tmp_path / "log.csv")
    counts = etmm.count_signatures(graph, gap="1h", order=1, labels=tmp_path / "states.csv")
    assert counts.groupby("ego_label").sum().to_dict() == {"I": 2, "S": 9, "S>I": 1}


def write_logs(folder, **texts):
    for name, text in texts.items():
        (folder / f"{name}.csv").write_text(text)
    return [folder / f"{name}.csv" for name in texts]


def hourly(header, per_second, start=0):
    rows = pd.read_csv(CASES / "hourly_s.csv")
    rows["time_s"] = (rows["time_s"] + start) * per_second
    return rows.rename(columns={"time_s": header}).to_csv(index=False)


@pytest.mark.parametrize("start", [0, 1677920400])
@pytest.mark.parametrize(
    "command",
    [["merge"], ["compare", "--gap=1h"], ["compare", "--gap=3600"], ["contrast", "--gap=1h"]],
    ids=" ".join,
)
def test_seconds_beside_milliseconds(cli, tmp_path, command, start):
    unnamed = write_logs(tmp_path, a=hourly("time", 1, start), b=hourly("time", 1000, start))
    status, _, said = cli(*command, *unnamed)
    assert status == 2 and ("time_ms" in said or "--time-unit" in said)

    alike = write_logs(tmp_path, a=hourly("time_ms", 1000, start), b=hourly("time_ms", 1000, start))
    wanted = cli(*command, *alike)[1]
    named = write_logs(tmp_path, a=hourly("time_s", 1, start), b=hourly("time_ms", 1000, start))
    status, printed, said = cli(*command, *named)
    if "--gap=3600" in command:
        assert status == 2 and "give a duration" in said
    else:
        assert (status, printed) == (0, wanted)


@pytest.mark.parametrize(
    ("one", "other", "options"),
    [
        (
            ["28/02 10:00", "01/03 10:00"],
            ["29/02 10:00", "01/03 10:00"],
            ["--time-format=%d/%m %H:%M"],
        ),
        (["23:00:00", "00:30:00", "01:00:00"], ["00:10:00", "00:50:00"], []),
    ],
)
def test_logs_that_lack_their_years_or_days(cli, tmp_path, one, other, options):
    one, other = ("time,i,j\n" + "".join(f"{at},a,b\n" for at in own) for own in (one, other))
    status, _, said = cli("merge", *write_logs(tmp_path, one=one, other=other), *options)
    assert status == 2 and "write their dates in full" in said


def count_merged(cli, caplog, folder, *arguments):
    """Read what `merge` wrote as its closing line says."""
    assert cli("merge", *arguments, "--output", folder / "merged.tsv")[0] == 0
    options = shlex.split(re.search("read it with (.*)", caplog.text)[1])
    return cli("count", folder / "merged.tsv", "--gap=1", "--order=1", "--by-ego", *options)[1]


def test_users_and_items_that_clash_only_across_the_files(cli, caplog, tmp_path):
    views, buys = ["1,1,7", "2,1,7", "2,2,8"], ["1,7,1", "2,7,1", "3,8,2"]
    files = write_logs(
        tmp_path,
        view="\n".join(["time,source,target", *views]),
        buy="\n".join(["time,source,target", *buys]),
    )
    rows = [f"{row},view" for row in views] + [f"{row},buy" for row in buys]
    (one,) = write_logs(tmp_path, one="\n".join(["time,source,target,kind", *rows]))
    wanted = cli("count", one, "--gap=1", "--order=1", "--by-ego", "--layers=kind", "--bipartite")[
        1
    ]
    assert "target:7" in wanted
    assert count_merged(cli, caplog, tmp_path, *files, "--bipartite") == wanted


def test_what_merge_wrote_has_the_same_events_and_ids(cli, caplog, tmp_path):
    rows = ['1,"Smith, J","NA"', '2,"=x","NA"', '2,"Smith","J"', '3,"-","Smith, J"', '3,"J","NA"']
    text = "\n".join(["time,source,target", *rows])
    files = write_logs(tmp_path, a=text, b=text)
    count_merged(cli, caplog, tmp_path, *files, "--split=none")
    merged = etmm.read_events(tmp_path / "merged.tsv", layers="layer", split="none")
    logs = {file.stem: etmm.read_events(file, split="none") for file in files}
    assert "--split none" in caplog.text
    assert sorted(merged.nodes) == ["-", "=x", "J", "NA", "Smith", "Smith, J"]
    pd.testing.assert_frame_equal(merged.to_frame(), etmm.merge(logs).to_frame())


def test_a_condition_on_a_column_that_one_log_lacks(cli, tmp_path):
    files = write_logs(
        tmp_path,
        scans="time,i,j,rssi\n1,a,b,-60\n2,a,b,-90\n3,a,c,-50\n4,a,c,-50\n5,a,c,-50\n",
        calls="time,i,j\n1,a,b\n2,b,c\n5,a,c\n",
    )
    for command in ("compare", "contrast"):
        status, _, said = cli(command, *files, "--gap=1", "--order=1", "--where=rssi >= -70")
        assert status == 2 and "calls" in said and "rssi" in said
    assert len(cli("merge", *files, "--where=rssi >= -70")[1].splitlines()) == 1 + 4 + 3


def test_a_condition_that_misses_by_its_letter_case(cli, tmp_path):
    (file,) = write_logs(tmp_path, log="time,i,j,role\n1,a,b,PAT\n2,a,c,NUR\n3,b,c,NUR\n")
    status, _, said = cli("info", file, "--where=role != pat")
    assert status == 2 and "write 'PAT'" in said
    assert "events\t2\n" in cli("info", file, "--where=role != PAT")[1]


def test_joined_ids_neither_clash_nor_lose_their_first_part(tmp_path):
    columns = "time=t,source=h1+m1,target=h2+m2"
    clashing, listing = write_logs(
        tmp_path,
        clashing="t,h1,m1,h2,m2\n1,A+B,1,A,B+1\n2,C,1,C,2\n",
        listing="t,h1,m1,h2,m2\n1,A,1,A,2;3\n2,A,2,A,1\n",
    )
    with pytest.raises(etmm.InputError, match="could clash"):
        etmm.read_events(clashing, columns=columns)
    assert etmm.read_events(listing, columns=columns).nodes == ["A+1", "A+2", "A+3"]
