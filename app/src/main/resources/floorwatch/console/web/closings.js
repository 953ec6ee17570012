// What became of a rule's alerts.
import { badge, empty, h, pairs, panel, table } from "./dom.js";
import { count } from "./format.js";

const LEAST_TO_TELL = 10;
const NOISY_PERCENT = 90;

/** Of the alerts that were closed or escalated, the share that was closed and not reported. */
export function dismissed({ closed = 0, escalated = 0, reported = 0 } = {}) {
  if (closed + escalated === 0) return null;
  const percent = Math.round((100 * (closed - reported)) / (closed + escalated));
  return closed >= LEAST_TO_TELL && percent >= NOISY_PERCENT ? badge("warning", `${percent}%, noisy`) : `${percent}%`;
}

const REASONS = [
  { title: "The commonest reasons", cell: (reason) => h("span.sentence", reason.text) },
  { title: "Alerts", class: "number", cell: (reason) => count(reason.count) },
];

export function closingsPanel(counts, reasons) {
  const { open = 0, escalated = 0, closed = 0, reported = 0 } = counts ?? {};
  const totals = pairs([
    ["Open", count(open)],
    ["Escalated", count(escalated)],
    ["Closed and reported", count(reported)],
    ["Closed with no report", count(closed - reported)],
    ["Dismissed", dismissed(counts)],
  ]);
  return panel(
    "How its alerts were closed",
    counts
      ? h("div.columns.even", totals, reasons.length > 0 && table(REASONS, reasons))
      : empty("It has raised none."),
  );
}
