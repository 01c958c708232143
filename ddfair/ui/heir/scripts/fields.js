// What is entered in a screen's forms. It outlasts a redraw, so that someone else's news wipes nothing.

import { plain } from "../../dragging.js";

// For each form's id, what was entered in each of its controls.
const entered = new Map();

const keyOf = (control) => `${control.name} ${control.dataset.key ?? ""}`;

// As ui/heir/fields.py reads them: the values of one name are joined by spaces.
export function fieldsOf(form) {
  const fields = {};
  for (const [name, value] of form ? new FormData(form) : []) {
    fields[name] = name in fields ? `${fields[name]} ${value}` : value;
  }
  return fields;
}

export function noteEntry(control) {
  if (!control.form || !control.name || control.type === "password") return;
  if (!entered.has(control.form.id)) entered.set(control.form.id, new Map());
  entered.get(control.form.id).set(keyOf(control), control.type === "checkbox" ? control.checked : control.value);
}

export const forgetEntries = (formId) => entered.delete(formId);

export function restoreEntries(root) {
  for (const control of root.querySelectorAll("[name]")) {
    const value = entered.get(control.form?.id)?.get(keyOf(control));
    if (value === undefined) continue;
    if (control.type === "checkbox") control.checked = value;
    else control.value = value;
    // What was chosen may no longer be on offer.
    if (control.selectedIndex < 0) control.selectedIndex = 0;
  }
}

// Hides the things in a picker that do not fit its search box. What is picked stays in view.
export function narrow(searchBox) {
  const wanted = plain(searchBox.value);
  for (const row of searchBox.closest("fieldset").querySelectorAll("label")) {
    const control = row.querySelector("[name]");
    const isPicked = control.checked || control.selectedIndex > 0;
    row.hidden = !isPicked && !plain(row.querySelector("bdi").textContent).includes(wanted);
  }
}

export function allowLetters(form) {
  const boxes = form.querySelectorAll("[type=password]");
  for (const box of boxes) box.removeAttribute("inputmode");
  boxes[0].focus();
}
