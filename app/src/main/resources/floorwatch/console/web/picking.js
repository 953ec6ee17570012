// A list of alerts from which some are picked, to be reviewed or put in a case.
import { caseButton } from "./cases.js";
import { fill, h, keys } from "./dom.js";
import { plural } from "./format.js";
import { list } from "./list.js";
import { reviewButtons, reviewKeys } from "./review.js";

/** Takes the options of a list. Gives its bar of filters, and the node with its rows. */
export function alertList({ columns, ...options }) {
  const alertOf = new WeakMap();
  const bulk = h("div.bulk", { hidden: true });
  const boxes = () => [...alerts.body.querySelectorAll("input")];
  const selected = () =>
    boxes()
      .filter((box) => box.checked)
      .map((box) => alertOf.get(box));
  const all = h("input", {
    type: "checkbox",
    "aria-label": "Select all on this page",
    onchange: () => selectAll(all.checked),
  });

  function drawBulk() {
    const chosen = selected();
    all.checked = chosen.length > 0 && chosen.length === boxes().length;
    fill(
      bulk,
      h("span", h("b", plural(chosen.length, "alert")), " selected. The list holds still meanwhile."),
      reviewButtons(chosen, reviewed),
      caseButton(chosen),
    ).hidden = chosen.length === 0;
  }

  function selectAll(checked) {
    boxes().forEach((box) => (box.checked = checked));
    drawBulk();
  }

  function reviewed() {
    selectAll(false);
    return alerts.refresh();
  }

  function box(alert) {
    const node = h("input", { type: "checkbox", "aria-label": "Select " + alert.id, onchange: drawBulk });
    alertOf.set(node, alert);
    return node;
  }

  const focusedRow = () => document.activeElement.closest("tbody tr");

  function move(step) {
    const rows = [...alerts.body.children];
    rows[Math.max(0, rows.indexOf(focusedRow()) + step)]?.querySelector("a").focus();
  }

  const alerts = list({
    path: "/alerts",
    name: "alerts",
    columns: [{ title: all, class: "tight", cell: box }, ...columns],
    exported: true,
    paused: () => selected().length > 0,
    onQuery: () => selectAll(false),
    ...options,
  });
  keys({
    j: () => move(1),
    k: () => move(-1),
    x: () => focusedRow()?.querySelector("input")?.click(),
    Escape: () => selectAll(false),
    ...reviewKeys(selected, reviewed),
  });
  return { bar: alerts.bar, node: h("div", h("section.panel.flush.alerts", alerts.rows), bulk) };
}
