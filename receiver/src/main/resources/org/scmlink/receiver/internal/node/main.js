// @ts-check
// Polls the receiver and shows what it says.
import { berChart, formatRatio, rateChart } from "./charts.js";
import { showSettings } from "./controls.js";
import { drawConstellation, drawPatterns } from "./drawing.js";

/** @typedef {import("./charts.js").Value} Value */
/** @typedef {{ring_fill?: number, lag_seconds?: number}} NodeStatus */
/**
 * @typedef {object} State
 * @property {number} seconds
 * @property {number} uses
 * @property {number} bits
 * @property {number} bit_errors
 * @property {number} payload_bytes
 * @property {Value} ber
 * @property {Value} spatial_ber
 * @property {Value} symbol_ber
 * @property {{ber: Value, bler: Value, mean_iterations: Value, bits: number, bit_errors: number} | null} decoded
 * @property {string} link
 * @property {string[]} detectors
 * @property {number | string} snr_db
 * @property {number} codewords
 * @property {boolean} needs_token
 * @property {number} ring_fill
 * @property {boolean} channel_connected
 * @property {(NodeStatus & {transmitter: NodeStatus | null}) | null} channel
 * @property {{ber: Value, kind: string} | null} theory
 * @property {import("./drawing.js").Sample} sample
 * @property {{name: string, candidates: number}} receiver
 */

const POLL_MS = 1000;
const QUIET_MS = 2500;

/** Theory below this would only squash the measured curve. */
const LEAST_PLOTTED = 1e-12;

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

const rates = rateChart(element("rate-chart"));
/** @type {import("./charts.js").TimeChart | undefined} */
let errors;
/** @type {State | undefined} */
let previous;
let lastDataMs = Date.now();

/** @param {Record<string, string>} texts by element id */
function show(texts) {
  Object.entries(texts).forEach(([id, text]) => (element(id).textContent = text));
}

/**
 * @param {string} id
 * @param {"up" | "down" | "unknown"} health
 * @param {NodeStatus | null} [given]
 */
function showNode(id, health, given) {
  const status = given ?? {};
  const ring = status.ring_fill === undefined ? "" : `, ring ${Math.round(100 * status.ring_fill)} %`;
  const late = (status.lag_seconds ?? 0) > 0.1 ? ", behind its rate" : "";
  element(id).className = health;
  element(id).children[1].textContent = health === "up" ? "up" + ring + late : health === "down" ? "not connected" : "unknown";
}

/** @param {string} message empty while data flows */
function showBanner(message) {
  element("banner").hidden = !message;
  element("banner").textContent = message;
  document.body.classList.toggle("stale", Boolean(message));
}

/** @param {State} state */
function showHistory(state) {
  const before = previous ?? state;
  /** @type {(total: (state: State) => number | undefined) => number} */
  const growth = (total) => Math.max(0, (total(state) ?? 0) - (total(before) ?? 0));
  const theory = state.theory?.ber ?? 0;
  const megabits = previous ? (8e-6 * growth((at) => at.payload_bytes)) / growth((at) => at.seconds) : null;
  errors ??= berChart(element("ber-chart"), state.decoded !== null);
  errors.add([
    growth((at) => at.bit_errors) / growth((at) => at.bits) || null,
    theory > LEAST_PLOTTED ? Math.min(1, theory) : null,
    growth((at) => at.decoded?.bit_errors) / growth((at) => at.decoded?.bits) || null,
  ]);
  rates.add([megabits]);
  show({ throughput: megabits === null ? "–" : `${megabits.toFixed(megabits < 1 ? 3 : 1)} Mbit/s` });
}

/** @param {State} state */
function showState(state) {
  const covered = state.theory?.ber !== null;
  const iterations = state.decoded?.mean_iterations;
  show({
    link: state.link,
    ber: formatRatio(state.ber),
    parts: `spatial ${formatRatio(state.spatial_ber)} · symbol ${formatRatio(state.symbol_ber)}`,
    decoded: formatRatio(state.decoded?.ber),
    "decoded-total": `BLER ${formatRatio(state.decoded?.bler)}` + (iterations ? ` · ${iterations.toFixed(1)} iterations` : ""),
    theory: formatRatio(state.theory?.ber),
    "theory-note": covered ? `union ${state.theory?.kind ?? "…"}` : "none for these settings",
    total: `${state.payload_bytes.toLocaleString("en")} bytes in all`,
  });
  element("decoded-figure").hidden = state.decoded === null;
  showNode("receiver", "up", state);
  showNode("channel", state.channel_connected ? "up" : "down", state.channel);
  showNode("transmitter", state.channel?.transmitter ? "up" : state.channel_connected ? "down" : "unknown", state.channel?.transmitter);
  showSettings(state, state.receiver);
  showHistory(state);
  drawConstellation(/** @type {HTMLCanvasElement} */ (element("constellation")), state.sample);
  drawPatterns(/** @type {HTMLCanvasElement} */ (element("patterns")), state.sample);
  if (previous && state.uses !== previous.uses) {
    lastDataMs = Date.now();
  }
  const quietMs = Date.now() - lastDataMs;
  showBanner(quietMs > QUIET_MS ? `No data for ${Math.round(quietMs / 1000)} s.` : "");
  previous = state;
}

function showSilence() {
  showBanner("No data: the receiver does not answer. The link has ended or is cut off.");
  showNode("receiver", "down");
  showNode("channel", "unknown");
  showNode("transmitter", "unknown");
  show({ ber: "–", parts: "", decoded: "–", throughput: "–" });
  if (previous) {
    errors?.add([null, null, null]);
    rates.add([null]);
  }
  previous = undefined;
}

/** @returns {Promise<void>} */
async function poll() {
  /** @type {State | undefined} */
  const state = await fetch("dashboard/state", { signal: AbortSignal.timeout(QUIET_MS) })
    .then((response) => response.json())
    .catch(() => undefined);
  setTimeout(poll, POLL_MS);
  if (state) {
    showState(state);
  } else {
    showSilence();
  }
}

poll();
