// What a run of scenarios, or a backtest, has found.
import { badge, empty, h, table } from "./dom.js";
import { count, moment } from "./format.js";

export function scenarioReport(scenarios) {
  if (scenarios.length === 0) return empty("There are no scenarios to run. Open a rule to run its own.");
  const failed = scenarios.filter((scenario) => !scenario.passed);
  const columns = [
    {
      title: "Result",
      class: "tight",
      cell: (scenario) => (scenario.passed ? badge("passed") : badge("violation", "failed")),
    },
    {
      title: "Scenario",
      cell: (scenario) => [scenario.title, scenario.differences.map((difference) => h("pre.raw", difference))],
    },
    { title: "Place", class: "tight", cell: (scenario) => h("small", scenario.place.split("/").at(-1)) },
  ];
  return [
    h(
      "p",
      h("b", `${scenarios.length - failed.length} passed, ${failed.length} failed.`),
      failed.some((scenario) => scenario.shipped) &&
        " A shipped scenario expects the shipped values, so its failing does not stop you from publishing.",
    ),
    h("div.scroll", table(columns, [...failed, ...scenarios.filter((scenario) => scenario.passed)])),
  ];
}

const counts = (first, ...names) => [
  { title: first[0], cell: (row) => row[first[1]] },
  ...names.map(([title, name]) => ({ title, class: "number", cell: (row) => count(row[name]) })),
];

function examples(title, alerts) {
  const columns = [
    { title: "Time", class: "tight figure", cell: (alert) => moment(alert.time) },
    { title: "Alert", cell: (alert) => [alert.message, h("small", alert.rule)] },
  ];
  return (
    alerts.length > 0 &&
    h(
      "details",
      { open: alerts.length <= 5 },
      h("summary", `${title} (${alerts.length} listed)`),
      h("div.scroll", table(columns, alerts)),
    )
  );
}

export function backtestReport(report) {
  const changed = report.alerts.filter((rule) => rule.gained + rule.lost > 0);
  return [
    h("p", h("b", report.headline), report.allocations.length === 0 && " No allocation changes."),
    changed.length > 0 &&
      table(
        counts(
          ["Rule", "rule"],
          ["Now", "current"],
          ["With the draft", "candidate"],
          ["Gained", "gained"],
          ["Lost", "lost"],
        ),
        changed,
      ),
    report.allocations.length > 0 &&
      h(
        "div.scroll",
        table(
          counts(["Member", "member"], ["Quantity gained", "gained"], ["Quantity lost", "lost"], ["Net", "net"]),
          report.allocations,
        ),
      ),
    examples("Alerts gained", report.gained),
    examples("Alerts lost", report.lost),
  ];
}
