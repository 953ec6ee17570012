// Calls the service.

export const session = {};
export const may = (role) => session.user?.roles.includes(role) ?? false;
export const signInPath = () => "/sign-in?next=" + encodeURIComponent(location.pathname + location.search);
export const alertPath = (id) => "/alerts/" + encodeURIComponent(id);
export const query = () => new URLSearchParams(location.search);
export const rulePath = (id) => "/rules/" + encodeURIComponent(id);

// A price is exact, so a number that a double would change is kept as it was written.
const exact = (name, value, context) =>
  typeof value === "number" &&
  context &&
  String(value) !== context.source &&
  !/^-?\d{1,9}\.\d{1,5}$/.test(context.source)
    ? context.source
    : value;

async function call(method, path, body) {
  const isFile = body instanceof Blob;
  const type = isFile ? "application/octet-stream" : "application/json";
  let response;
  try {
    response = await fetch("/api" + path, {
      method,
      headers: method === "GET" ? {} : { "Content-Type": type, "X-CSRF-Token": session.csrfToken ?? "" },
      body: method === "GET" ? undefined : isFile ? body : JSON.stringify(body),
      keepalive: method === "DELETE",
    });
  } catch (cause) {
    throw new Error("the service does not answer", { cause });
  }
  const text = await response.text();
  const answer = response.headers.get("Content-Type")?.includes("json") ? JSON.parse(text, exact) : {};
  if (response.status === 401 && method === "GET") location.assign(signInPath());
  if (!response.ok)
    throw Object.assign(new Error(answer.error ?? `the answer was HTTP ${response.status}`), {
      status: response.status,
    });
  return answer;
}

export const get = (path) => call("GET", path);
export const post = (path, body = {}) => call("POST", path, body);
export const remove = (path) => call("DELETE", path, {});

/** Asks until the answer says that the work is done. */
export async function untilDone(path, onProgress) {
  for (;;) {
    const answer = await get(path);
    if (answer.done) return answer;
    onProgress(answer.progress);
  }
}

/** Runs now, and again each time the pause has passed while the page is in view. */
export async function every(millis, work, onFailure = () => {}) {
  for (let first = true; ; first = false) {
    if (first || !document.hidden) await work().catch(onFailure);
    await new Promise((resolve) => setTimeout(resolve, millis));
  }
}
