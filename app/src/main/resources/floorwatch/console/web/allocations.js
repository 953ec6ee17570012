// Allocations, and each member's share of a class.
import { every, get, query } from "./api.js";
import { ruleLink } from "./cells.js";
import { empty, failure, fill, h, panel, table, whenChanged } from "./dom.js";
import { count, label, maker, moment, price, taker } from "./format.js";
import { list, TIME_FILTERS } from "./list.js";

const FILTERS = [
  { name: "order", title: "Order" },
  { name: "member", title: "Member" },
  { name: "symbol", title: "Symbol or class" },
  { name: "market", title: "Market" },
  { name: "basis", title: "Basis" },
  ...TIME_FILTERS,
];

const COLUMNS = [
  { title: "Time", class: "tight figure", cell: (fill) => moment(fill.time) },
  {
    title: "Symbol",
    cell: (fill) => [
      h("a", { href: "?" + new URLSearchParams({ symbol: fill.underlying, market: fill.market }) }, fill.symbol),
      h("small", fill.market),
    ],
  },
  { title: "Taker", cell: taker },
  { title: "Side", class: "tight", cell: (fill) => fill.side },
  { title: "Qty", class: "number", cell: (fill) => count(fill.qty) },
  { title: "Price", class: "number", cell: (fill) => price(fill.price) },
  { title: "Allocated to", cell: maker },
  {
    title: "Basis",
    cell: (fill) => [label(fill.basis), fill.rule && h("small", ruleLink(fill.rule))],
  },
];

function byBasis(share) {
  const parts = Object.entries(share.byBasis).map(([basis, qty]) => `${count(qty)} ${label(basis)}`);
  return h("small", parts.join(", "));
}

const SHARES = [
  { title: "Member", cell: (share) => [share.member ?? "unnamed", byBasis(share)] },
  {
    title: "Share",
    class: "number",
    cell: (share) => [Number(share.percent).toFixed(1) + "%", h("meter", { max: 100, value: share.percent })],
  },
  { title: "Made", class: "number", cell: (share) => count(share.makerQty) },
  { title: "Took", class: "number", cell: (share) => count(share.takerQty) },
];

function shareTable(shares) {
  if (!shares) return empty("Name a class in the filters, or follow a symbol, to see how its fills were shared.");
  return shares.members.length === 0
    ? empty(`Nothing was allocated in ${shares.underlying}.`)
    : [
        h("p.muted", `${count(shares.qty)} allocated in ${shares.underlying}. A share is of the resting side.`),
        table(SHARES, shares.members),
      ];
}

export function allocations(main) {
  const place = h("div");
  const draw = whenChanged(place, (shares) => (shares?.message ? failure(shares) : shareTable(shares)));

  async function shares() {
    const search = location.search;
    const asked = query();
    const scope = new URLSearchParams(
      [
        ["underlying", asked.get("symbol")?.split(" ")[0]],
        ...["market", "from", "to"].map((name) => [name, asked.get(name)]),
      ].filter(([, value]) => value),
    );
    const answer = scope.has("underlying") ? await get("/shares?" + scope).catch(({ message }) => ({ message })) : null;
    if (search === location.search) draw(answer);
  }

  const fills = list({
    path: "/allocations",
    name: "allocations",
    filters: FILTERS,
    columns: COLUMNS,
    exported: true,
    onQuery: shares,
    nothing: "No allocations yet. Each fill that the rulebook makes, or says was owed, appears here.",
  });
  every(10000, shares);
  fill(
    main,
    h("h1", "Allocations"),
    fills.bar,
    h("div.columns", h("section.panel.flush", fills.rows), h("aside", panel("Shares of a class", place))),
  );
}
