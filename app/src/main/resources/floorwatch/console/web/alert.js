// One alert: what happened, the evidence, and its review.
import { alertPath, every, get, may, rulePath, untilDone } from "./api.js";
import { book } from "./book.js";
import { activityChart } from "./case.js";
import { caseButton, caseLinks } from "./cases.js";
import { actList, ruleLink, ruleNotes, traderLink } from "./cells.js";
import { badge, empty, facts, failure, fill, h, keys, listOf, live, pairs, panel, table } from "./dom.js";
import { clock, count, day, describe, label, moment, plain, price } from "./format.js";
import { reviewAction, reviewButtons, reviewKeys } from "./review.js";

const signed = (number) =>
  number === 0 ? "–" : h(number > 0 ? "b.over" : "b.under", (number > 0 ? "+" : "−") + count(Math.abs(number)));
const isList = (value, type) => Array.isArray(value) && value.every((item) => item !== null && typeof item === type);

/** Members of the crowd have no orders, so only the executions name them. */
function crowd(line, evidence) {
  const fills = evidence.filter(
    (event) =>
      event.type === "execution" && !event.maker && event.makerMember && Number(event.price) === Number(line.price),
  );
  return [
    "the crowd",
    fills.length > 0 && ": " + fills.map((event) => `${event.makerMember} ${count(event.qty)}`).join(", "),
  ];
}

const entitlementColumns = (evidence) => [
  { title: "Participant", cell: (line) => line.member ?? (line.order ? "unnamed" : crowd(line, evidence)) },
  { title: "Order", cell: (line) => line.order },
  { title: "Price", class: "number", cell: (line) => line.price != null && price(line.price) },
  { title: "Entitled", class: "number", cell: (line) => count(line.entitled) },
  { title: "Received", class: "number", cell: (line) => count(line.received) },
  { title: "Difference", class: "number", cell: (line) => signed(line.received - line.entitled) },
];

function entitlements({ values, member, evidence }) {
  return (
    isList(values.entitlements, "object") &&
    panel(
      "Who was owed what",
      table(entitlementColumns(evidence), values.entitlements),
      values.restitution != null &&
        h(
          "p.callout",
          "Restitution: ",
          h("b", "$" + price(values.restitution)),
          member && ` from ${member}`,
          values.trader && ` to ${values.trader}`,
          ".",
        ),
    )
  );
}

/** A value is a limit if it has a parameter's name, or is named like one. */
function valuesAndLimits({ values, parameters = [] }) {
  const settings = parameters.filter((row) => row.value !== "");
  const isLimit = (name) =>
    settings.some((row) => row.parameter === name) || /^(limit|(least|most|min|max)([A-Z]|$))/.test(name);
  const shown = Object.entries(values).filter(
    ([name, value]) =>
      !(name === "entitlements" && isList(value, "object")) && !(name === "steps" && isList(value, "string")),
  );
  const named = (entries) => pairs(entries.map(([name, value]) => [label(name), plain(value)]));
  const measured = shown.filter(([name]) => !isLimit(name));
  const limits = [
    ...shown.filter(([name]) => isLimit(name)),
    ...settings.filter((row) => !Object.hasOwn(values, row.parameter)).map((row) => [row.parameter, row.value]),
  ];
  return (
    measured.length + limits.length > 0 &&
    h(
      "section.panel.halves",
      measured.length > 0 && h("div", h("h2", "Measured"), named(measured)),
      limits.length > 0 && h("div", h("h2", "Limits"), named(limits)),
    )
  );
}

function timeline(alert) {
  return listOf("ol.timeline", alert.evidence, (event) => {
    const { gist, rest } = describe(event);
    const elsewhere = [event.market !== alert.market && event.market, event.symbol !== alert.symbol && event.symbol]
      .filter(Boolean)
      .join(" ");
    const otherDay = day(event.time) !== day(alert.time) && h("small", day(event.time));
    return h(
      "button",
      { type: "button", disabled: true },
      h("span.figure", { title: event.time }, clock(event.time), otherDay),
      h("span", h("b", label(event.type)), " ", gist, elsewhere && ` in ${elsewhere}`, h("small", rest)),
    );
  });
}

