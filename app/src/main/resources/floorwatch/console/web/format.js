// Puts values into words.

export const count = (number) =>
  typeof number === "number" ? number.toLocaleString("en-US", { maximumFractionDigits: 8 }) : number;
export const plural = (number, noun) => `${count(number)} ${noun}${number === 1 ? "" : "s"}`;

export function price(value) {
  const [whole, fraction = ""] = String(value).split(".");
  return `${whole}.${fraction.padEnd(2, "0")}`;
}

/** An event's time is shown on its market's clock, as it was written. */
export function clock(iso) {
  const [, time, fraction = ""] = /T(\d\d:\d\d:\d\d)(?:\.(\d+))?/.exec(iso) ?? [null, iso];
  return `${time}.${fraction.padEnd(3, "0").slice(0, 3)}`;
}

export const day = (iso) => iso.slice(0, 10);
export const moment = (iso) => `${day(iso)} ${clock(iso)}`;

/** When a person did something, on the reader's clock. */
export const local = (iso) => new Date(iso).toLocaleString("sv-SE");

export function ago(seconds) {
  const [size, unit] = [
    [86400, "d"],
    [3600, "h"],
    [60, "min"],
  ].find(([least]) => seconds >= least) ?? [1, "s"];
  return `${Math.floor(seconds / size)} ${unit} ago`;
}

export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** minContracts becomes "min contracts". */
export const label = (name) =>
  name.replace(/([a-z])([A-Z])/g, (all, before, after) => `${before} ${after.toLowerCase()}`);

export function plain(value) {
  if (Array.isArray(value)) return value.map(plain).join(value.some((item) => typeof item === "object") ? "; " : ", ");
  if (value === null || typeof value !== "object") return String(value);
  return Object.entries(value)
    .map(([name, inner]) => `${name} ${plain(inner)}`)
    .join(", ");
}

const party = (order, member) => (order && member ? `${order} (${member})` : (order ?? member));
export const taker = (fill) => party(fill.taker, fill.takerMember);
export const maker = (fill) => party(fill.maker, fill.makerMember);

const TOLD = ["type", "time", "market", "symbol", "underlying", "id", "member", "side", "qty", "price"];
const PARTIES = ["taker", "maker", "takerMember", "makerMember"];

/** An event as {gist, rest}: the gist in a trader's words, and then every other field. */
export function describe(event) {
  const trade = event.type === "execution";
  const gist = [
    !trade && party(event.id, event.member),
    event.side,
    event.qty != null && count(event.qty),
    event.price != null ? `at ${price(event.price)}` : event.type === "order" && "at the market",
    trade && taker(event) && `by ${taker(event)}`,
    trade && maker(event) && `against ${maker(event)}`,
  ];
  const rest = Object.entries(event).filter(([name]) => !TOLD.includes(name) && !(trade && PARTIES.includes(name)));
  return { gist: gist.filter(Boolean).join(" "), rest: plain(Object.fromEntries(rest)) };
}
