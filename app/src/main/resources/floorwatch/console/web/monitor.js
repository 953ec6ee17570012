// The monitor: alerts as they arrive.
import { get } from "./api.js";
import { arrivals, SCORE, SENTENCE, SEVERITY, STATUS, TIME, TRADER } from "./cells.js";
import { fill, h } from "./dom.js";
import { TIME_FILTERS } from "./list.js";
import { alertList } from "./picking.js";
import { vitals } from "./vitals.js";

const filtersFor = (counts) => [
  { name: "rule", title: "Rule or family", suggestions: Object.keys(counts.rule) },
  { name: "severity", title: "Severity", choices: ["violation", "warning", "info"] },
  { name: "status", title: "Status", choices: ["open", "escalated", "closed"] },
  { name: "market", title: "Market", suggestions: Object.keys(counts.market) },
  { name: "symbol", title: "Symbol" },
  { name: "member", title: "Member" },
  { name: "account", title: "Account" },
  { name: "owner", title: "Owner" },
  { name: "assignee", title: "Assignee" },
  ...TIME_FILTERS,
];

export async function monitor(main) {
  const status = await get("/status");
  const alerts = alertList({
    filters: filtersFor(status.alerts),
    columns: [TIME, SEVERITY, SCORE, SENTENCE, TRADER, STATUS],
    nothing: [
      "No alerts yet. They appear here as they are raised; to send events, run ",
      h("code", "floorwatch feed FILE"),
      ".",
    ],
  });
  const { strip, side } = vitals();
  side.prepend(arrivals());
  fill(main, h("h1.unseen", "Monitor"), strip, alerts.bar, h("div.columns", alerts.node, side));
}
