"""From bytes to text and cells: code pages, workbooks and their child process."""

import io
import sys

import numpy as np
import openpyxl
import psutil
import pytest

from ddfair import InputError, Instance, load
from ddfair.formats.readers.tables import workbook
from ddfair.formats.readers.tables.decoding import as_text

CASE = Instance({"Ana": ["Piano", "Rug"], "Ben": ["Rug", "Piano"]})


@pytest.mark.parametrize(
    ("encoding", "line"),
    [
        ("gb18030", "张伟,钢琴,古董时钟,地毯,奶奶的戒指,我们家的餐桌\n"),
        ("cp932", "田中,ピアノ,古い時計,じゅうたん,祖母の指輪\n"),
        ("cp949", "김민수,피아노,오래된 시계,양탄자,할머니의 반지\n"),
    ],
)
def test_a_long_file_in_an_east_asian_code_page(encoding, line):
    for start in ("", "x"):
        text = start + "\n" + line * (51_000 // len(line.encode(encoding)))
        for shift in range(2):
            shifted = text.replace(",", "," * (1 + shift), 20 + shift)
            assert as_text(shifted.encode(encoding), None, []) == shifted


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        ("cp1254", "Ayşe,Çağrı,İsmail\nHalı,Gümüş kaşık,Piyano"),
        ("cp1254", "Ali,Işıl\nHalı,Saat"),
        ("cp1252", "Þórður,Guðrún\nPíanó,Borð"),
        ("cp1252", "Zoë,François,Jürgen\nCafé table,Piano,Rug"),
        ("cp1250", "Łukasz,Małgorzata\nStół,Książki"),
        ("gbk", "张伟,钢琴\n"),
        ("cp949", "김민수,피아노,시계\n"),
        ("cp932", "10月シフト\n日程,ji,Koki\n17:00,○,×\n"),
        ("cp1251", "Анна,стол,часы\n"),
    ],
)
def test_the_code_pages_of_tiny_files_are_told_apart(encoding, text):
    assert as_text(text.encode(encoding), None, []) == text


def with_stray_cell(cell, stray_first):
    book, output = openpyxl.Workbook(), io.BytesIO()
    for row in (["Item", "Ana", "Ben"], ["Piano", 1, 2], ["Rug", 2, 1]):
        book.active.append(row)
    notes = book.create_sheet("Notes", 0 if stray_first else 1)
    notes["A1"] = notes[cell] = "x"
    book.save(output)
    return output.getvalue()


@pytest.mark.parametrize(("cell", "stray_first"), [("XFD1048576", True), ("XFD1048576", False), ("G1000000", True)])
def test_a_stray_cell_on_another_sheet_refuses_only_that_sheet(cell, stray_first, tmp_path):
    (path := tmp_path / "a.xlsx").write_bytes(with_stray_cell(cell, stray_first))
    with pytest.warns(UserWarning, match='"Notes" was passed over'):
        assert load(path) == CASE
    with pytest.raises(InputError, match="stray cell"):
        load(path, sheet="Notes")


def test_a_child_that_cannot_cap_its_own_memory_is_stopped(monkeypatch):
    uncapped = "import time; held = b'x' * 80_000_000; time.sleep(20)"
    monkeypatch.setattr(workbook, "_WORKER", [sys.executable, "-c", uncapped])
    monkeypatch.setattr(workbook, "_MOST_MEMORY", 50_000_000)
    with pytest.raises(InputError, match="too large an area"):
        workbook.read_sheet(with_stray_cell("B2", True), None, [])


def test_the_child_stays_within_the_servers_spare_memory(monkeypatch):
    book, output = openpyxl.Workbook(), io.BytesIO()
    book.active["A1"] = book.active["R1048576"] = "x"
    book.save(output)
    monkeypatch.setenv("DDFAIR_MEMORY", str(psutil.Process().memory_info().rss // 2**20 + 100))
    # With more memory it would get as far as the limit on the table's size, which has another message.
    with pytest.raises(InputError, match="memory that is free, as far as cell R1048576"):
        workbook.read_sheet(output.getvalue(), None, [])
    monkeypatch.setenv("DDFAIR_MEMORY", "1")
    assert workbook.read_sheet(with_stray_cell("B2", False), 1, []).rows[0] == ("Item", "Ana", "Ben")


def test_a_control_character_in_a_preflib_name_is_cleaned(tmp_path):
    names = "# ALTERNATIVE NAME 1: Caf\x82e\n# ALTERNATIVE NAME 2: \x9d\n"
    (path := tmp_path / "a.soc").write_text(f"# NUMBER ALTERNATIVES: 2\n{names}1: 2,1\n", "utf-8")
    with pytest.warns(UserWarning, match="unprintable character"):
        assert load(path).items == ("Cafe", "Item 2")


def test_whole_numbers_are_names():
    assert Instance({np.int64(1): np.array([2, 1]), 2: [np.uint8(1)]}) == Instance({"1": ["2", "1"], "2": ["1"]})
    with pytest.raises(InputError, match="must be text"):
        Instance({"Ana": [np.True_]})
