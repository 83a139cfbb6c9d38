// @ts-check
// The dashboard's form, which changes the link through PATCH /scenario.

/**
 * @param {string} id
 * @returns {HTMLInputElement}
 */
const field = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));

/** The controls that the user has touched since the last change; the link's own values leave them alone. */
const edited = new Set(/** @type {string[]} */ ([]));

/**
 * @param {{snr_db: number | string, codewords: number, needs_token: boolean, detectors: string[]}} state
 * @param {{name: string, candidates: number}} receiver
 */
export function showSettings(state, receiver) {
  if (!edited.has("snr") && document.activeElement !== field("snr")) {
    field("snr").value = typeof state.snr_db === "number" ? String(Number(state.snr_db.toFixed(2))) : state.snr_db;
    }
  if (!edited.has("snr")) {
    field("snr-slider").value = state.snr_db === "inf" ? field("snr-slider").max : String(state.snr_db);
  }
  if (field("detector").children.length === 0) {
    field("detector").append(...state.detectors.map((name) => new Option(name, name)));
  }
  if (!edited.has("detector")) {
    field("detector").value = receiver.name;
    field("candidates").value = String(receiver.candidates || Math.min(3, state.codewords));
  }
  field("candidates").max = String(state.codewords);
  field("candidates").disabled = field("detector").value !== "suboptimal";
  field("token-field").hidden = !state.needs_token;
}

/** @returns {Promise<void>} */
async function apply() {
  /** @type {Record<string, string>} */
  const change = {};
  if (edited.has("snr")) {
    change["channel.snr_db"] = field("snr").value;
  }
  if (edited.has("detector")) {
    change["receiver.detector"] = field("detector").value;
    if (field("detector").value === "suboptimal") {
      change["receiver.candidates"] = field("candidates").value;
    }
  }
  if (edited.size === 0) {
    return;
  }
  let accepted = false;
  try {
    const headers = { "Content-Type": "application/json", Authorization: "Bearer " + field("token").value };
    const response = await fetch("scenario", { method: "PATCH", headers, body: JSON.stringify(change) });
    /** @type {{at_use: number, error: string}} */
    const reply = await response.json();
    accepted = response.ok;
    field("answer").value = accepted ? `In effect from use ${reply.at_use.toLocaleString("en")}` : reply.error;
  } catch {
    field("answer").value = "The receiver does not answer.";
  }
  field("answer").classList.toggle("refused", !accepted);
  if (accepted) {
    edited.clear();
  }
}

field("snr").addEventListener("input", () => edited.add("snr"));
field("snr-slider").addEventListener("input", () => {
  edited.add("snr");
  field("snr").value = field("snr-slider").value;
});
field("snr-slider").addEventListener("change", apply);
field("candidates").addEventListener("input", () => edited.add("detector"));
field("detector").addEventListener("change", () => {
  edited.add("detector");
  apply();
});
field("controls").addEventListener("submit", (event) => {
  event.preventDefault();
  apply();
});
