// What several pages show alike.
import { alertPath, every, get, rulePath } from "./api.js";
import { badge, empty, h, listOf, panel, whenChanged } from "./dom.js";
import { clock, day, local } from "./format.js";

export const traderPath = (owner) => "/traders/" + encodeURIComponent(owner);
export const casePath = (id) => "/cases/" + encodeURIComponent(id);
export const traderLink = (owner, text = owner) => h("a", { href: traderPath(owner), title: owner }, text);

export const ruleLink = (id, title) => h("a", { href: rulePath(id), title }, id);

/** What people did, from acts with `by` and `time`. `done` puts one into words, and `written` gives its text. */
export const actList = (tag, acts, done, written = (act) => act.text) =>
  listOf(tag, acts, (act) => [
    h("b", act.by),
    " ",
    done(act),
    h("small", local(act.time)),
    written(act) && h("p", written(act)),
  ]);

/** The paragraphs of a rule's metadata, by their names there. */
const NOTES = { meaning: "Meaning", assumes: "Assumes", innocent: "Innocent explanations", next: "Check next" };
export const ruleNotes = (rule, names = Object.keys(NOTES)) =>
  names.filter((name) => rule[name]).map((name) => h("p", h("b", NOTES[name] + ". "), rule[name]));

export const TIME = {
  title: "Time",
  class: "tight",
  cell: (alert) => [h("div.figure", { title: alert.time }, clock(alert.time)), h("small", day(alert.time))],
};
export const SEVERITY = { title: "Severity", class: "tight", cell: (alert) => badge(alert.severity) };
export const SCORE = {
  title: "Score",
  class: "number",
  cell: (alert) => typeof alert.values?.score === "number" && alert.values.score,
};
export const SENTENCE = {
  title: "Alert",
  cell: (alert) => [
    h("a.sentence", { href: alertPath(alert.id), title: alert.message }, alert.message),
    h("small", [alert.rule, alert.market, alert.symbol ?? alert.underlying].filter(Boolean).join(" · ")),
  ],
};
export const TRADER = {
  title: "Trader",
  class: "name",
  cell: ({ account, member }) =>
    account
      ? [traderLink("account " + account, account), h("small", { title: member }, member)]
      : member && traderLink("member " + member, member),
};
export const STATUS = {
  title: "Status",
  class: "name",
  cell: (alert) => [badge(alert.status), h("small", alert.assignee)],
};

/** The last alerts to arrive, which an old event time would put far down a list. */
export function arrivals() {
  const place = h("div");
  const draw = whenChanged(place, (alerts) =>
    alerts.length === 0
      ? empty("Nothing yet.")
      : listOf("ol.history.arrivals", alerts, (alert) => [
          h("a.brief", { href: alertPath(alert.id), title: alert.message }, alert.message),
          h("span.muted", `${alert.rule} · ${day(alert.time)}`),
        ]),
  );
  every(1000, async () => place.contains(document.activeElement) || draw((await get("/arrivals")).alerts));
  return panel("Just arrived", place);
}
