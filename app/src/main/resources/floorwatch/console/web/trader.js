// One owner: its alerts over time, its volume against its usual, its positions and whom it trades with.
import { every, get } from "./api.js";
import { caseLinks } from "./cases.js";
import { SCORE, SENTENCE, SEVERITY, STATUS, TIME, traderLink, traderPath } from "./cells.js";
import { empty, fill, h, live, panel, svg, table } from "./dom.js";
import { capital, count, plural } from "./format.js";
import { alertList } from "./picking.js";

const [WIDTH, HEIGHT, LEFT, BOTTOM, TOP] = [600, 120, 64, 18, 8];
const DAY = 86_400_000;
const percent = (value) => (value == null ? "–" : `${count(Number(value))}%`);

/** A row is {day, parts: [[class, amount]], mark?, title}. Days stand at their places in the calendar. */
function bars(name, rows) {
  const first = Date.parse(rows[0].day);
  const days = Math.max(10, (Date.parse(rows.at(-1).day) - first) / DAY + 1);
  const band = (WIDTH - LEFT) / days;
  const width = Math.max(2, band * 0.7);
  const total = (row) => row.parts.reduce((sum, [, amount]) => sum + amount, 0);
  const most = Math.max(...rows.flatMap((row) => [total(row), row.mark ?? 0])) || 1;
  const x = (row) => Math.min(WIDTH - width, LEFT + ((Date.parse(row.day) - first) / DAY) * band);
  const y = (amount) => HEIGHT - BOTTOM - (amount / most) * (HEIGHT - BOTTOM - TOP);
  const bar = (row) =>
    svg(
      "g",
      svg("title", `${row.day}: ${row.title}`),
      row.parts.map(([kind, amount], index) =>
        svg("rect." + kind, {
          x: x(row),
          width,
          y: y(total({ parts: row.parts.slice(0, index + 1) })),
          height: y(0) - y(amount),
        }),
      ),
      row.mark != null &&
        svg("line.usual", { x1: x(row) - 2, x2: x(row) + width + 2, y1: y(row.mark), y2: y(row.mark) }),
    );
  return svg(
    "svg.chart.bars",
    { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": name },
    [0, most].map((amount) => [
      svg("line.grid", { x1: LEFT, x2: WIDTH, y1: y(amount), y2: y(amount) }),
      svg(
        "text",
        { x: LEFT - 6, y: y(amount) + 4, "text-anchor": "end" },
        amount.toLocaleString("en-US", { notation: "compact" }),
      ),
    ]),
    rows.map(bar),
    svg("text", { x: LEFT, y: HEIGHT - 4 }, rows[0].day),
    x(rows.at(-1)) + width > LEFT + 140 &&
      svg("text", { x: x(rows.at(-1)) + width, y: HEIGHT - 4, "text-anchor": "end" }, rows.at(-1).day),
  );
}

const alertBars = ({ alertDays }) =>
  alertDays.length === 0
    ? empty("No alert names this owner.")
    : bars(
        "Alerts by day",
        alertDays.map(({ day, counts }) => ({
          day,
          parts: ["violation", "warning", "info"].map((severity) => [severity, counts[severity] ?? 0]),
          title: Object.entries(counts)
            .map(([severity, number]) => `${number} ${severity}`)
            .join(", "),
        })),
      );

const volumeBars = ({ days }) =>
  days.length === 0
    ? empty("No order or fill of this owner's is known.")
    : bars(
        "Volume by day",
        days.map((row) => ({
          day: row.day,
          parts: [["volume", Number(row.volume)]],
          mark: row.usualVolume == null ? null : Number(row.usualVolume),
          title: count(row.volume),
        })),
      );

const DAYS = [
  { title: "Day", class: "tight", cell: (row) => row.day },
  ...[
    ["Orders", "orders"],
    ["Cancels", "cancels"],
    ["Fills", "fills"],
    ["Volume", "volume"],
    ["Usual volume", "usualVolume"],
  ].map(([title, name]) => ({ title, class: "figures", cell: (row) => count(row[name]) ?? "–" })),
  { title: "Orders cancelled", class: "figures", cell: (row) => percent(row.percentCancelled) },
  { title: "Quantity filled", class: "figures", cell: (row) => percent(row.percentFilled) },
];
const QUANTITY = { title: "Quantity", class: "number", cell: (row) => count(row.qty) };

const positions = (trader) =>
  trader.positions.length === 0
    ? empty("Flat, as far as the feed shows.")
    : [
        h("div.scroll", table([{ title: "Symbol", cell: (row) => row.symbol }, QUANTITY], trader.positions)),
        trader.positionCount > trader.positions.length &&
          h("p.muted", `The largest of ${count(trader.positionCount)}.`),
      ];

const contras = (trader) => [
  trader.contras.length > 0 &&
    h("div.scroll", table([{ title: "Owner", cell: (row) => traderLink(row.owner) }, QUANTITY], trader.contras)),
  trader.unknownContraQty > 0
    ? h("p.muted", `For ${count(trader.unknownContraQty)}, the feed does not name the other side.`)
    : trader.contras.length === 0 && empty("No fills."),
];

export async function trader(main, name) {
  const first = await get(traderPath(name));
  const { part, show } = live();
  const cases = panel("Cases", caseLinks({ owner: first.owner }));
  const charts = part("div.columns.equal", (now) => [
    panel("Alerts by day", alertBars(now)),
    panel("Volume by day, with its usual as a line", volumeBars(now)),
  ]);
  const days = part("div.scroll", (now) => now.days.length > 0 && table(DAYS, now.days.toReversed()));
  const side = part("aside.stack", (now) => [
    panel("Positions", positions(now)),
    panel("Trades with", contras(now)),
    cases,
  ]);
  const alerts = alertList({
    filters: [],
    fixed: { owner: first.owner },
    columns: [TIME, SEVERITY, SCORE, SENTENCE, STATUS],
    nothing: "No alert names this owner.",
  });
  document.title = `${first.owner} · Floorwatch`;
  fill(
    main,
    h(
      "div",
      h("h1", capital(first.owner)),
      first.subjects.join() !== first.owner &&
        h(
          "p.muted.sentence",
          `${plural(first.subjects.length, "account")}: ${first.subjects.map((subject) => subject.replace(/^account /, "")).join(", ")}`,
        ),
    ),
    charts,
    h(
      "div.columns",
      h("div.stack", h("section.panel.flush", { hidden: first.days.length === 0 }, days), alerts.node),
      side,
    ),
  );
  every(3000, async () => {
    const now = await get(traderPath(name));
    days.parentElement.hidden = now.days.length === 0;
    show(now);
  });
}