const reviewHistory = ({ history }) =>
  history.length === 0 ? empty("Nobody has reviewed this yet.") : actList("ol.history", history, reviewAction);

function about(alert) {
  const filter = (name) => alert[name] && h("a", { href: `/?${name}=${encodeURIComponent(alert[name])}` }, alert[name]);
  return facts({
    Time: moment(alert.time),
    Market: filter("market"),
    Symbol: filter("symbol"),
    Member: filter("member"),
    Account: filter("account"),
    Trader: alert.owner && traderLink(alert.owner),
    Rule: ruleLink(alert.rule),
    Version: h("a.figure", { id: "version", href: "/rule-changes" }, alert.rulesVersion),
    Id: alert.id,
  });
}

function guidance({ provision = {} }) {
  const notes = ruleNotes(provision, ["next", "meaning", "assumes", "innocent"]);
  return notes.length > 0 && panel("About this rule", notes);
}

/** Leads to the rule's page, with the form filled in. */
function exemptLink({ rule, account, member, underlying }) {
  const whom = account ? { account } : member ? { member } : underlying && { symbol: underlying };
  return (
    may("author") &&
    whom &&
    h("a.button", { href: `${rulePath(rule)}?${new URLSearchParams({ exempt: "", ...whom })}` }, "Exempt")
  );
}

export async function alert(main, id) {
  const path = alertPath(id);
  let shown = await get(path);
  const { part, show } = live();
  const heading = part("div.heading", (now) => [
    h(
      "div.buttons",
      badge(now.severity),
      h("b", now.provision?.title ?? now.rule),
      h("span", { id: "status" }, badge(now.status)),
      now.assignee && h("span.muted", "with " + now.assignee),
    ),
    h(
      "div.buttons",
      reviewButtons([now], refresh),
      caseButton([now]),
      exemptLink(now),
      h("a.button", { href: `/api${path}/export` }, "Export"),
    ),
  ]);

  async function refresh() {
    shown = await get(path);
    show(shown);
  }

  const evidence = timeline(shown);
  const stage = h("div", empty("Rebuilding the book from the journal…"));
  document.title = `${shown.rule} · Floorwatch`;
  const reviews = part("div", reviewHistory);
  show(shown);
  fill(
    main,
    h("section.panel.summary", heading, h("h1", shown.message), h("p.muted", shown.citation), about(shown)),
    h(
      "div.columns.wide",
      h(
        "div.stack",
        entitlements(shown),
        isList(shown.values.steps, "string") && panel("How it went", listOf("ol.story", shown.values.steps)),
        shown.owner &&
          (shown.rule.startsWith("abuse.") || shown.values.score != null) &&
          panel("What it did", activityChart(id)),
        panel("The book", stage),
      ),
      h(
        "div.stack",
        valuesAndLimits(shown),
        panel(
          "Evidence",
          shown.evidence.length ? evidence : empty("This alert cites no events."),
          shown.truncated && h("p.muted", "The alert was too large for its topic, and was cut short."),
        ),
        panel("Review", reviews),
        panel("Cases", caseLinks({ alert: id })),
        guidance(shown),
      ),
    ),
  );
  keys(reviewKeys(() => [shown], refresh));
  every(3000, refresh);
  untilDone(path + "/book", (percent) => fill(stage, empty(`Rebuilding the book from the journal: ${percent}%…`))).then(
    (recording) =>
      fill(
        stage,
        recording.none ? empty(recording.none) : book(recording, shown, [...evidence.querySelectorAll("button")]),
      ),
    (error) => fill(stage, failure(error)),
  );
}
