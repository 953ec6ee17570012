// Two plain lists: the history of reviews, and the records that were refused.
import { alertPath } from "./api.js";
import { fill, h, heading } from "./dom.js";
import { local, moment } from "./format.js";
import { list, TIME_FILTERS } from "./list.js";
import { reviewAction } from "./review.js";

function page(main, title, about, options) {
  const { bar, rows } = list(options);
  fill(main, heading(title, about), bar, h("section.panel.flush", rows));
}

export function reviews(main) {
  page(main, "Reviews", "Who did what, and when. Nothing here can be changed or taken back.", {
    path: "/reviews",
    name: "reviews",
    exported: true,
    filters: [
      { name: "by", title: "By" },
      { name: "action", title: "Action", choices: ["assign", "comment", "escalate", "close", "reopen"] },
      ...TIME_FILTERS,
    ],
    columns: [
      { title: "When (your time)", class: "tight figure", cell: (review) => local(review.time) },
      {
        title: "Alert",
        cell: (review) => [
          h("a.sentence", { href: alertPath(review.alert) }, review.message ?? review.alert),
          h("small", `${review.rule ?? ""} · ${review.alert}`),
        ],
      },
      {
        title: "What was done",
        class: "half",
        cell: (review) => [h("b", review.by), " ", reviewAction(review), h("div.written", review.text)],
      },
    ],
    nothing: "No alert has been reviewed yet. Open one from the monitor to assign, comment on, escalate or close it.",
  });
}

export function deadLetters(main) {
  page(main, "Dead letters", "Records that were refused. Mend them at their source, and send them again.", {
    path: "/dead-letters",
    name: "deadLetters",
    filters: [],
    columns: [
      { title: "Time", class: "tight figure", cell: (letter) => letter.time && moment(letter.time) },
      {
        title: "Why, and from where",
        class: "half",
        cell: (letter) => [letter.reason, h("small", letter.origin)],
      },
      { title: "The record", cell: (letter) => h("pre.raw", letter.raw) },
    ],
    nothing: "No record has been refused.",
  });
}
