// The queue: what is not yet closed, the most pressing first, with an owner's repeats as one row.
import { get } from "./api.js";
import { arrivals, SENTENCE, SEVERITY, TIME, traderLink } from "./cells.js";
import { badge, fill, h } from "./dom.js";
import { count, plural } from "./format.js";
import { list } from "./list.js";

const repeats = (group) => "/?" + new URLSearchParams({ owner: group.about, rule: group.rule });

const COLUMNS = [
  SEVERITY,
  {
    title: "Priority",
    class: "number",
    cell: (group) => [h("b", group.priority), group.score != null && h("small", `score ${group.score}`)],
  },
  { title: "Its top alert", cell: (group) => SENTENCE.cell(group.alert) },
  {
    title: "Owner",
    class: "owner",
    cell: (group) =>
      group.owner && [
        traderLink(group.owner),
        group.ownersAlerts > group.count && h("small", plural(group.ownersAlerts - group.count, "other alert")),
        group.escalatedOrReported && h("div", badge("escalated", "escalated or reported")),
      ],
  },
  {
    title: "Alerts",
    class: "number",
    cell: (group) => (group.about ? h("a", { href: repeats(group) }, count(group.count)) : count(group.count)),
  },
  { ...TIME, cell: (group) => TIME.cell(group.alert) },
];

export async function queue(main) {
  const status = await get("/status");
  const groups = list({
    path: "/queue",
    name: "groups",
    filters: [
      { name: "rule", title: "Rule or family", suggestions: Object.keys(status.alerts.rule) },
      { name: "severity", title: "Severity", choices: ["violation", "warning", "info"] },
      { name: "account", title: "Account" },
      { name: "owner", title: "Owner" },
    ],
    columns: COLUMNS,
    nothing: "Nothing waits for review.",
    ranked: true,
  });
  fill(
    main,
    h("h1.unseen", "Queue"),
    groups.bar,
    h("div.columns", h("section.panel.flush", groups.rows), h("aside", arrivals())),
  );
}
