"""Opening files in the app: role menus, questions, answers in words and inventories."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

from ddfair import Instance
from tests.driving import assert_accessible, drag, fill, pick, press, ranked, row, settle, shows, unfold

SAMPLES = Path(__file__).parents[1] / "samples"


def opened(visit, content, **how):
    page = visit(**how)
    unfold(page, "Upload or paste")
    if isinstance(content, Path):
        page.locator("input[type=file]").set_input_files(content)
        settle(page)
    else:
        fill(page, "Or paste", content)
    return page


def give_role(page, letter, role):
    page.get_by_role("combobox", name=f"Role of column {letter}").select_option(label=role)
    settle(page)


def preview(page):
    return page.get_by_role("group", name="Preview").locator("tbody tr")


def previews(page, *rows):
    """Each row's cells are parted by "|", and the items in a cell by spaces."""
    cells = [cell for row in rows for cell in row.split("|")]
    expect(preview(page).locator("th, td")).to_have_text(cells, use_inner_text=True)


def card(page, words):
    """The box of the last answer with these words, which holds its button and what it would give."""
    boxes = page.get_by_test_id("stColumn").filter(has=page.get_by_role("button", name=words))
    return boxes.last


@pytest.mark.parametrize("phone", [False, True])
def test_a_question_shows_each_reading_as_rankings_and_one_tap_answers_it(visit, phone):
    page = opened(visit, SAMPLES / "field" / "23-square-grid-with-tie-read-sideways.csv", phone=phone)
    shows(page, "The people could be in the rows or in the columns")
    expect(page.get_by_role("button", name="Use these rankings")).to_have_count(0)
    expect(card(page, "A row for each person")).to_contain_text("Pia: Sofa = Bicycle > Kettle")
    expect(card(page, "People in columns B to D")).to_contain_text("Kettle: Ida > Omar = Pia")
    assert_accessible(page)
    press(page, "A row for each person")
    previews(page, "Ida|Kettle|Sofa|Bicycle", "Omar|Bicycle|Kettle|Sofa", "Pia|Sofa Bicycle|Kettle|")
    press(page, "Use these rankings")
    assert ranked(page) == ["Kettle", "Sofa", "Bicycle"]


def test_names_in_a_question_stay_text(visit):
    page = opened(visit, "Name,1st,2nd\n<b>Sam</b>,**a**,:red[b]\n<b>Sam</b>,:red[b],**a**")
    expect(card(page, "use the first answer")).to_contain_text("<b>Sam</b>: **a** > :red[b]")
    shows(page, 'The person "<b>Sam</b>" appears twice')


def test_a_reading_is_corrected_through_the_role_menus(visit):
    # "Name" is the dog's, and the first column of things is what each had last year.
    sheet = "Name,Owner,Had,Wants,Or else\nRex,Ana,Rug,Piano,Clock\nFido,Ben,Piano,Clock,Rug\nSpot,Cy,Rug,Clock,Piano"
    page = opened(visit, sheet)
    press(page, "their choices in columns C to E")
    previews(page, "Rex|Rug|Piano|Clock", "Fido|Piano|Clock|Rug", "Spot|Rug|Clock|Piano")
    give_role(page, "B", "Person's name")
    give_role(page, "C", "Ignore")
    previews(page, "Ana|Piano|Clock", "Ben|Clock|Rug", "Cy|Clock|Piano")
    assert_accessible(page)
    press(page, "Use these rankings")
    assert ranked(page) == ["Piano", "Clock"]


def test_a_refused_sheet_is_read_in_a_few_taps_on_a_phone(visit):
    page = opened(visit, "Seat,Kuka,Eka,Toka,Kolmas,Huom\n14,Ana,a,b,c,\n9,Ben,d,e,f,Hi!\n2,Junk,,,,", phone=True)
    expect(page.get_by_role("button", name="Use these rankings")).to_have_count(0)
    give_role(page, "C", "1st choice")
    page.get_by_role("combobox", name="Last column to change").select_option(label="E Kolmas")
    press(page, "Apply to those too")
    unfold(page, "rows to leave out")
    pick(page, "The headings are in", "Row 1: Seat, Kuka, Eka, Toka, Kolmas, Huom")
    fill(page, "Rows to leave out", "4")
    previews(page, "1st|a|d", "2nd|b|e", "3rd|c|f")
    assert_accessible(page)


def test_stacked_lists_are_parted_by_their_rows_and_two_names_become_one_thing(visit):
    page = opened(visit, "Ana,\nPiano,900\nTelly,50\nRug,\nBen,\nTV,50\nClock,", phone=True)
    unfold(page, "rows to leave out")
    fill(page, "the rows with the people's names", "1, 5")
    previews(page, "1st|Piano|TV", "2nd|Telly|Clock", "3rd|Rug|")
    last_row = page.locator(".sheet").get_by_role("cell", name="Clock", exact=True)
    expect(last_row).to_be_hidden()
    press(page, "Show all 5 rows")
    expect(last_row).to_be_visible()
    unfold(page, "Two names for one thing")
    pick(page, "This name", "Telly", escape=False)
    pick(page, "means the same as", "TV", escape=False)
    press(page, "Make them one")
    previews(page, "1st|Piano|TV", "2nd|TV|Clock", "3rd|Rug|")
    assert_accessible(page)


