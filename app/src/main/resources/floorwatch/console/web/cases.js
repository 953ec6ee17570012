// The list of cases, and the ways into one from other pages.
import { get, may, post } from "./api.js";
import { casePath } from "./cells.js";
import { ask, badge, button, empty, failure, field, fill, h, select } from "./dom.js";
import { count, local, plural } from "./format.js";
import { list } from "./list.js";

export const caseBadge = (one) => badge(one.status, one.outcome ? `closed: ${one.outcome}` : "open");
export const due = (one) =>
  one.due &&
  (one.status === "open" && one.due < local(Date.now()).slice(0, 10)
    ? badge("violation", `${one.due}, overdue`)
    : one.due);

/** The cases that a filter finds, for the side of another page. */
export function caseLinks(filter) {
  const place = h("div");
  get("/cases?" + new URLSearchParams(filter)).then(
    ({ cases }) =>
      fill(
        place,
        cases.length === 0
          ? empty("None.")
          : cases.map((one) => h("p", h("a", { href: casePath(one.id) }, one.title), " ", caseBadge(one))),
      ),
    (error) => fill(place, failure(error)),
  );
  return place;
}

async function gather(alerts) {
  const open = (await get("/cases?status=open&limit=200")).cases;
  const which = select("case", [["", "A new case"], ...open.map((one) => [one.id, one.title])]);
  const input = h("input", { name: "title", required: true, maxlength: 200 });
  const title = field("Title", input);
  which.addEventListener("change", () => (title.hidden = input.disabled = which.value !== ""));
  ask(
    `Put ${plural(alerts.length, "alert")} in a case`,
    [open.length > 0 && field("Case", which), title],
    "Put in the case",
    async () => {
      const ids = alerts.map((alert) => alert.id);
      const made = await (which.value
        ? post(casePath(which.value), { action: "add", alerts: ids })
        : post("/cases", { title: input.value, alerts: ids }));
      location.assign(casePath(made.id));
    },
  );
}

export const caseButton = (alerts) => may("analyst") && button("Put in a case", () => gather(alerts));

export async function cases(main, id) {
  if (id) return (await import("./case.js")).casePage(main, id);
  const found = list({
    path: "/cases",
    name: "cases",
    filters: [
      { name: "status", title: "Status", choices: ["open", "closed"] },
      { name: "outcome", title: "Outcome", choices: ["no action", "reported"] },
      { name: "assignee", title: "Assignee" },
      { name: "owner", title: "Owner" },
    ],
    columns: [
      { title: "Opened", class: "tight", cell: (one) => [local(one.opened), h("small", one.openedBy)] },
      {
        title: "Case",
        cell: (one) => [h("a.sentence", { href: casePath(one.id) }, one.title), h("small", one.id)],
      },
      { title: "Alerts", class: "number", cell: (one) => count(one.alertCount) },
      { title: "Assignee", class: "name", cell: (one) => one.assignee },
      { title: "Due", class: "tight", cell: due },
      { title: "Status", class: "tight", cell: caseBadge },
    ],
    nothing: "No cases yet. To open one, select alerts on the monitor or on a trader's page.",
  });
  fill(main, h("h1.unseen", "Cases"), found.bar, h("section.panel.flush", found.rows));
}
