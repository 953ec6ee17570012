// What a change of rules adds and removes: sheets by the row, and rules by the file or by the line.
import { empty, field, h } from "./dom.js";
import { count } from "./format.js";

const ROWS_AT_FIRST = 200;
const SIGNS = { added: "+", changed: "~", removed: "-" };

export const reasonField = (hint) =>
  field("Reason, for the history", h("textarea", { name: "reason", rows: 3, required: true, maxlength: 2000 }), hint);

const diffLine = (line) => h("div", { class: { "+": "added", "-": "removed", "@": "muted" }[line[0]] }, line);

const diff = (title, lines) => [h("h3", title), h("div.diff", lines.map(diffLine))];

/** A long sheet's further rows are drawn when they are asked for. */
function rowLines(lines) {
  const rest = h("details", h("summary", `${count(lines.length - ROWS_AT_FIRST)} more rows`));
  rest.addEventListener("toggle", () => lines.slice(ROWS_AT_FIRST).forEach((line) => rest.append(diffLine(line))), {
    once: true,
  });
  return h("div.diff", lines.slice(0, ROWS_AT_FIRST).map(diffLine), lines.length > ROWS_AT_FIRST && rest);
}

export function differences({ files, ruleFiles = [], rows = [], conflicts = [], setAside = [] }) {
  const texts = files?.filter((file) => !file.sheet) ?? [];
  const unshown = ruleFiles.filter((file) => !texts.some(({ path }) => path === file.path));
  return h(
    "div.differences",
    conflicts.map((conflict) => h("p.callout", `It cannot be done: ${conflict}.`)),
    texts.length + unshown.length + rows.length === 0 && empty("No rule and no row is added or removed."),
    rows.map(({ sheet, removed, added }) => [
      h("h3", `Rows of the ${sheet}: ${count(added.length)} added, ${count(removed.length)} removed`),
      rowLines([...removed.map((row) => "- " + row), ...added.map((row) => "+ " + row)]),
    ]),
    unshown.length > 0 &&
      diff(
        "Files",
        unshown.map(({ path, fate }) => `${SIGNS[fate]} ${path}`),
      ),
    texts.map((file) => diff(file.path, file.lines)),
    setAside.map((line) => h("p.muted", `Set aside: ${line}`)),
  );
}
