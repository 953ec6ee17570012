// Builds the page. Text only ever goes in as text nodes: no markup is parsed anywhere in the console.
import { capital } from "./format.js";

const SVG = "http://www.w3.org/2000/svg";

const present = (children) =>
  children.flat(Infinity).filter((child) => child != null && child !== false && child !== "");

function build(create, tag, content) {
  const [kind, ...classes] = tag.split(".");
  const [attributes, ...children] = content[0]?.constructor === Object ? content : [{}, content];
  const node = create(kind);
  if (classes.length) node.setAttribute("class", classes.join(" "));
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (name === "class") node.classList.add(...(value || "").split(" ").filter(Boolean));
    else if (value != null && value !== false) node.setAttribute(name, value === true ? "" : value);
  }
  return fill(node, children);
}

/** h("td.number", {title}, child, ...). The attributes may be left out. */
export const h = (tag, ...content) => build((kind) => document.createElement(kind), tag, content);
export const svg = (tag, ...content) => build((kind) => document.createElementNS(SVG, kind), tag, content);

export function fill(node, ...children) {
  node.replaceChildren(...present(children));
  return node;
}

export const panel = (title, ...children) => h("section.panel", h("h2", title), children);
export const empty = (...children) => h("p.empty", children);
export const failure = (error) => h("p.failure", { role: "alert" }, sentence(error.message));
export const badge = (kind, label = kind) => h("span.badge", { "data-kind": kind }, label);
export const button = (label, onclick, attributes) => h("button", { type: "button", onclick, ...attributes }, label);
export const field = (label, control, hint) => h("label.field", h("span", label), control, hint && h("small", hint));
export const sentence = (text) => capital(text) + (/[.?]$/.test(text) ? "" : ".");

export const heading = (title, about) => h("div.heading", h("h1", title), h("span.muted", about));

/** An `ol` or a `ul`, with what `draw` makes of each item. */
export function listOf(tag, items, draw = (item) => item) {
  const listed = items.map((item) => h("li", draw(item)));
  return h(tag, listed);
}

/** A column is {title, cell(item), class?}. */
export function head(columns) {
  const titles = columns.map((column) => h("th", { scope: "col", class: column.class }, column.title));
  return h("thead", h("tr", titles));
}

export function bodyRow(columns, item) {
  const cells = columns.map((column) => h("td", { class: column.class }, column.cell(item)));
  return h("tr", cells);
}

export function table(columns, items) {
  const rows = items.map((item) => bodyRow(columns, item));
  return h("table", head(columns), h("tbody", rows));
}

/** Takes [name, value] pairs, and leaves out those with no value. */
export function pairs(entries) {
  const given = entries.filter(([, value]) => value != null && value !== "");
  const terms = given.map(([name, value]) => [h("dt", name), h("dd", value)]);
  return h("dl", terms);
}

/** An object's values side by side, each under its name. Those that are missing are left out. */
export function facts(named) {
  const shown = Object.entries(named).map(([name, value]) => value && h("div", h("small", name), value));
  return h("div.facts", shown);
}

export const options = (values) => values.map((value) => h("option", { value }, value));

/** Takes [value, label] pairs. */
export function select(name, choices, chosen) {
  const listed = choices.map(([value, label]) => h("option", { value, selected: value === chosen }, label));
  return h("select", { name }, listed);
}

let toastTimer;

export function toast(text) {
  const place = fill(document.getElementById("toast"), h("p", text));
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => fill(place), 6000);
}

/** A form that stays as it was typed, and says why, when `act` throws. */
export function form(controls, label, act, ...beside) {
  const problem = h("div");
  const send = h("button.primary", { type: "submit" }, label);
  const node = h("form.stack", controls, problem, h("div.buttons", send, beside));
  node.addEventListener("submit", async (event) => {
    event.preventDefault();
    send.disabled = true;
    try {
      await act(new FormData(node));
      fill(problem);
    } catch (error) {
      fill(problem, failure(error));
    }
    send.disabled = false;
  });
  node.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey) && !send.disabled) node.requestSubmit();
  });
  return node;
}

function modal(title, content) {
  const dialog = h("dialog", { "aria-label": title, onclose: () => dialog.remove() });
  const close = () => dialog.close();
  document.body.append(fill(dialog, h("h2", title), content(close)));
  dialog.showModal();
}

export function ask(title, controls, label, act) {
  modal(title, (close) =>
    form(controls, label, (values) => Promise.resolve(act(values)).then(close), button("Cancel", close)),
  );
}

export function tell(title, ...children) {
  modal(title, (close) => h("div.stack", children, h("div.buttons", button("Done", close))));
}

/** Acts on single keys, except while the user is typing. */
export function keys(actions) {
  document.addEventListener("keydown", (event) => {
    const typing = event.target.closest("input:not([type=checkbox]), textarea, select, dialog, .CodeMirror");
    if (!typing && !event.ctrlKey && !event.metaKey && !event.altKey && Object.hasOwn(actions, event.key)) {
      event.preventDefault();
      actions[event.key]();
    }
  });
}

/**
 * Fills a place only when what it shows has changed, so that focus and selected text survive a refresh. If some fields of
 * the data are named, only they count.
 */
export function whenChanged(place, draw, ...names) {
  let last;
  return (data) => {
    const now = JSON.stringify(names.length ? names.map((name) => data[name]) : data);
    if (now !== last) fill(place, draw(data));
    last = now;
  };
}

/** For the parts of a page that follow one answer: `part` makes a place for `whenChanged`, and `show` fills them all. */
export function live() {
  const draws = [];

  function part(tag, draw, ...names) {
    const place = h(tag);
    draws.push(whenChanged(place, draw, ...names));
    return place;
  }

  return { part, show: (data) => draws.forEach((draw) => draw(data)) };
}
