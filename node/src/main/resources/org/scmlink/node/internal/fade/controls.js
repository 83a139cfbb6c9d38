// @ts-check
// The form of scmlink fade, which changes the channel through PATCH /scenario.

/** @typedef {{key: string, label: string, help: string, value: string}} Knob */

const form = /** @type {HTMLFormElement} */ (document.getElementById("controls"));
const answer = /** @type {HTMLOutputElement} */ (document.getElementById("answer"));

/** The fields by their keys. */
const fields = new Map(/** @type {[string, HTMLInputElement][]} */ ([]));

/** Those that the user has touched since the last change; the channel's own values leave them alone. */
const edited = new Set(/** @type {HTMLInputElement[]} */ ([]));

/**
 * @param {Knob} knob
 * @returns {HTMLInputElement}
 */
function addField(knob) {
  const input = Object.assign(document.createElement("input"), { name: knob.key, title: knob.help });
  const label = document.createElement("label");
  label.append(knob.label + " ", input);
  document.getElementById("knobs")?.append(label, " ");
  input.addEventListener("input", () => edited.add(input));
  fields.set(knob.key, input);
  return input;
}

/**
 * @param {Knob[]} knobs
 * @param {boolean} needsToken
 */
export function showKnobs(knobs, needsToken) {
  for (const knob of knobs) {
    const input = fields.get(knob.key) ?? addField(knob);
    if (!edited.has(input) && document.activeElement !== input) {
      input.value = knob.value;
      input.size = Math.min(40, Math.max(6, knob.value.length));
    }
  }
  document.getElementById("token-field")?.toggleAttribute("hidden", !needsToken);
}

/** @returns {Promise<[boolean, string]>} whether the change was accepted, and the answer in words */
async function submit() {
  const token = /** @type {HTMLInputElement} */ (document.getElementById("token")).value;
  const change = [...edited].map((input) => `${input.name}: ${input.value}`).join("\n");
  try {
    const headers = { "Content-Type": "application/yaml", Authorization: "Bearer " + token };
    const response = await fetch("scenario", { method: "PATCH", headers, body: change });
    /** @type {{at_use: number, error: string}} */
    const reply = await response.json();
    return [response.ok, response.ok ? `In effect from sample ${reply.at_use.toLocaleString("en")}` : reply.error];
  } catch {
    return [false, "scmlink fade does not answer."];
  }
}

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (edited.size > 0) {
    const [accepted, words] = await submit();
    answer.value = words;
    answer.classList.toggle("refused", !accepted);
    if (accepted) {
      edited.clear();
    }
  }
});
