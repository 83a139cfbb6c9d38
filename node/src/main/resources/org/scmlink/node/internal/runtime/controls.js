// @ts-check
// The form of every page, which changes the running process through PATCH /scenario.
import { element, skipPendingState } from "./page.js";

/**
 * A live key, with its value in the running process.
 * @typedef {{key: string, label: string, help: string, value: string, choices?: string[]}} Knob
 */

/**
 * A field counts as edited while its text differs from `known`, the last value of the process.
 * @typedef {{box: HTMLElement, input: HTMLInputElement | HTMLSelectElement, slider?: HTMLInputElement, known?: string}} Field
 */

export const SNR = "channel.snr_db";

/** @type {Map<string, Field>} */
const fields = new Map();
const form = element("controls");

/**
 * @param {Knob} knob
 * @returns {Field}
 */
function addField({ key, label, help, choices }) {
  const id = key === SNR ? "snr" : key.replace(/.*\./, "");
  const input = Object.assign(document.createElement(choices ? "select" : "input"), { id, name: key, title: help });
  /** @type {Field} */
  const field = { box: document.createElement("span"), input };
  field.box.appendChild(document.createElement("label")).append(label + " ", input);
  if (choices) {
    input.append(...choices.map((choice) => new Option(choice, choice)));
    input.addEventListener("change", () => applyAtOnce(field));
  }
  if (key === SNR) {
    const range = { id: "snr-slider", type: "range", min: -10, max: 50, step: 0.5, ariaLabel: label };
    const slider = (field.slider = field.box.appendChild(Object.assign(document.createElement("input"), range)));
    slider.addEventListener("input", () => (input.value = slider.value));
    slider.addEventListener("change", () => applyAtOnce(field));
  }
  element("knobs").append(field.box);
  fields.set(key, field);
  return field;
}

/** @param {Field} field */
function showKnown({ input, slider, known = "" }) {
  input.value = known;
  if (input instanceof HTMLInputElement) {
    input.size = Math.min(40, Math.max(5, known.length));
  }
  if (slider) {
    slider.value = known === "inf" ? slider.max : known;
  }
}

/**
 * What the user is typing stays, until the process itself has another value.
 * @param {Knob[]} knobs
 * @param {boolean} needsToken
 */
export function showKnobs(knobs, needsToken) {
  for (const [key, field] of fields) {
    if (!knobs.some((knob) => knob.key === key)) {
      field.box.remove();
      fields.delete(key);
    }
  }
  for (const knob of knobs) {
    const field = fields.get(knob.key) ?? addField(knob);
    if (field.known !== knob.value) {
      field.known = knob.value;
      showKnown(field);
    }
  }
  element("token-field").hidden = !needsToken;
}

/**
 * Brackets make lists, and an empty field restores the default. Cells stay text, which the process reads as typed.
 * @param {string} text
 * @returns {unknown}
 */
function toJson(text) {
  try {
    return text.includes("[") ? JSON.parse(text.replace(/[^[\],]+/g, (cell) => cell.trim() && JSON.stringify(cell))) : text.trim() || null;
  } catch {
    return text;
  }
}

/**
 * @param {Field[]} edited
 * @returns {Promise<boolean>} whether the change was accepted
 */
async function apply(edited) {
  const texts = edited.map(({ input }) => input.value);
  const body = JSON.stringify(Object.fromEntries(edited.map(({ input }) => [input.name, toJson(input.value)])));
  const token = /** @type {HTMLInputElement} */ (element("token")).value;
  const headers = { "Content-Type": "application/json", Authorization: "Bearer " + token };
  /** @type {{at_use?: number, error?: string}} */
  const reply = await fetch((form.dataset.path ?? "") + "scenario", { method: "PATCH", headers, body })
    .then((response) => response.json())
    .catch(() => ({ error: "scmlink does not answer." }));
  element("answer").textContent = reply.error ?? `In effect from ${form.dataset.unit} ${reply.at_use?.toLocaleString("en")}`;
  element("answer").classList.toggle("refused", Boolean(reply.error));
  if (!reply.error) {
    skipPendingState();
    edited.forEach((field, index) => {
      field.known = texts[index];
      if (field.input.value === field.known) {
        showKnown(field);
      }
    });
  }
  return !reply.error;
}

/**
 * A slider or menu needs no button, and springs back if it is refused.
 * @param {Field} field
 */
async function applyAtOnce(field) {
  if (!(await apply([field]))) {
    showKnown(field);
  }
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  const edited = [...fields.values()].filter(({ input, known }) => input.value !== known);
  if (edited.length > 0) {
    apply(edited);
  }
});
