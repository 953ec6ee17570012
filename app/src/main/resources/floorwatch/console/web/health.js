// The banners above every page: why the market is not being watched, and what will soon stop it.
import { every } from "./api.js";
import { h, sentence, whenChanged } from "./dom.js";

const PATIENCE = 5000;
const SILENT = "The service does not answer, so what is shown may be out of date. Trying again…";

async function ask() {
  try {
    const response = await fetch("/health", { signal: AbortSignal.timeout(PATIENCE) });
    const { cause, warnings = [] } = await response.json();
    if (response.ok) return { warnings };
    return { trouble: cause ? sentence(`the market is not being watched: ${cause}`) : SILENT, warnings };
  } catch {
    return { trouble: SILENT, warnings: [] };
  }
}

export function watchHealth() {
  const draw = whenChanged(document.getElementById("health"), ({ trouble, warnings }) => [
    trouble && h("p.trouble", trouble),
    warnings.map((warning) => h("p.warning", sentence(warning))),
  ]);
  every(2000, async () => draw(await ask()));
}
