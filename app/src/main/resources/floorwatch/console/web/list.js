// A list with filters and paging, both kept in the URL, that follows new rows as they arrive.
import { every, get, query } from "./api.js";
import { bodyRow, button, empty, failure, field, fill, h, head, keys, options, select } from "./dom.js";

export const TIME_FILTERS = [
  { name: "from", title: "From (New York)", type: "datetime-local" },
  { name: "to", title: "Before", type: "datetime-local" },
];

function control({ name, choices, type, suggestions }) {
  const value = query().get(name) ?? "";
  if (choices)
    return select(
      name,
      [["", "Any"], ...[...new Set([...choices, value])].filter(Boolean).map((choice) => [choice, choice])],
      value,
    );
  // A time that the picker cannot show must still be seen to apply.
  const pickable = type && /^(\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d)?)?$/.test(value);
  return [
    h("input", {
      name,
      value,
      type: pickable ? type : "search",
      step: pickable && 1,
      autocomplete: "off",
      list: suggestions && name + "-choices",
    }),
    suggestions && h("datalist", { id: name + "-choices" }, options(suggestions)),
  ];
}

/** Keeps the rows that are still there, so that focus stays where it is. */
function arrange(body, rows) {
  [...body.children].filter((row) => !rows.includes(row)).forEach((row) => row.remove());
  rows.forEach((row, index) => body.children[index] === row || body.insertBefore(row, body.children[index] ?? null));
}

/**
 * Options: path and name in the API; filters; columns; nothing, what to say of an empty list; exported, whether it has a CSV form;
 * paused(), true while rows must not move; onQuery(), called when the filters or the page change; fixed, filters that the page sets;
 * ranked, if it does not run by time.
 */
export function list({
  path,
  name,
  filters,
  columns,
  nothing,
  exported,
  fixed = {},
  ranked,
  paused = () => false,
  onQuery = () => {},
}) {
  const bar = h("form.filters", { role: "search", onsubmit: (event) => event.preventDefault() });
  const body = h("tbody");
  const note = h("div");
  const foot = h("div.foot");
  let drawn = new Map();
  let asked = 0;
  let settled = false;
  let footing;
  let typing;

  const filtersOnly = () =>
    new URLSearchParams([...query()].filter(([key, value]) => value && filters.some((filter) => filter.name === key)));
  const withFixed = (parameters) => new URLSearchParams([...parameters, ...Object.entries(fixed)]);
  const controls = () => filters.map((filter) => field(filter.title, control(filter)));
  const drawBar = () => fill(bar, controls());

  function go(parameters, trail = [], push = true) {
    history[push ? "pushState" : "replaceState"](
      { trail },
      "",
      location.pathname + (parameters.size ? "?" + parameters : ""),
    );
    changed();
  }

  function changed() {
    settled = false;
    onQuery();
    refresh();
  }

  function page(before, trail) {
    const parameters = filtersOnly();
    if (before) parameters.set("before", before);
    go(parameters, trail);
    scrollTo(0, 0);
  }

  function clear() {
    go(new URLSearchParams());
    drawBar();
  }

  function drawFoot(next) {
    const before = query().get("before");
    const trail = history.state?.trail ?? [];
    if (footing === `${next}${location.search}`) return;
    footing = `${next}${location.search}`;
    fill(
      foot,
      button(ranked ? "First" : "Newest", () => page(null), { disabled: !before }),
      button(ranked ? "Previous" : "Newer", () => page(trail.at(-1), trail.slice(0, -1)), { disabled: !before }),
      button(ranked ? "Next" : "Older", () => page(next, [...trail, before]), { disabled: !next }),
      filtersOnly().size > 0 && button("Clear filters", clear),
      exported && h("a.button.end", { href: `/api${path}.csv?${withFixed(filtersOnly())}` }, "Export CSV"),
    );
  }

  async function refresh() {
    const mine = ++asked;
    const parameters = filtersOnly();
    if (query().has("before")) parameters.set("before", query().get("before"));
    try {
      const answer = await get(`${path}?${withFixed(parameters)}`);
      if (mine !== asked || (settled && paused())) return;
      const known = drawn;
      drawn = new Map(
        answer[name].map((item) => {
          const key = JSON.stringify(item);
          const row = known.get(key) ?? bodyRow(columns, item);
          if (settled && !known.has(key)) row.classList.add("fresh");
          return [key, row];
        }),
      );
      arrange(body, [...drawn.values()]);
      fill(note, drawn.size === 0 && empty(parameters.size ? "Nothing matches these filters." : nothing));
      drawFoot(answer.next);
      settled = true;
    } catch (error) {
      if (mine === asked && error.status) {
        fill(note, failure(error));
        arrange(body, []);
        drawFoot(null);
      }
    }
  }

  bar.addEventListener("input", () => {
    clearTimeout(typing);
    typing = setTimeout(
      () => go(new URLSearchParams([...new FormData(bar)].filter(([, value]) => value !== "")), [], false),
      200,
    );
  });
  addEventListener("popstate", () => {
    drawBar();
    changed();
  });
  keys({ "/": () => bar.querySelector("input, select")?.focus() });
  drawBar();
  every(1000, refresh);
  return { bar, body, refresh, rows: [h("table", head(columns), body), note, foot] };
}
