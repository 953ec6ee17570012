// Takes a file from the user's disk to the input topics: choose it, see how it is read, and import it.
import { get, may, post, remove, session, signInPath, untilDone } from "./api.js";
import { ask, button, empty, failure, fill, h, panel, select, toast } from "./dom.js";
import { count, local, plural } from "./format.js";
import { mappingForm } from "./import-form.js";
import { counts, firstEvents, history, importedBefore, refused } from "./import-report.js";

const MEGABYTE = 1 << 20;
const size = (bytes) =>
  bytes < MEGABYTE ? `${count(Math.ceil(bytes / 1024))} KB` : `${count(Number((bytes / MEGABYTE).toFixed(1)))} MB`;

export async function importPage(main) {
  const heading = h("div.heading", h("h1", "Import"));
  if (!may("importer")) {
    const signIn = !session.user && [" ", h("a", { href: signInPath() }, "Sign in")];
    fill(main, heading, h("section.panel", empty("Importing needs the role importer.", signIn)));
    return;
  }
  const stage = h("div.stack.import");
  let overview = await get("/imports");
  let held;
  let busy = false;

  function discard() {
    // The service removes an idle upload by itself, so a failure here loses nothing.
    if (held) remove("/uploads/" + held.id).catch(() => {});
    held = undefined;
  }

  function choose(...above) {
    busy = false;
    discard();
    const picker = h("input.unseen", { type: "file", name: "file", onchange: () => take(picker.files) });
    fill(
      stage,
      above,
      h(
        "label.drop",
        picker,
        h("b", "Drop a file here, or click to choose one"),
        h("span", "A blotter in CSV, Excel or Parquet, FIX, JSON Lines, LOBSTER or Databento; may be compressed."),
        h(
          "span",
          `Up to ${size(overview.largestFile)}, and ${size(overview.largestUnpacked)} unpacked. `,
          "Nothing is published until you have seen how it is read.",
        ),
      ),
      history(overview.imports),
    );
  }

  async function take(files) {
    if (busy || !files.length) return;
    const [file] = files;
    try {
      if (files.length > 1) throw new Error("import one file at a time");
      if (file.size > overview.largestFile)
        throw new Error(
          `the file ${file.name} is larger than ${size(overview.largestFile)}; split it, or publish it with floorwatch feed`,
        );
      discard();
      busy = true;
      fill(stage, panel("Uploading", h("p", file.name), h("progress")));
      held = await post("/uploads?name=" + encodeURIComponent(file.name), file);
      busy = false;
      fill(stage, workbench(held, overview, publish, choose));
    } catch (error) {
      choose(verbatim(error.message));
    }
  }

  /** Throws if the import does not start, so that the mapping stays on the page. */
  async function publish(upload, options) {
    const { id } = await post("/imports", { upload: upload.id, ...options });
    const bar = h("progress", { max: 100 });
    held = undefined;
    busy = true;
    fill(stage, panel("Importing", h("p", upload.name), bar, h("small", "It goes on if you leave.")));
    const result = await untilDone("/imports/" + id, (percent) => percent && (bar.value = percent)).catch((error) => ({
      problem: error.message,
    }));
    overview = await get("/imports").catch(() => overview);
    choose(outcome(upload, result));
  }

  addEventListener("pagehide", () => held && choose());
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    stage.classList.add("over");
  });
  addEventListener("dragleave", () => stage.classList.remove("over"));
  addEventListener("drop", (event) => {
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    stage.classList.remove("over");
    take(event.dataTransfer.files);
  });
  fill(main, heading, stage);
  choose();
}

/** For a message that may begin with a file's name, which must keep its case. */
const verbatim = (message) => h("p.failure", { role: "alert" }, message);

function outcome(upload, result) {
  const section = (...children) => h("section.panel.outcome", h("h2", "Result"), children);
  if (result.problem) return section(verbatim(result.problem));
  if (result.earlier) return section(h("p", "Nothing was added. ", importedBefore(result.earlier)));
  return [
    section(
      h("p", h("b", `Imported ${plural(result.events, "event")} from ${upload.name}.`)),
      counts(result, upload.name),
      h(
        "div.buttons",
        h("a.button", { href: "/" }, "Go to the monitor"),
        result.deadLetters > 0 && h("a.button", { href: "/dead-letters" }, "See the dead letters"),
      ),
    ),
    refused(result),
  ];
}

function findings(upload, preview) {
  if (preview.problem) return panel("It cannot be read yet", verbatim(preview.problem));
  const title = preview.whole ? "What it would give" : "What the start of the file would give";
  return [panel(title, counts(preview, upload.name)), refused(preview), firstEvents(preview)];
}

function warning({ earlier, repeats }) {
  if (repeats) return h("p.callout", importedBefore(earlier), " Importing it again adds nothing.");
  return earlier && earlier.events == null && h("p.callout", unfinished(earlier));
}

const unfinished = (earlier) =>
  `${earlier.by} began to import this file at ${local(earlier.time)}, and that has not finished. Importing it again repeats the events that were published.`;

/** An upload beside what it would give. One preview is asked for at a time, and only the latest is shown. */
function workbench(upload, overview, publish, leave) {
  const form = mappingForm(overview, refresh);
  const format = select("format", [["", "detected"], ...overview.formats.map((name) => [name, name])]);
  const options = () => ({ mapping: form.text(), format: format.value });
  const start = button("Import", confirm, { class: "primary", disabled: true });
  const notice = h("div", { hidden: true });
  const found = h("div.stack.findings", panel("Reading", h("progress")));
  const node = h(
    "div.stack.workbench",
    h(
      "section.panel.file",
      h("b.clipped", { title: upload.name }, upload.name),
      h("span.muted", size(upload.size)),
      h("label.end", "Format ", format),
      button("Choose another file", () => leave()),
      start,
    ),
    notice,
    h("div.sides", form.node, found),
  );
  let latest;
  let stale = false;

  function confirm() {
    const send = (again) => publish(upload, { ...options(), again });
    if (latest.earlier && latest.earlier.events == null)
      ask("Import it again?", h("p", unfinished(latest.earlier)), "Import again", () => {
        send(true).catch((error) => toast(error.message));
      });
    else {
      start.disabled = true;
      send(false).catch((error) => {
        fill(notice, failure(error)).hidden = false;
        start.disabled = false;
      });
    }
  }

  async function refresh() {
    stale = true;
    if (node.ariaBusy === "true") return;
    node.ariaBusy = "true";
    start.disabled = true;
    while (stale) {
      stale = false;
      latest = await post(`/uploads/${upload.id}/preview`, options()).catch((error) => ({ problem: error.message }));
    }
    if (latest.tables) form.show(latest);
    fill(notice, warning(latest)).hidden = !notice.hasChildNodes();
    fill(found, findings(upload, latest));
    start.disabled = Boolean(latest.problem) || latest.repeats || (latest.whole && !latest.events);
    node.ariaBusy = "false";
  }

  format.addEventListener("change", refresh);
  refresh();
  return node;
}
