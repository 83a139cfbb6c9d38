// @ts-check
// What all pages do: ask their process for its state, and say when it is gone.

export const PATIENCE_MS = 2500;

let isOutdated = false;

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
export const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {Record<string, string>} texts by element id */
export function show(texts) {
  Object.entries(texts).forEach(([id, text]) => (element(id).textContent = text));
}

/** @param {string} message empty while data flows */
export function showBanner(message) {
  element("banner").hidden = !message;
  element("banner").textContent = message;
  document.body.classList.toggle("stale", Boolean(message));
}

/** A state that was asked for before a change would undo it on the page. */
export function skipPendingState() {
  isOutdated = true;
}

/**
 * @param {string} path
 * @returns {Promise<Response | undefined>}
 */
const ask = (path) => fetch(path, { signal: AbortSignal.timeout(PATIENCE_MS) }).catch(() => undefined);

/**
 * Once another process has the port, the page is loaded anew, as its scenario, version or command may differ.
 * @template State
 * @param {string} path
 * @param {number} periodMs
 * @param {(state: State) => void} showState
 * @param {() => void} showSilence
 */
export function poll(path, periodMs, showState, showSilence) {
  /** @type {string | null | undefined} */
  let first;
  const next = async () => {
    isOutdated = false;
    const response = await ask(path);
    const started = response?.headers.get("Scmlink-Started");
    first ??= started;
    if (started && started !== first && (await ask("."))?.ok) {
      location.reload();
      return;
    }
    const state = response?.ok ? await response.json().catch(() => undefined) : undefined;
    setTimeout(next, periodMs);
    if (!state) {
      showSilence();
    } else if (!isOutdated) {
      showState(state);
    }
  };
  next();
}
