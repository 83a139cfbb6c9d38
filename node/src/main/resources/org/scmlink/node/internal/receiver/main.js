// @ts-check
// Polls the receiver and shows what it says.
import { showKnobs, SNR } from "../runtime/controls.js";
import { element, PATIENCE_MS, poll, show, showBanner } from "../runtime/page.js";
import { describeTime } from "../runtime/timed.js";
import { berChart, delayChart, formatRatio, rateChart } from "./charts.js";
import { drawConfusion, drawConstellation, drawPatterns, drawResponse } from "./drawing.js";

/** @typedef {import("./charts.js").Value} Value */
/** @typedef {{time: number, ber: Value, theory: Value, decoded_ber: Value, megabits: number, queue_ms: Value, delay_ms: Value, change: string}} Moment */

/** @typedef {{ring_fill?: number, lag_seconds?: number}} NodeStatus */
/**
 * @typedef {object} State
 * @property {Moment[]} history
 * @property {Value | string} received_snr_db
 * @property {number} uses
 * @property {number} bits
 * @property {number} bit_errors
 * @property {number} payload_bytes
 * @property {Value} ber
 * @property {Value} spatial_ber
 * @property {Value} symbol_ber
 * @property {{ber: Value, bler: Value, mean_iterations: Value, bits: number, bit_errors: number} | null} decoded
 * @property {{goodput: Value, mode: string, transmissions: Value, delay_seconds: Value} | null} loop
 * @property {import("../runtime/timed.js").Timed | null} timed
 * @property {string} name
 * @property {string} link
 * @property {number} codewords
 * @property {number | string} snr_db
 * @property {{sir_db: number | string, sinr_db: Value | string, treatment: string} | null} interference
 * @property {{name: string, knobs: import("../runtime/controls.js").Knob[]}[]} choices
 * @property {boolean} needs_token
 * @property {number} ring_fill
 * @property {boolean} channel_connected
 * @property {(NodeStatus & {transmitter: NodeStatus | null}) | null} channel
 * @property {{ber: Value, kind: string} | null} theory
 * @property {import("./drawing.js").Sample} sample
 * @property {{name: string}} receiver
 */

const POLL_MS = 1000;

/** Theory below this would only squash the measured curve. */
const LEAST_PLOTTED = 1e-12;

const rates = rateChart(element("rate-chart"));
/** @type {import("./charts.js").TimeChart | undefined} */
let errors;
/** @type {import("./charts.js").TimeChart | undefined} */
let delays;
/** @type {State | undefined} */
let previous;
let lastDataMs = Date.now();

/**
 * @param {string} id
 * @param {"up" | "down" | "unknown"} health
 * @param {NodeStatus | null} [given]
 */
function showNode(id, health, given) {
  const status = given ?? {};
  const queue = status.ring_fill === undefined ? "" : `, ring ${Math.round(100 * status.ring_fill)} % full`;
  const late = (status.lag_seconds ?? 0) > 0.1 ? ", behind its rate" : "";
  element(id).className = health;
  element(id).children[1].textContent = health === "up" ? "up" + queue + late : health === "down" ? "not connected" : "unknown";
}

/** @param {State} state */
function showHistory(state) {
  const { history } = state;
  const megabits = history.at(-1)?.megabits ?? null;
  errors ??= berChart(element("ber-chart"), state.decoded !== null);
  errors.show(history, (at) => [at.ber || null, (at.theory ?? 0) > LEAST_PLOTTED ? Math.min(1, at.theory ?? 1) : null, at.decoded_ber || null]);
  rates.show(history, (at) => [at.megabits]);
  show({ throughput: megabits === null ? "–" : `${megabits.toFixed(megabits < 1 ? 3 : 1)} Mbit/s` });
}

/** @param {State["loop"]} loop */
function showLoop(loop) {
  element("goodput-figure").hidden = element("delay-figure").hidden = loop === null;
  element("theory-figure").hidden = loop !== null;
  if (loop) {
    show({
      goodput: loop.goodput?.toFixed(2) ?? "–",
      mode: loop.mode,
      delay: loop.delay_seconds === null ? "–" : `${(1000 * loop.delay_seconds).toFixed(1)} ms`,
      transmissions: `${loop.transmissions?.toFixed(2) ?? "–"} transmissions a block`,
    });
  }
}

/** @param {State} state */
function showTime({ timed, history }) {
  element("late-figure").hidden = timed === null;
  for (const id of ["packet-figure", "queue-figure", "drops-figure", "delay-section"]) {
    element(id).hidden = !timed?.packets;
  }
  if (!timed) {
    return;
  }
  const { air, delay, delays: spread, age, ...others } = describeTime(timed);
  show({ ...others, "air-time": air, "packet-delay": delay, "packet-delays": spread, "queue-age": age });
  if (timed.packets) {
    element("delay-figure").hidden = true;
    delays ??= delayChart(element("delay-chart"));
    delays.show(history, (at) => [at.delay_ms, at.queue_ms]);
  }
}

