// Checking, testing, backtesting and publishing the draft.
import { get, post, remove, untilDone } from "./api.js";
import { differences, reasonField } from "./differences.js";
import { ask, badge, button, empty, failure, fill, h, listOf, panel, toast } from "./dom.js";
import { draft } from "./draft.js";
import { count, plural } from "./format.js";
import { backtestReport, scenarioReport } from "./reports.js";

const PAUSE_BEFORE_CHECK = 900;

function problemList(problems) {
  const place = ({ path, line, parameter }) => (path ? `${path}:${line}` : draft.rows()[parameter]?.cells.parameter);
  return listOf("ul.problems", problems, (problem) => [
    place(problem) && h("code", place(problem)),
    " ",
    problem.message,
  ]);
}

/** `mark` shows problems at their places. */
export function trials(catalogue, ruleId, mark) {
  const bar = h("div.heading");
  const verdict = h("span", { id: "verdict", role: "status" });
  const found = h("div");
  const result = h("div", { id: "result" });
  const size = () => draft.files().length + draft.rows().length;
  let edition = 0;
  let outdated = false;
  let pause;
  let checking = Promise.resolve();

  function report(problems, warnings = []) {
    mark(problems);
    fill(
      verdict,
      size() > 0 &&
        (problems.length ? badge("violation", plural(problems.length, "problem")) : badge("passed", "checked")),
    );
    fill(found, problems.length + warnings.length > 0 && problemList([...problems, ...warnings]));
    return problems.length === 0;
  }

  function take(answer) {
    if (outdated !== Boolean(answer.outdated)) {
      outdated = !outdated;
      drawBar();
    }
    return report(answer.problems, answer.warnings);
  }

  // One check at a time: compiling is heavy, and only the last matters.
  function check() {
    const mine = edition;
    fill(verdict, size() > 0 && h("span.muted", "checking…"));
    checking = checking
      .then(async () => {
        if (mine !== edition) return;
        const answer = size() > 0 ? await post("/drafts/check", draft.request()) : { problems: [] };
        if (mine === edition) take(answer);
      })
      .catch((error) => fill(verdict, failure(error)));
  }

  async function trial(title, work) {
    const mine = edition;
    const place = h("div", empty("Working…"));
    fill(result, panel(title, place)).scrollIntoView({ block: "nearest" });
    const content = await work(place).catch(failure);
    fill(place, content || empty("Mend the problems first."));
    result.classList.toggle("stale", mine !== edition);
  }

  const test = () =>
    trial("Scenarios", async () => {
      const answer = await post("/drafts/test", { ...draft.request(), rules: ruleId ? [ruleId] : [] });
      return report(answer.problems, answer.warnings) && scenarioReport(answer.scenarios);
    });

  const backtest = () =>
    trial("Backtest against the journal", async (place) => {
      const { id, problems } = await post("/drafts/backtest", draft.request());
      if (!report(problems)) return null;
      const progress = h("span");
      const stop = button("Stop", () => remove("/backtests/" + id));
      fill(place, empty("Replaying the journal… ", progress, " ", stop));
      return backtestReport(await untilDone("/backtests/" + id, (events) => fill(progress, `${count(events)} events`)));
    });

  async function publish() {
    const verb = catalogue.needsApproval ? "Propose" : "Publish";
    const request = draft.request();
    const expected = await post("/drafts/check", request).catch((error) => ({ problems: [error] }));
    if (!take(expected)) return toast("Mend the problems first.");
    const reason = reasonField(
      catalogue.needsApproval
        ? "It takes effect when another author approves it."
        : "It takes effect at once, for events from now on.",
    );
    ask(`${verb} the draft`, [differences(expected), reason], verb, async (values) => {
      const answer = await post("/drafts/publish", { ...request, reason: values.get("reason") });
      if (!report(answer.problems))
        throw new Error(`it is refused, and the running rules stay: ${answer.problems[0].message}`);
      if (JSON.stringify(request) === JSON.stringify(draft.request())) draft.discard();
      location.assign("/rule-changes?change=" + answer.id);
    });
  }

  function discard() {
    ask("Discard the draft", h("p", "Your edits to every rule are lost."), "Discard", () => {
      draft.discard();
      location.assign(catalogue.rules.some((rule) => rule.id === ruleId) ? location.pathname : "/rules");
    });
  }

  function drawBar() {
    fill(
      bar,
      h(
        "div.buttons",
        size()
          ? h("b", `Draft: ${plural(size(), "edit")}`)
          : h("span.muted", `Version ${catalogue.version}. Edit a rule or a parameter to start a draft.`),
        verdict,
      ),
      h(
        "div.buttons",
        button("Run scenarios", test),
        button("Backtest", backtest, { disabled: !size() }),
        button("Discard", discard, { disabled: !size() }),
        button(catalogue.needsApproval ? "Propose" : "Publish", publish, {
          class: "primary",
          disabled: !size() || outdated,
        }),
      ),
      outdated &&
        h(
          "p.callout",
          "Someone has since changed a row or a file that this draft changes too. ",
          h("a", { href: "/rule-changes" }, "See what changed"),
          " ",
          button("Keep my edits", async () => draft.rebase((await get("/rules")).version)),
        ),
    );
  }

  draft.onChange(() => {
    edition++;
    result.classList.add("stale");
    fill(verdict);
    drawBar();
    clearTimeout(pause);
    pause = setTimeout(check, PAUSE_BEFORE_CHECK);
  });
  drawBar();
  check();
  return [h("section.panel.bench", bar, found), result];
}
