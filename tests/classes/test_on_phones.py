"""A class of seven, from the code on the projector to each student's own result."""

import re
from itertools import combinations

import pandas as pd
from playwright.sync_api import expect

from ddfair import check, find, load
from ddfair.classes.answers import made_up
from tests.driving import assert_accessible, centre, fill, pick, press, restarting, row, shows, swipe, tick, unfold

THINGS = ("<img src=x onerror=alert(1)> *Mug*", "Pen", "Hat", "Bag", "Tea", "Book")
NUMBERS = made_up(THINGS, 7).rows


def order_on(phone):
    return phone.locator("li bdi").all_inner_texts()


def put_in_order(phone, numbers):
    for thing in sorted(THINGS, key=lambda thing: numbers[THINGS.index(thing)]):
        phone.get_by_role("button", name=f"Move {thing}", exact=True).focus()
        for key in ("Space", "Home", "Space"):
            phone.keyboard.press(key)
    phone.get_by_role("button", name="Next").tap()


def send(phone, numbers):
    for thing, number in zip(THINGS, numbers, strict=True):
        phone.get_by_label(thing, exact=True).fill(str(number))
    phone.get_by_role("button", name="Send").tap()


def test_a_class_of_seven_with_a_late_joiner_a_leaver_and_a_restart(visit, server, tmp_path):
    desk = visit("classroom")
    press(desk, "Live class")
    shows(desk, "Links from here work on this computer only")
    press(desk, "Type your own")
    fill(desk, "things, one on each line", "\n".join(THINGS))
    press(desk, "Start the class")
    assert not desk.locator(".address").count()
    press(desk, "Show the code anyway")
    address = f"http://{desk.locator('.address').inner_text()}"

    def join():
        phone = visit(address, phone=True)
        shows(phone, "Put these in order")
        return phone

    phones, leaver = [join() for _ in range(6)], join()
    first, before = phones[0], order_on(phones[0])
    x, y = centre(row(first, before[2]).locator(".handle"))
    swipe(first, (x, y), (x, y - 120))
    expect(first.locator("li bdi").first).to_have_text(before[2])
    first.reload()
    expect(first.locator("li bdi")).to_have_text([before[2], *before[:2], *before[3:]])
    assert_accessible(first)
    put_in_order(leaver, NUMBERS[0])
    leaver.close()

    put_in_order(first, [-number for number in NUMBERS[0]])
    send(first, ["", *NUMBERS[0][1:]])
    shows(first, "needs a whole number")
    send(first, NUMBERS[0])
    shows(first, "but gave it the smaller number")
    assert_accessible(first)
    shows(desk, "0 of 7 have answered.")
    first.get_by_role("button", name="Change my order to fit").tap()
    first.get_by_role("button", name="Send").tap()
    for phone, numbers in zip(phones[1:], NUMBERS[1:], strict=False):
        put_in_order(phone, numbers)
    for phone, numbers in zip(phones[1:5], NUMBERS[1:], strict=False):
        send(phone, numbers)
    shows(desk, "5 of 7 have answered.")
    with restarting(desk, server):
        send(phones[5], NUMBERS[5])
        shows(phones[5], "What you entered is kept.")
    shows(phones[5], "Your answer is in.")

    press(desk, "2. The gaps")
    shows(desk, re.compile(r"\d of 6 have diminishing differences"))
    phones.append(late := join())
    put_in_order(late, NUMBERS[6])
    send(late, NUMBERS[6])
    shows(late, "The groups had been drawn already")
    press(desk, "Add the 1 late")
    shows(desk, "only 7 people")

    unfold(desk, "Manage class")
    with desk.expect_download() as download:
        press(desk, "Download the answers")
    download.value.save_as(file := tmp_path / "answers.csv")
    values = pd.read_csv(file, index_col=0)
    assert sorted(map(tuple, values.to_numpy().tolist())) == sorted(NUMBERS)
    for size in (2, 3):
        press(desk, f"Groups of {size}")
        cases = [load(file, group) for group in combinations(values.index, size)]
        for name in ("NecPR", "NDDPR"):
            found = [(case, allocation) for case in cases if (allocation := find(case, name).allocation)]
            assert all(check(case, allocation, name).holds for case, allocation in found)
            fair = sum(
                all(size * values.loc[who, list(own)].sum() >= values.loc[who].sum() for who, own in allocation.items())
                for _, allocation in found
            )
            cells = desk.get_by_role("group", name=f"Groups of {size}").get_by_role("row", name=name).locator("td")
            expect(cells.first).to_contain_text(f"({len(found)} of {len(cases)})")
            expect(cells.nth(1)).to_contain_text(f"({fair} of {len(found)})" if found else "–")
    assert_accessible(desk)

    press(desk, "5. Own results")
    for phone, numbers in zip(phones, NUMBERS, strict=True):
        shows(phone, "Your L walk")
        mine = phone.locator("p", has_text="You: ").locator("bdi").all_inner_texts()
        shows(phone, f"your things come to {sum(numbers[THINGS.index(thing)] for thing in mine)},")
        assert sorted(phone.locator("bdi").all_inner_texts()) == sorted(THINGS) and "Student" not in phone.content()
    # A long result scrolls, and has no button by which a keyboard could get into it.
    first.set_viewport_size({"width": 375, "height": 400})
    assert_accessible(first)

    press(desk, "Groups of 2")
    press(desk, "Open in Walks")
    shows(desk, "In the eyes of")
    desk.get_by_role("link", name="Classroom").click()
    unfold(desk, "Manage class")
    press(desk, "Close the door")
    shows(visit(address, phone=True), "has closed the door")
    pick(desk, "An answer to remove", f"Student 1: {', '.join(map(str, values.iloc[0]))}", escape=False)
    press(desk, "Remove it")
    shows(desk, "6 of 7 have answered.")
    tick(desk, "I want to end this class")
    press(desk, "End the class")
    shows(late, "No class has this code")


def test_a_mistyped_code_a_failed_send_and_a_change_that_is_never_sent(visit, server):
    desk = visit("classroom")
    for label in ("Live class", "12 things for a flat", "Start the class", "Show the code anyway"):
        press(desk, label)
    code = desk.locator(".address").inner_text().rpartition("/")[2]
    phones = [visit(f"c/{typed}", phone=True) for typed in ("WRONG", code)]
    shows(phones[0], "No class has this code")
    phones[0].get_by_label("The code on the screen").fill(f" {code.lower()} ")
    phones[0].get_by_role("button", name="Join").tap()
    for phone in phones:
        phone.get_by_role("button", name="Next").tap()
        for place, box in enumerate(phone.get_by_role("textbox").all()):
            box.fill(str(100 - place))
        phone.context.set_offline(True)
        phone.get_by_role("button", name="Send").tap()
        expect(phone.get_by_text("The class cannot be reached")).to_be_in_viewport(ratio=1)
        phone.context.set_offline(False)
        phone.get_by_role("button", name="Change my answer").tap()
    phones[1].get_by_role("button", name="Keep the answer that I sent").tap()
    shows(phones[1], "Your answer is in.")
    press(desk, "5. Own results")
    for phone in phones:
        shows(phone, "Your L walk")
    shows(phones[0], "your first answer counts")
