// Mends to every page. address.js is appended to this.

// Browsers have no clipboard for a page that came over plain http, as on a home network.
if (!navigator.clipboard) {
  const writeText = async (text) => {
    const box = Object.assign(document.createElement("textarea"), { value: text, readOnly: true }), focused = document.activeElement;
    box.style.cssText = "position: fixed; top: 0; opacity: 0";
    // A panel that holds the focus would take it back from a box outside.
    (focused?.closest('[role="dialog"]') ?? document.body).append(box);
    box.select();
    box.setSelectionRange(0, text.length);
    const copied = document.execCommand("copy");
    box.remove();
    (focused?.shadowRoot?.activeElement ?? focused)?.focus({ preventScroll: true });
    if (!copied) throw new Error("The browser would not copy.");
  };
  Object.defineProperty(navigator, "clipboard", { value: { writeText } });
}

// On a phone the menu covers the page, and would stay open after a choice.
if (!window.ddfairMenuCloses) {
  window.ddfairMenuCloses = true;
  addEventListener("click", ({ target }) => {
    if (!target.closest?.('[data-testid="stSidebarNavLink"]')) return;
    setTimeout(() => document.querySelector('[data-testid="stSidebar"][data-collapsed="false"] [data-testid="stSidebarCollapseButton"] button')?.click(), 50);
  }, true);
}
