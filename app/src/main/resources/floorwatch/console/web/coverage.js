// What was not looked at: by day and feed, and then by reason.
import { every, get, query } from "./api.js";
import { ruleLink } from "./cells.js";
import {
  button,
  empty,
  failure,
  field,
  fill,
  h,
  heading,
  keys,
  listOf,
  live,
  options,
  panel,
  sentence,
  table,
  whenChanged,
} from "./dom.js";
import { count, plural } from "./format.js";

const ROWS = 20;
const MOST_LISTED = 200;
const FILTERS = ["from", "to", "feed"];
const OF_RECORDS = ["refused", "skipped", "late", "duplicateOrders"];

// The name in the API, the column's title, what it means, and whether more than none is something left out.
const FIGURES = [
  ["read", "Read", "Records of files and of other producers. A file counts once."],
  ["refused", "Refused", "Records that became dead letters", true],
  ["skipped", "Skipped", "Records of files that rightly give no event, such as headers"],
  ["processed", "Processed", "Events that the engine took, with those that a reader added"],
  ["repeats", "Repeats", "Events that had come before, and were dropped"],
  ["gaps", "Gaps", "Jumps in a feed's running numbers", true],
  ["unknownOrders", "Unknown orders", "Events that name an order which was never seen", true],
  ["judged", "Matches judged", "Matches that were held against the rulebook"],
  ["notJudged", "Not judged", "Matches that were not", true],
  ["notRun", "Rules not run", "Times that a rule failed, or lacked something that it needed", true],
  ["excused", "Excused", "What rules have excused, with the alerts that were silenced"],
  ["exempted", "Silenced", "Alerts that an exemption silenced", true],
];

const UNKNOWN = [
  "Records that were never sent. Only a gap in a feed's running numbers shows them.",
  "What a producer dropped or assumed before it wrote to an input topic, and which raw FIX messages there gave no event.",
  "What a file's reader refused or skipped, if it was stopped early or could not write to the coverage topic.",
  "The day and feed of a record that cannot be read. It goes with its neighbour in a file, and otherwise under its topic and the day it was sent (UTC).",
  "The verdict on a market's last match, until a later event or the clock closes it.",
  "Whatever was processed before the coverage topic existed.",
];

const pathWith = (changes) => {
  const parameters = new URLSearchParams(
    Object.entries({ ...Object.fromEntries(query()), page: "", ...changes }).filter(([, value]) => value),
  );
  return location.pathname + (parameters.size ? "?" + parameters : "");
};

const amount = (number, leftOut) => h("span", { class: number ? leftOut && "left-out" : "muted" }, count(number));
const names = (line) => line.names.length > 0 && h("small", line.names.join(", "), line.moreNames && " and others");
const cutShort = (items, which) =>
  items.length === MOST_LISTED && h("small", `Only the ${MOST_LISTED} ${which} are shown. Choose fewer days.`);

function reasons(lines, title, unit, cell = (line) => sentence(line.reason)) {
  const columns = [
    { title, cell: (line) => [cell(line), names(line)] },
    { title: unit, class: "number", cell: (line) => count(line.count) },
  ];
  return lines.length > 0 && [h("div.scroll", table(columns, lines)), cutShort(lines, "most frequent")];
}

const ofRule = (line) => [ruleLink(line.code), " ", line.reason];
const ofLack = (line) => (line.code.startsWith("unknown.") ? sentence(line.reason) : ofRule(line));

function notes({ totals, faults, lag }) {
  return [
    faults.map((message) => failure({ message })),
    lag > 1000 && h("p.callout", "The figures are still being read from their topic."),
    totals.waiting > 0 &&
      h("p.callout", `The engine has yet to take ${plural(totals.waiting, "event")} that files have published.`),
    totals.sentAgain > 0 &&
      h(
        "p.callout",
        `${plural(totals.sentAgain, "event")} came from files that had been published before. Their records are counted once. `,
        "The engine drops the repeats that it can tell; the rest it has processed, and counted, again.",
      ),
  ];
}

function days({ days: rows, rows: all, totals }, go) {
  const page = Number(query().get("page") || 1);
  if (all === 0)
    return empty(
      FILTERS.some((name) => query().get(name))
        ? "Nothing was read for these days and this feed."
        : "Nothing has been read yet.",
    );
  const link = (changes, text) => h("a", { href: pathWith(changes), title: text }, text);
  const columns = [
    {
      title: "Day",
      class: "tight figure",
      cell: (row) => (row.day ? link({ from: row.day, to: row.day }, row.day) : "In all"),
    },
    {
      title: "Feed",
      class: "feed clipped",
      cell: (row) => (row.feed ? link({ feed: row.feed }, row.feed) : row.day && h("span.muted", "No feed")),
    },
    ...FIGURES.map(([name, title, meaning, leftOut]) => ({
      title: h("span", { title: meaning }, title),
      class: "number",
      cell: (row) => amount(row[name], leftOut),
    })),
  ];
  const first = (page - 1) * ROWS;
  return [
    table(columns, [totals, ...rows]),
    (all > ROWS || page > 1) &&
      h(
        "div.foot",
        button("Newer", () => go({ page: Math.min(page - 1, Math.ceil(all / ROWS)) }), { disabled: page === 1 }),
        button("Older", () => go({ page: page + 1 }), { disabled: first + ROWS >= all }),
        rows.length > 0 && h("span.muted", `${count(first + 1)} to ${count(first + rows.length)} of ${count(all)}`),
      ),
  ];
}

