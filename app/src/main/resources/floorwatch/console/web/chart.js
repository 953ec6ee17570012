// The best bid and offer, the trades and the alert's orders. Events are evenly spaced, so a burst of microseconds can be read.
import { h, svg } from "./dom.js";
import { clock, describe, label, price } from "./format.js";

const WIDTH = 760;
const HEIGHT = 150;
const [RIGHT, TOP, BOTTOM] = [14, 12, 22];

/** The best level that shows anything. */
const quoted = (levels) => levels?.find((level) => level.qty !== level.hiddenQty);

/** Each order of the alert is marked where it is entered, changed or cancelled. */
function marksOf(steps, involved) {
  const known = new Map();
  return steps.flatMap((step, index) => {
    const { event } = step;
    if (event.type === "execution" || (step.evidence == null && !involved.has(event.id))) return [];
    const side = event.side ?? known.get(event.id)?.side;
    const at = event.price ?? known.get(event.id)?.at ?? (side && step[side === "buy" ? "asks" : "bids"][0]?.price);
    known.set(event.id, { side, at });
    return at == null ? [] : [{ index, side, at, event }];
  });
}

export function chart(steps, involved, moment, onPick) {
  const marks = marksOf(steps, involved);
  const all = [
    ...steps
      .flatMap((step) => [quoted(step.bids), quoted(step.asks), ...step.trades])
      .filter(Boolean)
      .map((level) => level.price),
    ...marks.map((mark) => mark.at),
  ];
  const prices = [...new Set(all)].sort((one, other) => one - other);
  const [low, high] = [Number(prices[0]), Number(prices.at(-1))];
  const left = 16 + 7 * Math.max(4, ...prices.map((value) => price(value).length));
  const band = (WIDTH - left - RIGHT) / steps.length;
  const x = (index) => left + (index + 0.5) * band;
  const y = (value) => TOP + (HEIGHT - TOP - BOTTOM - 6) * (high > low ? (high - value) / (high - low) : 0.5);

  const line = (side) =>
    steps
      .map((step, index) => {
        const best = quoted(step[side]);
        return best
          ? `${quoted(steps[index - 1]?.[side]) ? "L" : "M"}${x(index)} ${y(best.price)}H${Math.min(WIDTH - RIGHT, x(index + 1))}`
          : "";
      })
      .join("");
  const levels = prices.reduce(
    (kept, value) =>
      kept.length === 0 || value === prices.at(-1) || Math.min(y(kept.at(-1)) - y(value), y(value) - y(high)) > 18
        ? [...kept, value]
        : kept,
    [],
  );
  const times = [...new Set([0, 1, 2, 3].map((third) => Math.round((third * (steps.length - 1)) / 3)))];
  const mark = ({ index, side, at, event }) =>
    svg(
      "path.mark",
      {
        class: side === "sell" ? "asks" : "bids",
        transform: `translate(${x(index)} ${y(at)})`,
        d: event.type === "cancel" ? "M-4 -4L4 4M-4 4L4 -4" : side === "sell" ? "M-5 -4H5L0 5Z" : "M-5 4H5L0 -5Z",
      },
      svg("title", `${label(event.type)} ${describe(event).gist}`),
    );
  const upright = (kind, index) => svg("line." + kind, { x1: x(index), x2: x(index), y1: 0, y2: HEIGHT - BOTTOM });
  const cursor = upright("cursor", 0);

  const node = svg(
    "svg.chart",
    { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": "Prices round the alert" },
    levels.map((value) => [
      svg("line.grid", { x1: left, x2: WIDTH - RIGHT, y1: y(value), y2: y(value) }),
      svg("text", { x: left - 8, y: y(value) + 4, "text-anchor": "end" }, price(value)),
    ]),
    times.map((index) =>
      svg(
        "text",
        { x: Math.min(x(index), WIDTH - 42), y: HEIGHT - 6, "text-anchor": "middle" },
        clock(steps[index].event.time),
      ),
    ),
    upright("moment", moment),
    cursor,
    svg("path.best.bids", { d: line("bids") }),
    svg("path.best.asks", { d: line("asks") }),
    steps.map((step, index) =>
      step.trades.map((trade) =>
        svg("circle", {
          class: step.evidence != null && "cited",
          cx: x(index),
          cy: y(trade.price),
          r: step.evidence == null ? 2.5 : 4.5,
        }),
      ),
    ),
    marks.map(mark),
  );
  node.addEventListener("click", (event) => {
    const box = node.getBoundingClientRect();
    onPick(Math.floor((((event.clientX - box.left) * WIDTH) / box.width - left) / band));
  });
  const legend = h(
    "span.legend",
    h("span.bids", "— bid"),
    h("span.asks", "— offer"),
    h("span", "● trade"),
    h("span", "▲▼ its orders"),
    h("span", "✕ cancel"),
  );
  return { node, legend, point: (index) => ["x1", "x2"].forEach((end) => cursor.setAttribute(end, x(index))) };
}
