// One case: its alerts, and all that was done to it.
import { alertPath, every, get, may, post, session } from "./api.js";
import { caseBadge, due } from "./cases.js";
import { actList, casePath, SCORE, SENTENCE, SEVERITY, STATUS, TIME, TRADER } from "./cells.js";
import { ask, button, facts, field, fill, h, live, panel, select, table } from "./dom.js";
import { local, plural } from "./format.js";
import { assigneeField, textField } from "./review.js";

const MOST_CHARTS = 6;

const FORMS = {
  note: { title: "Add a note", controls: () => textField("Note") },
  assign: { title: "Assign", controls: assigneeField },
  due: {
    title: "Set a due date",
    controls: (now) => field("Due", h("input", { name: "due", type: "date", value: now.due })),
  },
  close: {
    title: "Close the case",
    controls: () => [
      field(
        "As",
        select("outcome", [
          ["no action", "No action"],
          ["reported", "Reported"],
        ]),
      ),
      textField("Reason", "Its alerts are closed with it."),
    ],
  },
  reopen: { title: "Reopen", controls: () => textField("Reason", "Its alerts stay closed.") },
  remove: { title: "Take out", controls: () => textField("Reason") },
};

const DONE = {
  open: (act) => `opened it with ${plural(act.alerts.length, "alert")}`,
  add: (act) => `added ${act.alerts.join(", ")}`,
  remove: (act) => `took out ${act.alerts.join(", ")}`,
  note: () => "noted",
  assign: (act) => `assigned it to ${act.value ?? "nobody"}`,
  due: (act) => (act.value ? `made it due on ${act.value}` : "took away the due date"),
  close: (act) => `closed it as ${act.value}`,
  reopen: () => "reopened it",
};

const done = (act) => DONE[act.action](act);
const history = (now) => actList("ol.history.whole", now.history, done, (act) => act.action !== "open" && act.text);

export const activityChart = (id) =>
  h("img.activity", {
    src: `/api${alertPath(id)}/chart`,
    alt: "The price, with the owner's shown size, fills and cancels",
  });

export async function casePage(main, id) {
  const path = casePath(id);
  const { part, show } = live();

  function action(name, now, more) {
    const { title, controls } = FORMS[name];
    const send = async (values) => draw(await post(path, { action: name, ...more, ...Object.fromEntries(values) }));
    return (
      may("analyst") &&
      button(title, async () => ask(title, await controls(now), title, send), { class: name === "close" && "primary" })
    );
  }

  const summary = part("section.panel.summary", (now) => [
    h(
      "div.heading",
      h("span", { id: "status" }, caseBadge(now)),
      h(
        "div.buttons",
        session.user && !may("analyst") && h("span.muted", "Changing a case needs the analyst role"),
        (now.status === "open" ? ["note", "assign", "due", "close"] : ["note", "reopen"]).map((name) =>
          action(name, now),
        ),
        h("a.button", { href: `/api${path}/export` }, "Export"),
      ),
    ),
    h("h1", now.title),
    facts({ Opened: `${local(now.opened)} by ${now.openedBy}`, Assignee: now.assignee, Due: due(now), Id: now.id }),
  ]);
  const takeOut = (now) => ({
    title: "",
    class: "tight",
    cell: (alert) => now.status === "open" && action("remove", now, { alerts: [alert.id] }),
  });
  const alerts = part("section.panel.flush", (now) =>
    table([TIME, SEVERITY, SCORE, SENTENCE, TRADER, STATUS, takeOut(now)], now.alerts),
  );
  const charts = part("div.stack", (now) => now.charted.map((alert) => panel(alert, activityChart(alert))), "charted");
  const acts = part("div", history);

  function draw(now) {
    document.title = `${now.title} · Floorwatch`;
    const charted = now.alerts.filter((alert) => alert.owner && alert.rule.startsWith("abuse."));
    show({ ...now, charted: charted.slice(0, MOST_CHARTS).map((alert) => alert.id) });
  }

  draw(await get(path));
  fill(main, summary, h("div.columns", h("div.stack", alerts, charts), panel("Record", acts)));
  every(3000, async () => draw(await get(path)));
}
