// The book round an alert, as a ladder that steps event by event.
import { chart } from "./chart.js";
import { badge, button, empty, fill, h, head, keys } from "./dom.js";
import { clock, count, describe, label, plural, price } from "./format.js";

const SHALLOW = 4;
const LADDER = [
  { title: "Side" },
  ...["Price", "Size", "Change"].map((title) => ({ title, class: "number" })),
  { title: "Queue, first in line first" },
];

function queue(level, involved) {
  const chip = (order) =>
    h(
      "span.chip",
      {
        class: involved.has(order.id) && "involved",
        title: [order.id, order.member, order.capacity].filter(Boolean).join(", "),
      },
      h("b", count(order.qty)),
      order.hiddenQty &&
        h("span.muted", order.hiddenQty === order.qty ? " hidden" : ` (${count(order.hiddenQty)} hidden)`),
      " ",
      order.member ?? order.id,
      order.member && involved.has(order.id) && ` ${order.id}`,
    );
  return [
    level.orders.map(chip),
    level.count > level.orders.length && h("span.muted", `and ${level.count - level.orders.length} more`),
    level.autoQuote && h("span.chip", "automatic quote"),
  ];
}

/** Unless it is `deep`, a side stops a few levels in, or at the last level with an order of the alert. */
function ladder(step, before, involved, deep) {
  const cut = (levels) =>
    deep
      ? levels
      : levels.slice(
          0,
          Math.max(SHALLOW, 1 + levels.findLastIndex((level) => level.orders.some((order) => involved.has(order.id)))),
        );
  const [bids, asks] = [cut(step.bids), cut(step.asks)];
  const largest = Math.max(1, ...[...bids, ...asks].map((level) => level.qty));
  const row = (side, level) => {
    const change = before ? level.qty - (before[side].find((old) => old.price === level.price)?.qty ?? 0) : 0;
    const size = h(
      "td.number.size",
      level.qty > 0 && count(level.qty),
      level.hiddenQty && h("span.muted", ` (${count(level.hiddenQty)} hidden)`),
    );
    size.style.setProperty("--share", (100 * level.qty) / largest + "%");
    return h(
      "tr",
      { class: side },
      h("td.tight", side === "bids" ? "bid" : "offer"),
      h("td.number.price", price(level.price)),
      size,
      h("td.number.change", change !== 0 && (change > 0 ? "+" : "−") + count(Math.abs(change))),
      h("td", queue(level, involved)),
    );
  };
  const inside = step.trades.length
    ? "Traded " + step.trades.map((trade) => `${count(trade.qty)} at ${price(trade.price)}`).join(", ")
    : [step.asks.length === 0 && "No offers", step.bids.length === 0 && "No bids"].filter(Boolean).join(" · ");
  return h(
    "table.ladder",
    head(LADDER),
    h(
      "tbody",
      asks.toReversed().map((level) => row("asks", level)),
      h("tr.inside", h("td", { colspan: 5 }, inside)),
      bids.map((level) => row("bids", level)),
    ),
  );
}

const apart = (title, orders) =>
  orders &&
  h(
    "p",
    title,
    orders.map((order) =>
      h(
        "span.chip",
        `${label(order.kind)} ${order.id}${order.member ? ` (${order.member})` : ""} ${order.side} ${count(order.qty)}${order.price == null ? "" : " at " + price(order.price)}`,
        order.stopPrice != null && ` from ${price(order.stopPrice)}`,
      ),
    ),
  );

/** `cited` are the timeline's buttons, one for each piece of evidence. */
export function book(recording, alert, cited) {
  const { steps } = recording;
  if (steps.length === 0) return empty("No events were found round this alert.");
  const involved = new Set(alert.orders);
  const slider = h("input", {
    type: "range",
    min: 0,
    max: steps.length - 1,
    "aria-label": "Step",
    oninput: () => show(Number(slider.value)),
  });
  const place = h("span.figure.muted", { id: "step" });
  const caption = h("p.caption.clipped", { "aria-live": "polite" });
  const depth = h("div");
  const deep = h("input", { type: "checkbox", onchange: () => show(at) });
  const prices = chart(steps, involved, recording.moment, (index) => show(index));
  let at;

  function show(index) {
    at = Math.max(0, Math.min(steps.length - 1, index));
    const step = steps[at];
    const { gist, rest } = describe(step.event);
    slider.value = at;
    prices.point(at);
    cited.forEach((item, number) => item.classList.toggle("current", number === step.evidence));
    fill(place, `${at + 1} of ${steps.length}`);
    fill(
      caption,
      h("span.figure", clock(step.event.time)),
      " ",
      h("b", label(step.event.type)),
      " ",
      gist,
      " ",
      step.evidence != null && badge("evidence"),
      " ",
      h("span.muted", { title: rest }, step.skipped && `(after ${plural(step.skipped, "event")} not shown) `, rest),
    );
    fill(
      depth,
      ladder(step, step.skipped ? null : steps[at - 1], involved, deep.checked),
      apart("In auction: ", step.auctions),
      apart("Out of the book: ", step.offBook),
    );
  }

  function toEvidence(direction) {
    const found = steps[direction > 0 ? "findIndex" : "findLastIndex"](
      (step, index) => step.evidence != null && (index - at) * direction > 0,
    );
    if (found >= 0) show(found);
  }

  steps.forEach(
    (step, index) =>
      step.evidence != null && Object.assign(cited[step.evidence], { disabled: false, onclick: () => show(index) }),
  );
  keys({
    ArrowLeft: () => show(at - 1),
    ArrowRight: () => show(at + 1),
    "[": () => toEvidence(-1),
    "]": () => toEvidence(1),
  });
  show(recording.moment);
  return [
    h("div.heading", h("span.muted", `${recording.symbol} on ${recording.market}, event by event`), prices.legend),
    prices.node,
    h(
      "div.stepper",
      button("← Back", () => show(at - 1)),
      button("Forward →", () => show(at + 1)),
      button("The alert", () => show(recording.moment)),
      slider,
      place,
      h("label.buttons", deep, "Deeper"),
    ),
    caption,
    depth,
  ];
}
