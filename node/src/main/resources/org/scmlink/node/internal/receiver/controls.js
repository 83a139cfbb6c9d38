// @ts-check
// The dashboard's form, which changes the link through PATCH /scenario.

/**
 * @param {string} id
 * @returns {HTMLInputElement}
 */
const field = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));

/** The controls that the user has touched since the last change; the link's own values leave them alone. */
const edited = new Set(/** @type {string[]} */ ([]));

/** @typedef {{key: string, label: string, help: string, value: string}} Knob */

/** The keys of each detector, as the receiver declares them. */
let choices = /** @type {{name: string, knobs: Knob[]}[]} */ ([]);

/** @returns {HTMLInputElement[]} */
const knobs = () => [...field("knobs").querySelectorAll("input")];

/** Shows a field for each live key of the chosen detector. */
function showKnobs() {
  const wanted = choices.find((choice) => choice.name === field("detector").value)?.knobs ?? [];
  if (knobs().map((input) => input.name).join() !== wanted.map((knob) => knob.key).join()) {
    field("knobs").replaceChildren(...wanted.map((knob) => {
      const input = Object.assign(document.createElement("input"), { id: knob.label, name: knob.key, title: knob.help, size: 4 });
      const label = document.createElement("label");
      label.append(knob.label[0].toUpperCase() + knob.label.slice(1).replaceAll("_", " ") + " ", input);
      return label;
    }));
  }
  knobs().forEach((input, index) => (input.value = wanted[index].value));
}

/**
 * @param {{snr_db: number | string, needs_token: boolean, choices: typeof choices}} state
 * @param {{name: string}} receiver
 */
export function showSettings(state, receiver) {
  if (!edited.has("snr") && document.activeElement !== field("snr")) {
    field("snr").value = typeof state.snr_db === "number" ? String(Number(state.snr_db.toFixed(2))) : state.snr_db;
    }
  if (!edited.has("snr")) {
    field("snr-slider").value = state.snr_db === "inf" ? field("snr-slider").max : String(state.snr_db);
  }
  choices = state.choices;
  if (field("detector").children.length === 0) {
    field("detector").append(...choices.map(({ name }) => new Option(name, name)));
  }
  if (!edited.has("detector")) {
    field("detector").value = receiver.name;
    showKnobs();
  }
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
    knobs().filter((input) => input.value !== "").forEach((input) => (change[input.name] = input.value));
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
field("knobs").addEventListener("input", () => edited.add("detector"));
field("detector").addEventListener("change", () => {
  edited.add("detector");
  showKnobs();
  apply();
});
field("controls").addEventListener("submit", (event) => {
  event.preventDefault();
  apply();
});
