// What an analyst can do to one alert, or to many.
import { get, may, post, session, signInPath } from "./api.js";
import { ask, button, field, h, select, toast } from "./dom.js";
import { plural } from "./format.js";

const ACTIONS = {
  assign: { title: "Assign", key: "a", done: "assigned", applies: () => true },
  comment: { title: "Comment", key: "m", done: "commented on", asks: "Comment", applies: () => true },
  escalate: {
    title: "Escalate",
    key: "e",
    done: "escalated",
    asks: "Why (optional)",
    applies: (status) => status === "open",
  },
  close: { title: "Close", key: "c", done: "closed", asks: "Reason", applies: (status) => status !== "closed" },
  reopen: { title: "Reopen", done: "reopened", asks: "Reason", applies: (status) => status !== "open" },
};

export async function assigneeField() {
  const analysts = (await get("/users")).users.filter((user) => user.roles.includes("analyst"));
  return field(
    "To",
    select("assignee", [...analysts.map((user) => [user.name, user.name]), ["", "Nobody"]], session.user.name),
  );
}

export const textField = (title, hint, required = true) =>
  field(title, h("textarea", { name: "text", rows: 4, maxlength: 4000, required }), hint);

const controls = (action) =>
  action === "assign" ? assigneeField() : textField(ACTIONS[action].asks, null, action !== "escalate");

async function begin(action, alerts, after) {
  const { title, done, applies } = ACTIONS[action];
  if (!may("analyst") || !alerts.some((alert) => applies(alert.status))) return;
  ask(
    `${title}: ${plural(alerts.length, "alert")}`,
    await controls(action),
    action === "close" ? `Close ${plural(alerts.length, "alert")}` : title,
    async (values) => {
      const { changed, unchanged } = await post("/reviews", {
        action,
        alerts: alerts.map((alert) => alert.id),
        ...Object.fromEntries(values),
      });
      toast(
        `${plural(changed.length, "alert")} ${done}.` +
          (unchanged.length ? ` ${unchanged.length} left alone: ${unchanged[0].alert} ${unchanged[0].why}.` : ""),
      );
      await after();
    },
  );
}

/** The buttons for these alerts, or why there are none. */
export function reviewButtons(alerts, after) {
  if (!session.user) return h("a", { href: signInPath() }, "Sign in to review");
  if (!may("analyst")) return h("span.muted", "Reviewing needs the analyst role");
  return Object.entries(ACTIONS)
    .filter(([, { applies }]) => alerts.some((alert) => applies(alert.status)))
    .map(([action, { title, key }]) =>
      button(title, () => begin(action, alerts, after), {
        class: action === "close" && "primary",
        "aria-keyshortcuts": key,
      }),
    );
}

export const reviewKeys = (alerts, after) =>
  Object.fromEntries(
    Object.entries(ACTIONS)
      .filter(([, { key }]) => key)
      .map(([action, { key }]) => [key, () => begin(action, alerts(), after)]),
  );

/** A review in words, to follow the name of whoever did it. */
export const reviewAction = (review) =>
  review.action === "assign" ? `assigned it to ${review.assignee ?? "nobody"}` : `${ACTIONS[review.action].done} it`;
