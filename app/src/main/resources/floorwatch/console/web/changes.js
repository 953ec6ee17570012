// The history of the rules, with approval, rollback and undo.
import { every, get, may, post, query, session } from "./api.js";
import { differences, reasonField } from "./differences.js";
import { ask, badge, button, failure, fill, h, panel, sentence, table, toast, whenChanged } from "./dom.js";
import { label, local } from "./format.js";

const against = (found) => [
  h("p.muted", found.base ? `Against version ${found.base}:` : "These were the first rules."),
  differences(found),
];

const byWhom = ({ action, author, approver }) => `${action} by ${author}${approver ? `, approved by ${approver}` : ""}`;
const columns = (chosen) => [
  {
    title: "Version",
    class: "tight",
    cell: ({ id, version, time }) => [
      h("a.figure", { href: "?change=" + encodeURIComponent(id), "aria-current": id === chosen && "true" }, version),
      h("small", local(time)),
    ],
  },
  { title: "Change", cell: (change) => [change.reason, h("small", byWhom(change))] },
  { title: "Status", class: "tight", cell: (change) => badge(change.status, label(change.status)) },
];

export function changes(main) {
  const rows = h("section.panel.flush");
  const detail = h("div");

  async function decide(path, body) {
    const answer = await post(path, body);
    if (answer.problems?.length)
      throw new Error(`it is refused, and the running rules stay: ${answer.problems[0].message}`);
    toast(
      {
        published: `Version ${answer.version} is now in force.`,
        waiting: "It waits for another author's approval.",
        rejected: "The proposal is turned down.",
      }[answer.status],
    );
    if (answer.id) history.replaceState(null, "", "?change=" + answer.id);
    await refresh();
  }

  /** Asks once what would be added and removed, as things now stand, has come. */
  const confirm = (preview, title, controls, label, act) =>
    get(preview).then(
      (found) => ask(title, [differences(found), controls], label, act),
      (error) => toast(error.message),
    );

  function actions(change) {
    const path = "/rule-changes/" + encodeURIComponent(change.id);
    const own = change.author === session.user.name;
    const turnDown = own ? "Withdraw" : "Reject";
    return h(
      "div.buttons",
      change.status === "waiting" &&
        (own
          ? h("span.muted", "Another author must approve it.")
          : button(
              "Approve",
              () =>
                confirm(path, "Approve this change", h("p", "It takes effect at once."), "Approve", () =>
                  decide(path + "/approve"),
                ),
              { class: "primary" },
            )),
      ["waiting", "outdated"].includes(change.status) &&
        button(turnDown, () =>
          ask(turnDown + " this change", reasonField(), turnDown, (values) =>
            decide(path + "/reject", Object.fromEntries(values)),
          ),
        ),
      change.status === "replaced" &&
        button("Roll back to this version", () =>
          confirm(
            path + "/rollback",
            `Roll back to ${change.version}`,
            [h("p.muted", "Parameters, lists and exemptions stay as they are now."), reasonField()],
            "Roll back",
            (values) => decide("/rollbacks", { version: change.version, reason: values.get("reason") }),
          ),
        ),
      ["inForce", "replaced"].includes(change.status) &&
        button("Undo this change", () =>
          confirm(path + "/undo", "Undo this change", reasonField(), "Undo", (values) =>
            decide(path + "/undo", { reason: values.get("reason") }),
          ),
        ),
    );
  }

  const drawDetail = whenChanged(detail, (change) => {
    const place = h("div");
    get("/rule-changes/" + encodeURIComponent(change.id))
      .then((found) => against({ ...found, setAside: change.setAside }), failure)
      .then((content) => fill(place, content));
    return panel(
      "The change",
      h("p.written", h("b", change.version), " ", change.reason),
      change.status === "outdated" &&
        h("p.callout", "A row or a file that it changes has been changed since, so it can no longer be approved."),
      change.rejection && h("p.callout", `Turned down by ${change.rejection.by}: ${change.rejection.reason}`),
      change.problems.map((message) => failure({ message })),
      change.notes?.map((note) => h("p.callout", sentence(note))),
      may("author") && actions(change),
      place,
    );
  });

  const drawRows = whenChanged(rows, ({ all, chosen }) => table(columns(chosen), all));

  async function refresh() {
    const all = (await get("/rule-changes")).changes;
    const chosen = all.find((change) => change.id === query().get("change")) ?? all[0];
    drawRows({ all, chosen: chosen.id });
    drawDetail(chosen);
  }

  fill(main, h("h1", "Rule changes"), h("div.columns.even", rows, detail));
  every(3000, refresh, (error) => error.status && toast(error.message));
}
