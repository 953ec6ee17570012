// The rules: each beside its citation, with its parameters, its text and the means to try a change.
import { get, may, rulePath, session, signInPath } from "./api.js";
import { ruleNotes } from "./cells.js";
import { closingsPanel, dismissed } from "./closings.js";
import { ask, badge, button, field, fill, h, keys, panel, table } from "./dom.js";
import { draft } from "./draft.js";
import { editor } from "./editor.js";
import { count } from "./format.js";
import { parameterForm } from "./parameters.js";
import { sheetFiles, sheetPanel } from "./sheets.js";
import { trials } from "./trials.js";

const overview = (closings) => [
  {
    title: "Rule",
    cell: (rule) => [h("a", { href: rulePath(rule.id) }, rule.title ?? rule.id), h("small", rule.id)],
  },
  { title: "Citation", class: "half", cell: (rule) => rule.citation },
  { title: "Severity", class: "tight", cell: (rule) => rule.severity && badge(rule.severity) },
  { title: "Fired", class: "number", cell: (rule) => (rule.neverFired ? badge("never") : count(rule.firings)) },
  { title: "Alerts", class: "number", cell: (rule) => count(rule.alerts) },
  { title: "Dismissed", class: "number", cell: (rule) => dismissed(closings[rule.id]) },
];

function newRule(version) {
  ask(
    "A new rule",
    field(
      "Id",
      h("input", { name: "id", required: true }),
      "Such as desk.large-order. You start from a working rule and its test.",
    ),
    "Create",
    async (values) => {
      const id = values.get("id").trim();
      const { files } = await get("/rule-templates/" + encodeURIComponent(id));
      if (!draft.files().some((file) => file.rule === id))
        files.forEach((file) => draft.setFile(id, file.path, file.text, version));
      location.assign(rulePath(id));
    },
  );
}

function index(catalogue, current) {
  const ids = [
    ...new Set([...catalogue.rules.map((rule) => rule.id), ...draft.files().map((file) => file.rule)]),
  ].sort();
  const links = ids.map((id) =>
    h("a", { href: rulePath(id), "data-id": id, "aria-current": id === current && "page" }, id),
  );
  const matches = (id, words) =>
    JSON.stringify(Object.values(catalogue.rules.find((rule) => rule.id === id) ?? { id }))
      .toLowerCase()
      .includes(words.toLowerCase());
  const search = h("input", {
    type: "search",
    placeholder: "Find a rule",
    "aria-label": "Find a rule",
    oninput: () => links.forEach((link) => (link.hidden = !matches(link.dataset.id, search.value))),
  });
  const mark = () =>
    links.forEach((link) =>
      link.classList.toggle(
        "edited",
        [...draft.files(), ...draft.rows()].some((edit) => edit.rule === link.dataset.id),
      ),
    );
  draft.onChange(mark);
  mark();
  keys({ "/": () => search.focus() });
  return h(
    "aside.index",
    search,
    may("author") && button("New rule", () => newRule(catalogue.version)),
    h("nav", { "aria-label": "Rules" }, links),
  );
}

/** A rule that is not yet in force has only its draft's files. */
async function ruleOf(catalogue, id) {
  if (catalogue.rules.some((rule) => rule.id === id) || !draft.files().some((file) => file.rule === id))
    return get(rulePath(id));
  return { id, version: catalogue.version, citation: "A new rule, not yet published.", files: [], parameters: [] };
}

function source(rule) {
  return h(
    "section.panel.source",
    h("div.buttons", h("h1", rule.title ?? rule.id), rule.severity && badge(rule.severity)),
    h("p.citation", rule.citation ?? "No citation is given."),
    ruleNotes(rule),
    h("p", h("a", { href: "/?rule=" + encodeURIComponent(rule.id) }, "Its alerts")),
  );
}

export async function rules(main, id) {
  const catalogue = await get("/rules");
  const rule = id && (await ruleOf(catalogue, id));
  const closings = (await get("/closings")).rules;
  const [sheets, closed] = rule
    ? await Promise.all(["/sheets", "/closings"].map((part) => get(rulePath(id) + part)))
    : [];
  const text = rule && (await editor(rule, sheetFiles(sheets)));
  const parameters = rule && parameterForm(rule);
  const why = session.user
    ? "Changing rules needs the author role."
    : h("a", { href: signInPath() }, "Sign in to change rules");
  const bench = may("author")
    ? trials(catalogue, id, (problems) => [text, parameters].forEach((part) => part?.show(problems)))
    : h("p.muted", why);
  if (id) document.title = `${id} · Floorwatch`;
  fill(
    main,
    h(
      "div.columns.indexed",
      index(catalogue, id),
      h(
        "div.stack",
        bench,
        rule
          ? [
              h("div.columns.sourced", text.node, source(rule)),
              rule.severity && closingsPanel(closings[id], closed.reasons),
              panel("Parameters", parameters.node),
              sheetPanel(rule, sheets, text),
            ]
          : [
              h("h1", `${catalogue.rules.length} rules in force`),
              h("section.panel.flush", table(overview(closings), catalogue.rules)),
            ],
      ),
    ),
  );
  text?.shown();
  const here = main.querySelector(".index [aria-current]");
  if (here) here.parentElement.scrollTop = here.offsetTop - 300;
}
