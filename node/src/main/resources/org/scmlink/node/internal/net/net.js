// @ts-check
// Polls scmlink net, and shows its two directions side by side.
import { delayChart, rateChart } from "../receiver/charts.js";
import { SNR, showKnobs } from "../runtime/controls.js";
import { element, poll, show, showBanner } from "../runtime/page.js";
import { describeTime } from "../runtime/timed.js";

/**
 * @typedef {object} Figures
 * @property {number | null} bytes_per_second
 * @property {number} payload_bytes
 * @property {{mode: string} | null} loop
 * @property {import("../runtime/timed.js").Timed | null} timed
 */

/**
 * @typedef {object} Side
 * @property {string} direction
 * @property {string} link
 * @property {import("../runtime/controls.js").Knob[]} knobs
 * @property {Figures | null} figures
 * @property {{time: number, change: string, megabits: number, delay_ms: number | null, queue_ms: number | null}[]} history
 */

/** @typedef {{name: string, needs_token: boolean, is_started: boolean, sides: Side[]}} State */

const DIRECTIONS = ["down", "up"];
const charts = DIRECTIONS.map((name) => ({ rate: rateChart(element(name + "-rate-chart")), delay: delayChart(element(name + "-delay-chart")) }));
const chosen = /** @type {HTMLSelectElement} */ (element("direction"));

/**
 * @param {string} direction
 * @param {Record<string, string>} texts
 */
function showOf(direction, texts) {
  show(Object.fromEntries(Object.entries(texts).map(([id, text]) => [`${direction}-${id}`, text])));
}

/**
 * @param {Side} side
 * @param {number} index
 */
function showSide({ direction, link, knobs, figures, history }, index) {
  showOf(direction, { link });
  if (!figures?.timed) {
    return;
  }
  const mode = figures.loop?.mode ?? "fixed";
  showOf(direction, {
    ...describeTime(figures.timed),
    goodput: `${(8e-6 * (figures.bytes_per_second ?? 0)).toFixed(2)} Mbit/s`,
    total: `${figures.payload_bytes.toLocaleString("en")} bytes in all`,
    mode: /[^ ,]*(QAM|PSK)/i.exec(mode)?.[0].toUpperCase() ?? mode.replace(/,.*/, ""),
    scheme: `${figures.loop ? mode.replace(/ \w*(qam|psk)/, "") : "no feedback"} · SNR ${knobs.find(({ key }) => key === SNR)?.value} dB`,
  });
  charts[index].rate.show(history, (at) => [at.megabits]);
  charts[index].delay.show(history, (at) => [at.delay_ms, at.queue_ms]);
}

/** @param {State} state */
function showState(state) {
  showBanner(state.is_started ? "" : "The links are warming up.");
  show({ name: state.name || "scmlink net" });
  state.sides.forEach(showSide);
  showKnobs(state.sides[Math.max(0, DIRECTIONS.indexOf(chosen.value))].knobs, state.needs_token);
}

function aimControls() {
  element("controls").dataset.path = chosen.value && chosen.value + "/";
}

// A browser may restore the choice when it loads the page again.
aimControls();
chosen.addEventListener("change", aimControls);
poll("net/state", 250, showState, () => {
  showBanner("No data: scmlink net does not answer. Its command may have ended.");
  DIRECTIONS.forEach((direction) => showOf(direction, { goodput: "–", delay: "–", queue: "–" }));
});
