// Shows what a file would give, or gave, and the files that have been imported.
import { badge, empty, h, listOf, panel, sentence, table } from "./dom.js";
import { clock, count, day, describe, local, plural } from "./format.js";

const LINE = { title: "Line", class: "number", cell: (item) => count(item.line) };

const scrolling = (title, columns, items, height = "") =>
  panel(title, h("div.scroll", { class: height }, table(columns, items)));

function event({ event }) {
  const { gist, rest } = describe(event);
  const where = [event.symbol, event.market].filter(Boolean).join(" on ");
  return [
    h("span.sentence", h("b.clipped", { title: where }, where), " ", gist),
    h("small.clipped", { title: rest }, rest),
  ];
}

/** The remarks are shown without the name of the file, since there is only one. */
export const counts = (report, file) => [
  h("pre.summary", report.summary),
  report.remarks.length > 0 &&
    listOf("ul.remarks", report.remarks, (remark) => sentence(remark.replace(file + ": ", ""))),
];

export const refused = ({ refused, deadLetters }) =>
  deadLetters > 0 &&
  scrolling(
    deadLetters > refused.length ? `The first ${refused.length} of ${count(deadLetters)} refused` : "Refused",
    [
      LINE,
      {
        title: "Why, and the record",
        cell: (item) => [item.reason, h("pre.raw.sentence", { title: item.raw }, item.raw)],
      },
    ],
    refused,
  );

const EVENTS = [
  LINE,
  {
    title: "Time",
    class: "tight figure",
    cell: ({ event }) => [clock(event.time), h("small", `${day(event.time)} ${zone(event.time)}`)],
  },
  { title: "Type", class: "tight", cell: ({ event }) => event.type },
  { title: "Event", class: "rest", cell: event },
];

export const firstEvents = ({ first }) => first.length > 0 && scrolling("The first events", EVENTS, first, "tall");

const zone = (iso) => /[+-]\d\d:\d\d$/.exec(iso)?.[0] ?? "UTC";

export const importedBefore = (earlier) =>
  `${earlier.by} imported this file as ${earlier.file} at ${local(earlier.time)}, with ${plural(earlier.events, "event")}.`;

const IMPORTS = [
  { title: "When (your time)", class: "tight figure", cell: (record) => local(record.time) },
  { title: "File", cell: (record) => record.file },
  { title: "By", class: "name", cell: (record) => record.by },
  {
    title: "Events",
    class: "number",
    cell: (record) => (record.events == null ? badge("warning", "not finished") : count(record.events)),
  },
  { title: "Dead letters", class: "number", cell: (record) => count(record.deadLetters) },
];

export const history = (imports) =>
  panel(
    "Imported here",
    imports.length ? table(IMPORTS, imports) : empty("No file has been imported on this page yet."),
  );
