// The users page.
import { get, may, post, remove, session } from "./api.js";
import { ask, badge, button, empty, field, fill, h, panel, table, tell } from "./dom.js";
import { local } from "./format.js";

const ROLES = {
  viewer: "Reads everything",
  analyst: "Reviews alerts",
  author: "Tries, publishes and approves rules",
  admin: "Adds and removes users",
  importer: "Imports files",
};

const roleChoices = (held) =>
  h(
    "fieldset",
    h("legend", "Roles"),
    Object.entries(ROLES).map(([role, meaning]) =>
      h(
        "label.choice",
        h("input", { type: "checkbox", name: "roles", value: role, checked: held.includes(role) }),
        h("b", role),
        meaning,
      ),
    ),
  );

const ACTS = [
  { title: "When", class: "tight figure", cell: (act) => local(act.time) },
  { title: "Who", cell: (act) => act.by },
  { title: "Did what", cell: (act) => act.summary },
];

function showLink(name, { link }) {
  tell(
    `Send this link to ${name}`,
    h("p", "It works once, within a day, and is not shown again."),
    h("p.muted", `Since you could follow it yourself, you and ${name} cannot approve each other's changes of rules.`),
    h("input", {
      readonly: true,
      "aria-label": "The link",
      value: location.origin + link,
      onfocus: (event) => event.target.select(),
    }),
  );
}

export async function users(main) {
  const redraw = () => users(main);
  const path = (user) => "/users/" + encodeURIComponent(user.name);
  const add = () =>
    ask(
      "Add a user",
      [field("Name", h("input", { name: "name", required: true })), roleChoices(["analyst"])],
      "Add",
      async (values) => {
        const name = values.get("name").trim();
        showLink(name, await post("/users", { name, roles: values.getAll("roles") }));
        await redraw();
      },
    );
  const actions = (user) =>
    h(
      "div.buttons",
      button("Roles", () =>
        ask(`Roles of ${user.name}`, roleChoices(user.roles), "Save", (values) =>
          post(path(user) + "/roles", { roles: values.getAll("roles") }).then(redraw),
        ),
      ),
      user.name !== session.user.name && [
        button("New link", () =>
          ask(`Reset ${user.name}`, h("p", "Their password and sessions end at once."), "Reset", async () => {
            showLink(user.name, await post(path(user) + "/reset"));
            await redraw();
          }),
        ),
        button("Remove", () =>
          ask(`Remove ${user.name}`, h("p", "What they did stays in the histories."), "Remove", () =>
            remove(path(user)).then(redraw),
          ),
        ),
      ],
    );
  const columns = [
    { title: "Name", cell: (user) => [user.name, " ", !user.hasPassword && badge("waiting", "invited")] },
    { title: "Roles", cell: (user) => user.roles.join(", ") },
    { title: "Link from", cell: (user) => user.link.issuers.join(", whose link was from ") },
    { title: "", class: "tight", cell: (user) => may("admin") && actions(user) },
  ];
  const [{ users: all }, { acts }] = await Promise.all([get("/users"), get("/user-history")]);
  fill(
    main,
    h(
      "div.medium.stack",
      h("div.heading", h("h1", "Users"), may("admin") && button("Add a user", add, { class: "primary" })),
      h("section.panel.flush", table(columns, all)),
      panel("History", acts.length ? table(ACTS, acts) : empty("Nothing has been done to a user yet.")),
    ),
  );
}