function records({ refused, skipped, late, duplicateOrders }) {
  const others = [
    { reason: "entries with an open order's id, not entered", count: duplicateOrders, names: [] },
    { reason: "late events, still processed", count: late, names: [] },
  ].filter((line) => line.count > 0);
  return [
    reasons(refused, "Refused", "Records"),
    refused.length > 0 && h("p", h("a", { href: "/dead-letters" }, "See each refused record and its reason")),
    reasons(skipped, "Skipped", "Records"),
    reasons(others, "Out of place", "Events"),
  ];
}

const unjudged = ({ notJudged }) => reasons(notJudged, "Because", "Matches");
const assumptions = ({ assumed }) => listOf("ul.scroll", assumed, (line) => [sentence(line.reason), names(line)]);
const filesRead = ({ files }) => [
  listOf("ul.scroll", files, (file) => [file.name, file.remarks.map((remark) => h("small", remark))]),
  cutShort(files, "latest"),
];
const silenced = ({ exempted, excused }) => [
  reasons(exempted, "Silenced by an exemption", "Alerts", ofRule),
  reasons(excused, "Excused (the silenced too)", "Times", ofRule),
];
const lacks = ({ notRun }) => reasons(notRun, "What was lacking, and what to supply", "Times", ofLack);
const failures = ({ setAside }) => [
  reasons(setAside, "Rule, cause and roots", "Times", ofRule),
  h(
    "p.muted",
    "Up to the last day, for any feed. A rule skips only the event on which it fails, and its later failures are counted as not run. ",
    h("a", { href: "/?rule=engine.rule-failure" }, "See the alerts"),
  ),
];
const idle = ({ neverFired }) => [
  h("p.muted", `${plural(neverFired.length, "rule")} in force, on any day and for any feed.`),
  listOf("ul.scroll.rule-ids", neverFired, ({ id, title }) => ruleLink(id, title)),
];

export function coverage(main) {
  const feeds = h("datalist", { id: "feed-choices" });
  const input = (name, attributes) => h("input", { name, value: query().get(name) ?? "", ...attributes });
  const bar = h(
    "form.filters",
    {
      role: "search",
      onsubmit: (event) => event.preventDefault(),
      onchange: () => go(Object.fromEntries(new FormData(bar))),
    },
    field("First day", input("from", { type: "date" })),
    field("Last day", input("to", { type: "date" })),
    field("Feed", [input("feed", { type: "search", autocomplete: "off", list: feeds.id }), feeds]),
  );
  const { part, show } = live();

  /** It shows some lists or counts of the answer, and says so if they are all empty. */
  function section(title, draw, nothing, ...shown) {
    const hasAny = (answer) => shown.some((name) => answer[name].length ?? answer[name]);
    const content = part("div", (answer) => (hasAny(answer) ? draw(answer) : empty(nothing)), ...shown);
    return panel(title, content);
  }

  const problem = h("div");
  const showFeeds = whenChanged(feeds, options);
  const body = h(
    "div.stack",
    { hidden: true },
    part("div.notes", notes, "totals", "faults", "lag"),
    part("section.panel.flush.days", (answer) => days(answer, go), "days", "rows", "totals", "search"),
    h(
      "div.halves",
      h(
        "div.stack",
        section("Matches not judged", unjudged, "No match was left unjudged.", "notJudged"),
        section("Records refused or skipped", records, "No record was refused or skipped.", ...OF_RECORDS),
        section("What was assumed", assumptions, "No market or symbol is known to have been assumed.", "assumed"),
        section("Files, and how they were read", filesRead, "No file was read.", "files"),
      ),
      h(
        "div.stack",
        section("Silenced and excused", silenced, "Nothing was silenced or excused.", "exempted", "excused"),
        section("Rules not run", lacks, "Every rule had all that it needed.", "notRun"),
        section("Rules that failed", failures, "No rule has failed.", "setAside"),
        section("Rules that never fired", idle, "Every rule in force has fired.", "neverFired"),
      ),
    ),
    panel("What this page cannot know", listOf("ul.unknown", UNKNOWN)),
  );

  async function refresh() {
    const asked = location.search;
    const parameters = new URLSearchParams([...query()].filter(([name]) => [...FILTERS, "page"].includes(name)));
    parameters.set("limit", ROWS);
    const answer = await get("/coverage?" + parameters).catch((error) => ({ error }));
    if (asked !== location.search) return;
    fill(problem, answer.error && failure(answer.error)).hidden = !answer.error;
    if (answer.error) {
      body.hidden ||= answer.error.status === 400;
      return;
    }
    const { late, duplicateOrders } = answer.totals;
    show({ ...answer, late, duplicateOrders, search: asked });
    showFeeds(answer.feeds);
    body.hidden = false;
  }

  function go(changes) {
    history.pushState(null, "", pathWith(changes));
    refresh();
  }

  addEventListener("popstate", () => {
    for (const name of FILTERS) bar.elements[name].value = query().get(name) ?? "";
    refresh();
  });
  keys({ "/": () => bar.elements.from.focus() });
  fill(
    main,
    heading("Coverage", "What was not looked at. A day is the date in an event's own time stamp."),
    bar,
    problem,
    body,
  ).classList.add("coverage");
  every(3000, refresh);
}
