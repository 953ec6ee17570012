// A rule's parameters as a form.
import { may } from "./api.js";
import { ask, button, empty, field, fill, h, select, table } from "./dom.js";
import { draft, scopeOf } from "./draft.js";

const SCOPE = ["rule", "parameter", "market", "symbol", "account", "member", "from", "until"];
const scopeCells = (row) => Object.fromEntries(SCOPE.filter((name) => row[name]).map((name) => [name, row[name]]));
const applies = (row) =>
  [
    row.market && `on ${row.market}`,
    row.symbol && `for ${row.symbol}`,
    row.account && `account ${row.account}`,
    row.member && `member ${row.member}`,
    row.from && `from ${row.from.replace("T00:00", "")}`,
    row.until && `until ${row.until.replace("T00:00", "")}`,
  ]
    .filter(Boolean)
    .join(" ") || "everywhere";

export function parameterForm(rule) {
  const node = h("div");
  const notes = new Map();
  const drafted = (row) => draft.rows().find(({ cells }) => scopeOf(cells) === scopeOf(row))?.cells;

  function value(row) {
    const note = h("div");
    const was = h("small");
    const input = h("input.figure", {
      value: (drafted(row) ?? row).value,
      readonly: !may("author"),
      name: row.parameter,
      "aria-label": `${row.parameter} ${applies(row)}`,
    });
    const showChange = () => {
      input.classList.toggle("edited", Boolean(drafted(row)));
      fill(was, drafted(row) && (row.added ? "a new row" : `was ${row.value || "empty"}`));
    };
    input.addEventListener("input", () => {
      draft.setRow(
        rule.id,
        { ...scopeCells(row), value: input.value.trim() },
        row.added || input.value.trim() !== row.value,
        rule.version,
      );
      showChange();
    });
    notes.set(scopeOf(row), note);
    showChange();
    return [input, was, note];
  }

  function drop(row) {
    draft.setRow(rule.id, row, false);
    draw();
  }

  function add() {
    const text = (name, attributes) => h("input", { name, ...attributes });
    const controls = [
      field(
        "Parameter",
        select(
          "row",
          rule.parameters
            .map((row, index) => [index, row.parameter])
            .filter(([index, name]) => rule.parameters.findIndex((row) => row.parameter === name) === index),
        ),
      ),
      field("Value", text("value", { required: true })),
      field("Only on the market", text("market")),
      field("Only for the symbol or class", text("symbol")),
      field("Only for the account", text("account")),
      field("Only for the member", text("member")),
      field("Only until", text("until")),
      field("Only from", text("from"), "A date such as 2008-07-25. The most specific row wins, and then the latest."),
    ];
    ask("A value for one market, symbol or date", controls, "Add", (values) => {
      const typed = Object.fromEntries([...values].map(([name, cell]) => [name, cell.trim()]));
      draft.setRow(
        rule.id,
        { ...scopeCells({ ...rule.parameters[typed.row], ...typed }), value: typed.value },
        true,
        rule.version,
      );
      draw();
    });
  }

  function draw() {
    const added = draft
      .rows()
      .filter((row) => row.rule === rule.id && !rule.parameters.some((old) => scopeOf(old) === scopeOf(row.cells)));
    const columns = [
      {
        title: "Parameter",
        cell: (row) => [row.parameter, row.rule !== rule.id && h("small", `shared: ${row.rule}`)],
      },
      { title: "Value", class: "value", cell: value },
      { title: "Applies", cell: applies },
      {
        title: "Reason",
        class: "half",
        cell: (row) => (row.added ? button("Remove", () => drop(row)) : h("span.muted", row.reason)),
      },
    ];
    fill(
      node,
      rule.parameters.length === 0
        ? empty(
            rule.files.length
              ? "This rule reads no parameters."
              : "Until the rule is published, its parameters are in its .csv file above.",
          )
        : [
            table(columns, [...rule.parameters, ...added.map(({ cells }) => ({ ...cells, added: true }))]),
            may("author") && h("p", button("Add a value for one market, symbol or date", add)),
          ],
    );
  }

  function show(problems) {
    notes.forEach((note) => fill(note));
    for (const { parameter, message } of problems) {
      const row = draft.rows()[parameter];
      if (row) notes.get(scopeOf(row.cells))?.append(h("div.problem", message));
    }
  }

  draw();
  return { node, show };
}
