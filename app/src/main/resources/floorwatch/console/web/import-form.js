// The form for a blotter's mapping. The mapping's text is the one record of it: every control reads and writes a line there.
import { post } from "./api.js";
import { ask, badge, button, field, fill, h, head, options, panel, select, toast, whenChanged } from "./dom.js";
import { local, plural } from "./format.js";
import { bare, columnPlace, constantPlace, settingPlace, valueAt, withValue, wordPlace } from "./import-mapping.js";

const FIRST_FIELDS = [
  "time",
  "date",
  "type",
  "status",
  "symbol",
  "side",
  "qty",
  "price",
  "account",
  "orderId",
  "execId",
];
const SETTINGS = [
  ["zone", "Time zone", "America/New_York"],
  ["timeFormat", "Time format", "dd.MM.yy HH:mm"],
  ["dates", "Dates", ["day-first", "month-first", "year-first"]],
  ["decimal", "Decimal mark", ["point", "comma"]],
  ["prices", "Prices", ["decimal", "32nds", "64ths", "8ths"]],
  ["quantities", "Quantities", ["signed"]],
];
const CONSTANTS = [
  ["market", "Market, if rows give none", "BLOTTER"],
  ["account", "Account, if rows give none"],
  ["date", "Date, if rows give none", "2026-03-16"],
];

const COLUMNS = ["Column", "Holds", "Read as", "Your choice"].map((title) => ({ title }));

const choices = (values) => [["", "automatic"], ...values.map((value) => [value, value])];
const group = (label, values) => h("optgroup", { label }, options(values));

