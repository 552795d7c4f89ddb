import shutil

import pytest
import yaml

from tests.support import ROOT


@pytest.fixture
def folders(tmp_path):
    old = shutil.copytree(ROOT / "tests/reference", tmp_path / "old")
    (old / "proximity/motifs").mkdir()
    (old / "proximity/motifs/LH10.tsv").write_text("signature\tis_motif\n011\tTrue\n111\tTrue\n")
    (old / "provenance.yaml").write_text(
        "input_sha256: {resources/hospital_lyon_contacts.dat.gz: aa}\nversions: {numpy: '1'}"
    )
    return old, shutil.copytree(old, tmp_path / "new")


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


def rows_of(printed):
    return [line.split("\t") for line in printed.splitlines()[1:]]


def test_each_kind_in_its_order(cli, caplog, folders, tmp_path):
    old, new = folders
    edit(new / "proximity/blocks.tsv", "InVS13\tall\t", "InVS13\tall\t1")
    edit(new / "proximity/motifs/LH10.tsv", "011\tTrue", "011\tFalse")
    edit(new / "proximity/distances/etm.tsv", "\t0.6", "\t0.9")
    edit(new / "claims.tsv", "farthest from all.\tholds", "farthest from all.\tfails")
    edit(new / "provenance.yaml", "aa", "bb")
    edit(new / "proximity/settings.yaml", "gamma: 50", "gamma: 5")
    status, printed, _ = cli("diff", old, new, "--plot", tmp_path / "moves.png")
    setting, data, claim, distance, motifs, went, table = rows_of(printed)
    assert status == 1 and (tmp_path / "moves.png").exists()
    assert setting == ["setting", "proximity/gamma", "50", "5"]
    assert data == ["data", "LH10", "aa", "bb"]
    assert claim == ["claim", "The primary school is farthest from all.", "holds", "fails"]
    assert "PrimarySchool" in distance[1] and "largest move" in caplog.text
    assert float(distance[3]) - float(distance[2]) == pytest.approx(0.3)
    assert motifs == ["motifs", "proximity/LH10", "2", "1"]
    assert went == ["motifs", "proximity/LH10: went", "011", "absent"]
    assert table[:2] == ["table", "proximity/blocks.tsv"]


def test_a_new_nearest_pair_and_new_motifs_are_named(cli, folders):
    for folder, (ab, ac) in zip(folders, [(0.1, 0.2), (0.2, 0.1)], strict=True):
        rows = f"dataset\ta\tb\tc\na\t0\t{ab}\t{ac}\nb\t{ab}\t0\t1\nc\t{ac}\t1\t0\n"
        (folder / "proximity/distances/etm.tsv").write_text(rows)
    edit(folders[1] / "proximity/motifs/LH10.tsv", "011", "101")
    ranking, _, _, went, came = rows_of(cli("diff", *folders)[1])
    assert ranking == ["ranking", "proximity/distances/etm.tsv: nearest", "a – b", "a – c"]
    assert (went[2:], came[2:]) == (["011", "absent"], ["absent", "101"])


def test_a_spreadsheets_true_is_true(cli, folders):
    edit(folders[1] / "proximity/motifs/LH10.tsv", "True", "TRUE")
    assert cli("diff", *folders)[0] == 0
    edit(folders[1] / "proximity/motifs/LH10.tsv", "TRUE", "WAHR")
    assert "more than True and False" in cli("diff", *folders)[2]


def test_an_infinite_distance_is_left_out_of_the_plot(cli, folders, tmp_path):
    file = folders[1] / "proximity/distances/etm.tsv"
    edit(file, file.read_text().splitlines()[1].split("\t")[2], "inf")
    for number, pair in enumerate((folders, folders[::-1])):
        status, printed, _ = cli("diff", *pair, "--plot", tmp_path / f"{number}.png")
        assert status == 1 and "inf" in printed and (tmp_path / f"{number}.png").exists()


def test_what_is_no_difference(cli, folders):
    old, new = folders
    edit(new / "provenance.yaml", "'1'", "'2'")
    (new / "proximity/figure.png").write_text("picture")
    record = yaml.safe_load((old / "proximity/settings.yaml").read_text())
    for name in ("order", "null_model", "ties", "fdr"):  # as an earlier release left some out
        del record[name]
    (old / "proximity/settings.yaml").write_text(yaml.safe_dump(record))
    assert cli("diff", old, new)[:2] == (0, "kind\twhere\told\tnew\n")
    edit(new / "proximity/distances/etm.tsv", "\t0.6", "\t0.7")
    assert [cli("diff", old, new, "--tolerance", each)[0] for each in (0.09, 0.11)] == [1, 0]


def test_a_folder_that_holds_no_results(cli, folders, tmp_path):
    for other, why in ((ROOT / "docs", "not a folder of results"), (tmp_path / "x", "no folder")):
        status, printed, said = cli("diff", folders[0], other)
        assert (status, printed) == (2, "") and why in said


def test_a_lost_record_of_settings_is_a_difference(cli, folders):
    (folders[1] / "proximity/settings.yaml").unlink()
    status, printed, _ = cli("diff", *folders)
    assert (status, rows_of(printed)) == (
        1,
        [["setting", "proximity/settings.yaml", "present", "absent"]],
    )


TABLES = ["claims.tsv", "datasets.tsv", "proximity/blocks.tsv", "proximity/motifs/LH10.tsv"]
TABLES += ["proximity/distances/etm.tsv"]


@pytest.mark.parametrize("name", [*TABLES, "provenance.yaml", "proximity/settings.yaml"])
def test_a_blank_line_is_no_difference_and_damage_is_named(cli, folders, name):
    file = folders[1] / name
    whole = file.read_bytes()
    file.write_bytes(whole + b"\n\n")
    assert cli("diff", *folders)[0] == 0
    half = whole[: len(whole) // 2].rstrip()
    for damaged in (half, whole[:5], half + b"\xff" + whole[len(half) :], whole + b"\x00"):
        file.write_bytes(damaged)
        for pair in (folders, folders[::-1]):
            status, printed, said = cli("diff", *pair)
            assert (status, printed) == (2, "") and f"{file} is damaged" in said


def test_a_matrix_without_its_last_row_and_an_emptied_table_are_damaged(cli, folders):
    file = folders[1] / "proximity/distances/etm.tsv"
    file.write_text("".join(file.read_text().splitlines(keepends=True)[:-1]))
    assert "its rows are not those" in cli("diff", *folders)[2]
    (folders[1] / ".etmm").mkdir()
    (folders[1] / ".etmm/ledger.json").write_text(
        '{"recipes": {"proximity/distances/etm.tsv": "0"}}'
    )
    file.write_text("")
    assert f"{file} is damaged: it is empty" in cli("diff", *folders)[2]


@pytest.mark.parametrize("name", ["claims.tsv", "provenance.yaml", "proximity/settings.yaml"])
def test_the_output_cannot_replace_an_input(cli, folders, name):
    before = (folders[0] / name).read_bytes()
    status, _, said = cli("diff", *folders, "--output", folders[0] / name)
    assert status == 2 and "would be overwritten" in said
    assert (folders[0] / name).read_bytes() == before
