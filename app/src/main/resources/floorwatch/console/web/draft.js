// An author's unpublished edits, across all rules. They are kept in this browser until they are published or discarded.
import { session } from "./api.js";

const KEY = `floorwatch.draft.1.${session.user?.name}`;
const blank = () => ({ base: null, files: [], parameters: [] });
const stored = () => JSON.parse(localStorage.getItem(KEY)) ?? blank();
const listeners = [];
const tell = () => listeners.forEach((listener) => listener());
const isSheet = (file) => /\.(csv|tsv|xlsx?)$/i.test(file.path);

// The draft is shared by this browser's tabs.
addEventListener("storage", (event) => event.key === KEY && tell());

export const scopeOf = (row) =>
  JSON.stringify(
    [row.rule, row.parameter, row.market, row.symbol, row.account, row.member, row.from, row.until].map((cell) =>
      (cell ?? "").toLowerCase(),
    ),
  );

function change(edit, base) {
  const now = stored();
  edit(now);
  const any = now.files.length + now.parameters.length > 0;
  localStorage.setItem(KEY, JSON.stringify({ ...now, base: any ? (now.base ?? base) : null }));
  tell();
}

export const draft = {
  files: () => stored().files,
  rows: () => stored().parameters,
  /** What the API takes. */
  request: () => ({
    base: stored().base ?? undefined,
    files: stored().files.map(({ path, text, base }) => ({ path, text, base })),
    parameters: stored().parameters.map(({ cells }) => cells),
  }),

  /** With null for the text, the file is as it is in force again. `rule` is the page on which it was edited, and `base` the version that it was opened at. */
  setFile(rule, path, text, base) {
    change(
      (now) =>
        (now.files = [
          ...now.files.filter((file) => file.path !== path),
          ...(text === null ? [] : [{ rule, path, text, base }]),
        ]),
      base,
    );
  },

  setRow(rule, cells, keep, base) {
    change(
      (now) =>
        (now.parameters = [
          ...now.parameters.filter((row) => scopeOf(row.cells) !== scopeOf(cells)),
          ...(keep ? [{ rule, cells }] : []),
        ]),
      base,
    );
  },

  /** Its rule files and its values in the form are to win over others' changes. A sheet keeps its base, or their rows would count as removed. */
  rebase: (base) =>
    change((now) => {
      now.files.forEach((file) => (file.base = isSheet(file) ? (file.base ?? now.base) : base));
      now.base = base;
    }),
  discard: () => change((now) => Object.assign(now, blank())),
  onChange: (listener) => listeners.push(listener),
};