def test_a_wrongly_detected_encoding_is_chosen_from_a_menu(visit, tmp_path):
    (path := tmp_path / "lists.csv").write_bytes("Name,1st,2nd\nRūta,Piano,Rug\nBen,Rug,Piano".encode("cp1257"))
    page = opened(visit, path)
    shows(page, "Check the letters in")
    pick(page, "choose the file's encoding", "Baltic", escape=False)
    expect(preview(page).first).to_have_text("RūtaPianoRug")


def test_cells_with_several_items_and_a_filler_are_corrected_below_the_menus(visit):
    page = opened(visit, "Name,1st choice,2nd choice\nAna,Rug + Vase,Piano\nBen,Piano,Surprise me", phone=True)
    previews(page, "Ana|Rug + Vase|Piano", "Ben|Piano|Surprise me")
    unfold(page, "what the cells mean")
    page.get_by_text("Items that tie").click()
    settle(page)
    fill(page, "Between the items in a cell", "+")
    pick(page, "Answers to treat as blank", "Surprise me")
    previews(page, "Ana|Rug Vase|Piano", "Ben|Piano|")
    assert_accessible(page)


def test_a_row_that_was_taken_for_a_total_is_kept(visit):
    page = opened(visit, "Item,Ana,Ben\nRug,9,30\nTotal,50,20\nVase,70,10")
    shows(page, 'Left out as totals: row 3 ("Total")')
    assert_accessible(page)
    unfold(page, "rows to leave out")
    fill(page, "Rows to keep after all", "3")
    previews(page, "1st|Vase (70)|Rug (30)", "2nd|Total (50)|Total (20)", "3rd|Rug (9)|Vase (10)")
    fill(page, "Rows to keep after all", "")
    previews(page, "Ana|Vase (70)|Rug (9)", "Ben|Rug (30)|Vase (10)")


def test_a_question_about_typed_text_is_answered(visit):
    page = opened(visit, "Ana: Rug, Chairs, oak, Lamp\nBen: Chairs, oak, Lamp, Rug")
    expect(card(page, "Every comma parts two items")).to_contain_text("Ana: Rug > Chairs > oak > Lamp")
    press(page, "is one item")
    previews(page, "1st|Rug|Chairs, oak", "2nd|Chairs, oak|Lamp", "3rd|Lamp|Rug")


def test_answers_in_words_are_dragged_into_order_and_one_declines(visit):
    page = opened(visit, SAMPLES / "field" / "12-answers-in-words.csv")
    shows(page, "their order is not given")
    row(page, "Happy to").scroll_into_view_if_needed()
    drag(page, "If I must", row(page, "Happy to"))
    press(page, "Rather not means No thanks")
    press(page, "Use this order")
    previews(page, "1st|Laundry|Laundry Bins", "2nd|Dishes|", "No thanks|Bins|Dishes")
    assert_accessible(page)
    press(page, "Rather not means No thanks")
    previews(page, "1st|Laundry|Laundry Bins", "2nd|Dishes|Dishes", "3rd|Bins|")


def test_an_inventory_is_known_for_one_and_becomes_the_items(visit):
    page = opened(visit, SAMPLES / "house" / "inventory.csv", phone=True)
    shows(page, "This is a list of things")
    shows(page, "Found 60 items")
    shows(page, "Your file is not used yet.")
    assert_accessible(page)
    press(page, "Use these 60 items")
    assert "Bedside lamp (Spare room)" in page.get_by_role("textbox", name="Items").input_value().split("\n")


def test_an_inventory_asks_which_value_and_shows_the_total_before_it_is_used(visit):
    page = opened(visit, "Item,Qty,Cost,Price\nCup,3,<b>,\nRug,1,$40,$9\nUrn,2,$5,$7", phone=True)
    shows(page, 'The values could be in column C ("Cost") or D ("Price")')
    expect(page.get_by_role("button", name="Use these")).to_have_count(0)
    expect(card(page, "for the whole quantity")).to_contain_text("$16.00 in all")
    assert_accessible(page)
    card(page, "for one of each").get_by_role("button").click()
    press(page, "Keep each as one lot")
    shows(page, "Found 3 items. 2 have a value, $23.00 in all.")


def test_simulations_ask_about_a_column_of_ids_among_real_values(visit, tmp_path):
    rows = (f"{2_048_113 + 7 * k},{30 + 4 * k},{50 - 3 * k},{11 * k + 2},{40 - k * k}" for k in range(6))
    (path := tmp_path / "values.csv").write_text("\n".join(["Matrikel,Pen,Mug,Hat,Bag", *rows]))
    page = visit("simulations", Instance({"Ana": ["Pen"], "Ben": ["Mug"]}), {"lab real": True})
    page.locator("input[type=file]").set_input_files(path)
    expect(card(page, "Leave that out")).to_contain_text("6 people and 4 items: Pen, Mug, Hat and Bag.")
    press(page, "Leave that out")
    shows(page, "values.csv has 6 people and 4 items.")
