// Signing in, following a one-time link, and changing a password.
import { post, query, session } from "./api.js";
import { ask, field, fill, form, h, toast } from "./dom.js";

const nameField = (attributes) =>
  field(
    "Name",
    h("input", { name: "name", required: true, autocomplete: "username", autocapitalize: "off", ...attributes }),
  );
const password = (name, autocomplete, attributes) =>
  h("input", { name, type: "password", required: true, autocomplete, ...attributes });
const newPassword = () => [
  field("New password", password("password", "new-password", { minlength: 12 }), "At least 12 characters."),
  field("The same again", password("again", "new-password")),
];

function chosen(values) {
  if (values.get("password") !== values.get("again")) throw new Error("the two passwords differ");
  return values.get("password");
}

function card(main, title, ...children) {
  fill(main, h("div.narrow.panel.stack", h("h1", title), children))
    .querySelector("input:not([readonly])")
    ?.focus();
}

export function signIn(main) {
  if (!session.hasUsers) {
    card(
      main,
      "There are no users yet",
      h(
        "p",
        "The service printed a one-time link when it started. Follow it to make the first user, or run ",
        h("code", "floorwatch users add NAME --roles admin"),
        ".",
      ),
    );
    return;
  }
  card(
    main,
    "Sign in",
    form([nameField(), field("Password", password("password", "current-password"))], "Sign in", async (values) => {
      await post("/session", Object.fromEntries(values));
      const next = new URL(query().get("next") ?? "/", location.origin);
      location.assign(next.origin === location.origin ? next.href : "/");
    }),
  );
}

export async function welcome(main) {
  const token = location.hash.slice(1);
  if (!token) throw new Error("the link has lost its end: copy all of it, with the part after #");
  const { name } = await post("/links/check", { token });
  card(
    main,
    name ? "Choose your password" : "Make the first user",
    !name && h("p.muted", "This user has every role, and can add others."),
    form([nameField({ value: name, readonly: Boolean(name) }), newPassword()], "Continue", async (values) => {
      await post("/links/accept", { token, name: values.get("name").trim(), password: chosen(values) });
      location.replace("/");
    }),
  );
}

export function changePassword() {
  ask(
    "Change your password",
    [field("Present password", password("current", "current-password")), newPassword()],
    "Change",
    async (values) => {
      Object.assign(
        session,
        await post("/session/password", { current: values.get("current"), password: chosen(values) }),
      );
      toast("Your password is changed, and your other sessions have ended.");
    },
  );
}