/** Returns {node, text(), show(preview)}. The vocabulary has the `fields` and their words' `meanings`. */
export function mappingForm(vocabulary, changed) {
  const text = h("textarea.mapping", { name: "mapping", rows: 7, spellcheck: "false", onchange: edited });
  const offers = h("div.stack");
  const tablesPlace = h("div.stack");
  const places = new WeakMap();
  let tables = [];
  let rows = [];
  let savedAs = "";

  function sync() {
    for (const control of node.querySelectorAll("select, input")) {
      if (control === document.activeElement && control.matches("input")) continue;
      control.value = valueAt(text.value, places.get(control));
      if (control.selectedIndex < 0) control.value = "";
      control.classList.toggle("chosen", control.value !== "");
    }
  }

  function edited() {
    sync();
    changed();
  }

  function bound(control, place) {
    places.set(control, place);
    control.addEventListener("change", () => {
      text.value = withValue(text.value, place, control.value.trim(), tables.length > 1);
      edited();
    });
    return control;
  }

  function words(table, column) {
    const [sense] = column.fields;
    return column.words
      .filter(({ word }) => bare(word))
      .map(({ word, meaning }) => {
        const meanings = choices(vocabulary.meanings[sense]).with(0, ["", meaning || "not known"]);
        return h(
          "label.word",
          { class: meaning ? "" : "unknown" },
          h("span.clipped", { title: word }, word),
          bound(select("word", meanings), wordPlace(table, sense, word)),
        );
      });
  }

  function reading(column) {
    if (column.fields.length) return column.fields.map((name) => [badge("open", name), " "]);
    return h("span.muted", { title: column.attribute }, column.attribute ? "attribute" : "not read");
  }

  /** The row outlives a preview, so that a list which the user has opened stays open. */
  function row(table, column) {
    const name = column.name || column.reference;
    const choice = h(
      "select",
      { name: "column", "aria-label": `Read ${name} as` },
      h("option", { value: "" }, "automatic"),
      group("Common fields", FIRST_FIELDS),
      group("No field", ["attribute", "ignore"]),
      group("Other fields", vocabulary.fields.filter((field) => !FIRST_FIELDS.includes(field)).sort()),
    );
    const examples = column.examples.join(" · ");
    const read = h("td");
    const meanings = h("div.words");
    const drawReading = whenChanged(read, reading);
    const drawWords = whenChanged(meanings, (now) => words(table, now));
    return {
      node: h(
        "tbody",
        h(
          "tr",
          h("th", { scope: "row", title: name }, h("span.sentence", name)),
          h("td.clipped.muted", { title: examples }, examples),
          read,
          h("td", bound(choice, columnPlace(table, column))),
        ),
        h("tr", h("td", { colspan: 4 }, meanings)),
      ),
      update(now) {
        drawReading(now);
        drawWords(now);
      },
    };
  }

  const drawTables = whenChanged(tablesPlace, () => {
    rows = tables.map((table) => ({ about: h("p.muted"), columns: table.columns.map((column) => row(table, column)) }));
    return tables.map((table, index) =>
      panel(
        `${plural(table.columns.length, "column")} at line ${table.line}${table.title && ": " + table.title}`,
        rows[index].about,
        h(
          "div.scroll.mapped",
          h(
            "table",
            head(COLUMNS),
            rows[index].columns.map((column) => column.node),
          ),
        ),
      ),
    );
  });

  function use(saved) {
    text.value = saved.mapping;
    savedAs = saved.name;
    edited();
  }

  const offer = (saved) =>
    h(
      "div.offer",
      h(
        "div",
        h("b", saved.name),
        saved.inUse ? " is in use." : " fits this file.",
        h("small", `Version ${saved.version}, saved by ${saved.by} at ${local(saved.time)}`),
      ),
      !saved.inUse && button("Use it", () => use(saved)),
    );
  const drawOffers = whenChanged(offers, (offered) => offered.map(offer));

  function save() {
    const name = h("input", { name: "name", required: true, maxlength: 80, value: savedAs });
    const hint = "It is offered for later files with these columns. A name that is taken gets a new version.";
    ask("Save the mapping", field("Name", name, hint), "Save", async () => {
      const columns = (tables.find((table) => table.columns.some((column) => column.fields.length)) ?? tables[0])
        .columns;
      const saved = await post("/mappings", {
        name: name.value,
        mapping: text.value,
        columns: columns.map((column) => column.name),
      });
      savedAs = saved.name;
      toast(`Saved as ${saved.name}, version ${saved.version}.`);
      changed();
    });
  }

  const control = (name, example) =>
    Array.isArray(example)
      ? select(name, choices(example))
      : h("input", { name, placeholder: example && "e.g. " + example });
  const node = h(
    "div.stack",
    { hidden: true },
    offers,
    tablesPlace,
    panel(
      "The mapping",
      h(
        "div.stack",
        h(
          "div.settings",
          SETTINGS.map(([name, title, example]) => field(title, bound(control(name, example), settingPlace(name)))),
          CONSTANTS.map(([name, title, example]) => field(title, bound(control(name, example), constantPlace(name)))),
        ),
        field("As a mapping file", text, "Takes every line that --mapping takes, such as: skip Desk = TEST*"),
        h("div.buttons", button("Save the mapping", save)),
      ),
    ),
  );

  return {
    node,
    text: () => text.value,
    show(preview) {
      tables = preview.tables;
      node.hidden = !tables.length && !text.value;
      drawTables(tables.map((table) => [table.line, table.title, table.columns.map((column) => column.name)]));
      tables.forEach((table, index) => {
        const more = index === tables.length - 1 && preview.moreTables;
        fill(
          rows[index].about,
          table.layout && `The shipped layout ${table.layout} fits it. `,
          table.description ?? "Choose at least the columns for time, symbol and qty.",
          more > 0 && ` The file has ${plural(more, "more table")}.`,
        );
        table.columns.forEach((column, place) => rows[index].columns[place].update(column));
      });
      drawOffers(preview.offered.map((saved) => ({ ...saved, inUse: saved.mapping === text.value })));
      offers.hidden = !preview.offered.length;
      sync();
    },
  };
}
