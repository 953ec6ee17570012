// How the service, its feeds and its rules are doing.
import { every, get } from "./api.js";
import { ruleLink } from "./cells.js";
import { badge, empty, failure, h, panel, table, whenChanged } from "./dom.js";
import { ago, clock, count, label, moment } from "./format.js";

function tiles(status) {
  const tile = (title, value, href, bad) =>
    h(href ? "a.tile" : "div.tile", { href, class: bad && "bad" }, h("small", title), h("b.figure", count(value ?? 0)));
  return [
    tile("Open", status.alerts.status.open, "/?status=open"),
    tile("Escalated", status.alerts.status.escalated, "/?status=escalated"),
    tile("Closed", status.alerts.status.closed, "/?status=closed"),
    tile("Events a second", status.eventsPerSecond),
    tile("Events", status.events),
    tile("Engine lag, records", status.lag),
    tile("Console lag, records", status.consoleLag),
    tile("Dead letters", status.deadLetters, "/dead-letters", status.deadLetters > 0),
    tile("Rules version", status.rulesVersion, "/rule-changes"),
    status.faults.map((message) => failure({ message })),
  ];
}

const FEEDS = [
  { title: "Feed", cell: (feed) => feed.feed },
  {
    title: "Last event",
    class: "tight figure",
    cell: (feed) => h("span", { title: `${label(feed.type)} at ${moment(feed.time)}` }, clock(feed.time).slice(0, 8)),
  },
  { title: "Arrived", class: "number", cell: (feed) => ago(feed.secondsAgo) },
];

const RULES = [
  { title: "Rule", cell: (rule) => ruleLink(rule.id, rule.title) },
  { title: "Fired", class: "number", cell: (rule) => (rule.neverFired ? badge("never") : count(rule.firings)) },
  {
    title: "Alerts",
    class: "number",
    cell: (rule) => rule.alerts > 0 && h("a", { href: "/?rule=" + encodeURIComponent(rule.id) }, count(rule.alerts)),
  },
];

const busiestFirst = (one, other) =>
  one.neverFired - other.neverFired || other.alerts - one.alerts || other.firings - one.firings;

export function vitals() {
  const strip = h("div.tiles");
  const feeds = h("div.scroll");
  const firings = h("div.scroll.tall");
  const drawTiles = whenChanged(strip, tiles);
  const drawFeeds = whenChanged(feeds, (all) =>
    all.length ? table(FEEDS, all) : empty("No feed has sent an event yet."),
  );
  const drawRules = whenChanged(firings, (rules) => [
    h("p.muted", `${rules.filter((rule) => rule.neverFired).length} of ${rules.length} have never fired.`),
    table(RULES, rules.toSorted(busiestFirst)),
  ]);
  every(1000, async () => {
    const status = await get("/status");
    if (!strip.contains(document.activeElement)) drawTiles(status);
    drawFeeds(status.feeds);
  });
  every(3000, async () => firings.contains(document.activeElement) || drawRules((await get("/rules")).rules));
  return { strip, side: h("aside.stack", panel("Feeds", feeds), panel("Firings", firings)) };
}
