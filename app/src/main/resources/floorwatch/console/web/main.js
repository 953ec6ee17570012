// The frame round every page, and the choice of page.
import { get, may, remove, session, signInPath } from "./api.js";
import { changePassword } from "./access.js";
import { button, failure, fill, h, keys, pairs, tell, toast } from "./dom.js";
import { watchHealth } from "./health.js";

// By path: the title, the script and its function.
const MENU = {
  "": ["Monitor", "monitor.js", "monitor"],
  queue: ["Queue", "queue.js", "queue"],
  cases: ["Cases", "cases.js", "cases"],
  allocations: ["Allocations", "allocations.js", "allocations"],
  reviews: ["Reviews", "logs.js", "reviews"],
  "dead-letters": ["Dead letters", "logs.js", "deadLetters"],
  rules: ["Rules", "rules.js", "rules"],
  "rule-changes": ["Rule changes", "changes.js", "changes"],
  coverage: ["Coverage", "coverage.js", "coverage"],
  import: ["Import", "import.js", "importPage"],
  users: ["Users", "users.js", "users"],
};
const PAGES = {
  ...MENU,
  traders: ["Trader", "trader.js", "trader"],
  alerts: ["Alert", "alert.js", "alert"],
  "sign-in": ["Sign in", "access.js", "signIn"],
  welcome: ["Welcome", "access.js", "welcome"],
};
const KEYS = [
  ["1 to 9", "Go to a page"],
  ["/", "Go to the filters"],
  ["j, k", "Next and previous alert in a list; Enter opens it"],
  ["x", "Select the alert"],
  ["a, m, e, c", "Assign, comment on, escalate or close the open or selected alerts"],
  ["←, →", "Step through the book"],
  ["[, ]", "Previous and next piece of evidence"],
  ["Ctrl-Enter", "Send a form"],
];

const [, section, id] = location.pathname.split("/");
const [title, file, name] = PAGES[section];
const main = document.getElementById("main");
const help = () => tell("Keys", pairs(KEYS.map(([key, meaning]) => [h("kbd", key), meaning])));
const signOut = () =>
  remove("/session").then(
    () => location.assign("/"),
    (error) => toast(error.message),
  );

function frame() {
  const offered = { import: may("importer"), users: Boolean(session.user) };
  const shown = session.mayRead ? Object.keys(MENU).filter((path) => offered[path] ?? true) : [];
  const here = section === "alerts" ? "" : section;
  fill(
    document.getElementById("top"),
    h("a.brand", { href: "/" }, h("img", { src: "/static/icon.svg", alt: "" }), "Floorwatch"),
    h(
      "nav",
      shown.map((path) => h("a", { href: "/" + path, "aria-current": path === here && "page" }, PAGES[path][0])),
    ),
    button("Keys", help),
    session.user
      ? [
          button(session.user.name, changePassword, {
            title: `${session.user.roles.join(", ")}. Change your password.`,
          }),
          button("Sign out", signOut),
        ]
      : !["sign-in", "welcome"].includes(section) && h("a", { href: signInPath() }, "Sign in"),
  );
  keys({
    "?": help,
    ...Object.fromEntries(shown.map((path, index) => [index + 1, () => location.assign("/" + path)])),
  });
}

document.title = `${title} · Floorwatch`;
watchHealth();
try {
  Object.assign(session, await get("/session"));
  frame();
  if (session.mayRead || file === "access.js")
    await (await import("./" + file))[name](main, id && decodeURIComponent(id));
  else location.replace(signInPath());
} catch (error) {
  fill(
    main,
    h(
      "div.narrow.stack",
      h("h1", "This page cannot be shown"),
      failure(error),
      h(
        "div.buttons",
        button("Try again", () => location.reload()),
        h("a.button", { href: "/" }, "Go to the monitor"),
      ),
    ),
  );
}