/** @param {import("./drawing.js").Sample["steering"]} steering */
function showSteering(steering) {
  element("precoding-figure").hidden = steering === null;
  if (steering) {
    const { layers, antennas, selected } = steering;
    show({ layers: String(layers), selected: selected.length === antennas ? `on all ${antennas} antennas` : `on antennas ${selected.join(", ")} of ${antennas}` });
  }
}

/** @param {State} state */
function showControls({ snr_db: snr, choices, receiver, interference, needs_token }) {
  const own = choices.find(({ name }) => name === receiver.name)?.knobs ?? [];
  showKnobs([
    { key: SNR, label: "SNR (dB)", help: "", value: String(typeof snr === "number" ? Number(snr.toFixed(2)) : snr) },
    ...(interference ? [
      { key: "channel.sir_db", label: "SIR (dB)", help: "", value: String(interference.sir_db) },
      { key: "receiver.interference", label: "Interference", help: "", value: interference.treatment, choices: ["ignore", "reject"] },
    ] : []),
    { key: "receiver.detector", label: "Detector", help: "", value: receiver.name, choices: choices.map(({ name }) => name) },
    ...own.map((knob) => ({ ...knob, label: knob.label[0].toUpperCase() + knob.label.slice(1).replaceAll("_", " ") })),
  ], needs_token);
}

/** @param {State} state */
function showState(state) {
  const sinr = state.interference?.sinr_db;
  const covered = state.theory?.ber !== null;
  const iterations = state.decoded?.mean_iterations;
  show({
    name: state.name || "scmlink",
    link: state.link,
    mistake: state.codewords > 1 ? "wrong pattern" : "wrong symbol",
    ber: formatRatio(state.ber),
    parts: `spatial ${formatRatio(state.spatial_ber)} · symbol ${formatRatio(state.symbol_ber)}`,
    decoded: formatRatio(state.decoded?.ber),
    "decoded-total": `BLER ${formatRatio(state.decoded?.bler)}` + (iterations ? ` · ${iterations.toFixed(1)} iterations` : ""),
    theory: formatRatio(state.theory?.ber),
    "theory-note": covered ? `union ${state.theory?.kind ?? "…"}` : "none for these settings",
    received: typeof state.received_snr_db === "number" ? `${state.received_snr_db.toFixed(1)} dB` : state.snr_db === "inf" ? "no noise" : "–",
    "set-snr": `at one antenna; ${typeof state.snr_db === "number" ? state.snr_db.toFixed(1) : state.snr_db} dB is set`,
    sinr: typeof sinr === "number" ? `${sinr.toFixed(1)} dB` : "–",
    total: `${state.payload_bytes.toLocaleString("en")} bytes in all`,
  });
  element("decoded-figure").hidden = state.decoded === null;
  element("sinr-figure").hidden = state.interference === null;
  showLoop(state.loop);
  showSteering(state.sample.steering);
  showTime(state);
  showNode("receiver", "up", state);
  showNode("channel", state.channel_connected ? "up" : "down", state.channel);
  showNode("transmitter", state.channel?.transmitter ? "up" : state.channel_connected ? "down" : "unknown", state.channel?.transmitter);
  showControls(state);
  showHistory(state);
  element("halves").hidden = !state.sample.patterns.some(([sent]) => sent.includes("I"));
  element("confusion-section").hidden = state.sample.confusion.length === 0;
  element("response-section").hidden = state.sample.response.length === 0;
  const pictures = { constellation: drawConstellation, patterns: drawPatterns, confusion: drawConfusion, response: drawResponse };
  Object.entries(pictures).forEach(([id, draw]) => draw(/** @type {HTMLCanvasElement} */ (element(id)), state.sample));
  if (previous && (state.uses !== previous.uses || state.timed?.air.air_seconds !== previous.timed?.air.air_seconds)) {
    lastDataMs = Date.now();
  }
  const quietMs = Date.now() - lastDataMs;
  showBanner(quietMs > PATIENCE_MS ? `No data for ${Math.round(quietMs / 1000)} s.` : "");
  previous = state;
}

function showSilence() {
  showBanner("No data: the receiver does not answer. The link has ended or is cut off.");
  showNode("receiver", "down");
  showNode("channel", "unknown");
  showNode("transmitter", "unknown");
  show({ ber: "–", parts: "", decoded: "–", goodput: "–", delay: "–", "packet-delay": "–", queue: "–", throughput: "–", received: "–" });
  previous = undefined;
}

poll("dashboard/state", POLL_MS, showState, showSilence);
