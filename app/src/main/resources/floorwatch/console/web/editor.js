// A rule's files in an editor, with problems shown at their lines.
import { may } from "./api.js";
import { button, fill, h } from "./dom.js";
import { draft } from "./draft.js";

const words = (list) => new RegExp(`(?:${list.replaceAll(" ", "|")})\\b`);

const MODES = {
  drl: {
    start: [
      { regex: /\/\/.*/, token: "comment" },
      { regex: /\/\*/, token: "comment", next: "comment" },
      { regex: /"/, token: "string", next: "string" },
      { regex: /@\w+/, token: "meta" },
      { regex: /\$\w+/, token: "variable-2" },
      {
        regex: words(
          "rule when then end salience not exists and or in from accumulate collect forall function declare query extends matches contains",
        ),
        token: "keyword",
      },
      { regex: words("true false null"), token: "atom" },
      { regex: /[A-Z]\w*/, token: "type" },
      { regex: /\d[\d.]*/, token: "number" },
      { regex: /\w+/, token: null },
    ],
    string: [
      { regex: /(?:[^\\"]|\\.)*"/, token: "string", next: "start" },
      { regex: /.+/, token: "string" },
    ],
    comment: [
      { regex: /.*?\*\//, token: "comment", next: "start" },
      { regex: /.+/, token: "comment" },
    ],
  },
  scenarios: {
    start: [
      { regex: /\s*#.*/, sol: true, token: "comment" },
      { regex: /scenario:.*/, sol: true, token: "type" },
      { regex: words("given expect set"), sol: true, token: "keyword" },
      { regex: /[\w.]+=/, token: "variable-2" },
      { regex: /[^\s=]+/, token: null },
    ],
  },
};

const load = (src) =>
  new Promise((onload, reject) =>
    document.head.append(h("script", { src, onload, onerror: () => reject(new Error("the editor cannot be loaded")) })),
  );
const nameOf = (path) => path.split("/").at(-1);
const modeOf = (path) => (path.endsWith(".scenarios") ? "scenarios" : /\.(csv|tsv)$/.test(path) ? null : "drl");

/** The sheets are further files, beside the rule's own. */
export async function editor(rule, sheets) {
  await load("/static/codemirror.js");
  await load("/static/codemirror-simple.js");
  const { CodeMirror } = window;
  Object.entries(MODES).forEach(([name, states]) => CodeMirror.defineSimpleMode(name, states));

  const inForce = [...rule.files, ...sheets];
  const added = draft
    .files()
    .filter((file) => file.rule === rule.id && !inForce.some(({ path }) => path === file.path));
  const files = [
    ...inForce,
    ...added
      .map(({ path }) => ({ path, text: null }))
      .sort((one, other) => other.path.endsWith(".drl") - one.path.endsWith(".drl")),
  ].map(opened);

  /** A text belongs with the version that it was opened at, which for a drafted one may be older or newer than this page's. */
  function opened(file) {
    const drafted = () => draft.files().find(({ path }) => path === file.path);
    const doc = CodeMirror.Doc(drafted()?.text ?? file.text ?? "", modeOf(file.path));
    let following = false;
    doc.on("change", () => {
      if (following) return;
      const base = drafted() ? drafted().base : (file.base ?? rule.version);
      draft.setFile(rule.id, file.path, doc.getValue() === file.text ? null : doc.getValue(), base);
    });
    draft.onChange(() => {
      const text = drafted()?.text ?? file.text ?? "";
      following = true;
      if (text !== doc.getValue()) doc.setValue(text);
      following = false;
    });
    return { ...file, doc, marks: [] };
  }

  /** Adds a line to a sheet, which gets a tab and the header if it is new. */
  function append(path, header, line, base) {
    if (!files.some((file) => file.path === path)) files.push(opened({ path, text: null, base }));
    const file = files.find((one) => one.path === path);
    file.doc.setValue(`${file.doc.getValue().trimEnd() || header}\n${line}\n`);
    select(file);
  }

  const tabs = h("div.tabs");
  const place = h("div");
  // Tab is left to move the focus, so that the keyboard is never trapped.
  const view = CodeMirror(place, {
    lineNumbers: true,
    lineWrapping: true,
    indentUnit: 4,
    readOnly: !may("author"),
    screenReaderLabel: "The rule's text",
    extraKeys: { Tab: false, "Shift-Tab": false },
  });
  let open;

  function drawTabs() {
    const edited = (file) => draft.files().some(({ path }) => path === file.path);
    fill(
      tabs,
      files.map((file) =>
        button(nameOf(file.path), () => select(file), {
          title: file.path,
          "aria-pressed": String(file === open),
          class: file.marks.length ? "faulty" : edited(file) && "edited",
        }),
      ),
      edited(open) &&
        open.text !== null &&
        button("Undo my edits", () => open.doc.setValue(open.text), { class: "end" }),
    );
  }

  function select(file) {
    if (file !== open) view.swapDoc(file.doc);
    open = file;
    drawTabs();
    if (place.isConnected) view.focus();
  }

  function show(problems) {
    for (const file of files) {
      file.marks.forEach((clear) => clear());
      file.marks = problems
        .filter(({ path }) => path === file.path)
        .map(({ line, message }) => {
          const handle = file.doc.addLineClass(Math.min(line, file.doc.lineCount()) - 1, "background", "faulty-line");
          const widget = file.doc.addLineWidget(handle, h("div.problem", message));
          return () => {
            widget.clear();
            file.doc.removeLineClass(handle, "background", "faulty-line");
          };
        });
    }
    drawTabs();
  }

  draft.onChange(drawTabs);
  select(files[0]);
  return { node: h("section.panel.flush", tabs, place), show, append, shown: () => view.refresh() };
}
