// A rule's lists and exemptions, and the sheets of instruments and rates. Each sheet is a tab of the editor, and a form adds a row to one.
import { may, query } from "./api.js";
import { ask, button, empty, field, h, panel, table } from "./dom.js";
import { capital, plural } from "./format.js";

const EXEMPTIONS = "console/exemptions.csv";
const EXEMPTION_COLUMNS = ["rule", "account", "member", "symbol", "market", "until", "reason"];
const LIST_COLUMNS = ["symbol", "account", "member", "from", "until", "reason"];
const REFERENCE = {
  instruments: {
    columns: ["symbol", "kind", "root", "currency", "multiplier", "tick", "country", "from", "until"],
    needed: ["symbol"],
  },
  rates: { columns: ["currency", "dollars", "from"], needed: ["currency", "dollars"] },
};
/** Any other column's title is its name. */
const TITLES = {
  until: "Last day",
  symbol: "Symbol or root",
  rule: "Rule or family",
  dollars: "US dollars for one unit",
};

const quoted = (cell) => (/[",;|\t]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);

/** The sheets that are in force, as files for the editor. */
export const sheetFiles = (sheets) => [
  ...new Map(
    [...sheets.lists, ...sheets.exemptionFiles, ...sheets.reference]
      .filter((sheet) => sheet.text != null)
      .map((sheet) => [sheet.path, { ...sheet, base: sheets.version }]),
  ).values(),
];

function addRow(title, append, path, columns, needed, given = {}) {
  const input = (name) =>
    h("input", {
      name,
      value: given[name],
      type: ["from", "until"].includes(name) ? "date" : "text",
      required: needed.includes(name),
    });
  ask(
    title,
    [
      columns.map((name) => field(TITLES[name] ?? capital(name), input(name))),
      h("p.muted", "It goes into your draft, and holds once that is published."),
    ],
    "Add to the draft",
    (values) => {
      if (columns.includes("account") && !["account", "member", "symbol"].some((name) => values.get(name).trim()))
        throw new Error("name an account, a member or a symbol");
      append(path, columns.join(","), columns.map((name) => quoted(values.get(name).trim())).join(","));
    },
  );
}

function listRow(list, append, action, { columns, needed }) {
  const ours = list.text == null || list.text.startsWith(columns.join(",") + "\n");
  return h(
    "div.buttons",
    h("b", list.name),
    h(
      "span.muted",
      list.text == null
        ? "is empty"
        : `has ${plural(list.text.trim().split("\n").length, "line")}, in the tab ${list.path.split("/").at(-1)}`,
    ),
    may("author") && ours && button(action, () => addRow(`Add to ${list.name}`, append, list.path, columns, needed)),
  );
}

export function sheetPanel(rule, sheets, editor) {
  const append = (path, header, line) => editor.append(path, header, line, sheets.version);
  const exempt = (given) =>
    addRow("An exemption", append, EXEMPTIONS, EXEMPTION_COLUMNS, ["rule", "until", "reason"], {
      ...given,
      rule: rule.id,
    });
  const asked = query();
  if (asked.has("exempt") && may("author")) {
    history.replaceState(null, "", location.pathname);
    exempt(Object.fromEntries(asked));
  }
  const columns = [
    {
      title: "For",
      cell: (row) =>
        ["account", "member", "symbol", "market"]
          .filter((name) => row[name])
          .map((name) => `${name} ${row[name]}`)
          .join(", "),
    },
    { title: "Until", class: "tight", cell: (row) => row.until?.replace("T00:00", "") },
    { title: "Reason", class: "half", cell: (row) => row.reason },
    { title: "Row", class: "name", cell: (row) => row.place },
  ];
  return [
    sheets.lists.length > 0 &&
      panel(
        "Lists",
        sheets.lists.map((list) => listRow(list, append, "Add to the list", { columns: LIST_COLUMNS, needed: [] })),
      ),
    rule.severity &&
      panel(
        "Exemptions",
        sheets.exemptions.length ? h("div.scroll", table(columns, sheets.exemptions)) : empty("Nobody is exempt."),
        may("author") &&
          h(
            "p",
            button("Add an exemption", () => exempt({})),
          ),
      ),
    panel(
      "Instruments and rates, for all rules",
      sheets.reference.map((sheet) => listRow(sheet, append, `Add to ${sheet.name}`, REFERENCE[sheet.name])),
    ),
  ];
}
