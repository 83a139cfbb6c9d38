// @ts-check
// Polls scmlink fade, and shows its spectra and whether it keeps up.
import { showKnobs } from "../runtime/controls.js";
import { element, poll, show, showBanner } from "../runtime/page.js";

/**
 * @typedef {object} State
 * @property {string} channel
 * @property {number | string} snr_db
 * @property {number} samples
 * @property {number} samples_lost
 * @property {number | null} samples_per_second
 * @property {number | null} sample_rate_hz
 * @property {number | null} input_power
 * @property {number} input_fill
 * @property {number} output_fill
 * @property {boolean} needs_token
 * @property {import("../runtime/controls.js").Knob[]} knobs
 * @property {number[][]} spectra
 */

/** @typedef {{setData: (data: number[][]) => void, setSize: (size: object) => void}} Chart */

const Chart = /** @type {new (options: object, data: number[][], target: Element) => Chart} */ (Reflect.get(window, "uPlot"));
const HEIGHT = 340;
const target = element("spectrum");
/** @type {Chart | undefined} */
let chart;

/**
 * @param {State} state
 * @returns {string}
 */
function pace(state) {
  if (!state.samples_per_second) {
    return state.output_fill > 0.9 ? "waiting for an output's reader" : "waiting for samples";
  }
  if (state.sample_rate_hz === null) {
    return "the scenario has no sample rate";
  }
  const share = state.samples_per_second / state.sample_rate_hz;
  const cause = state.output_fill > 0.5 ? "an output is slow" : state.input_fill > 0.5 ? "this machine is too slow" : "the input is slow";
  return `${share.toFixed(2)} times real time: ${share > 0.97 ? "it keeps up" : cause}`;
}

/** @param {State} state */
function showState(state) {
  showBanner("");
  show({
    link: state.channel,
    speed: `${((state.samples_per_second ?? 0) / 1e6).toFixed(2)} M/s`,
    pace: pace(state),
    power: state.input_power?.toPrecision(3) ?? "–",
    snr: `the SNR is set to ${state.snr_db} dB`,
    samples: state.samples.toLocaleString("en"),
    lost: `${state.samples_lost.toLocaleString("en")} known to be lost`,
  });
  showKnobs(state.knobs, state.needs_token);
  const options = {
    width: target.clientWidth,
    height: HEIGHT,
    legend: { live: false },
    scales: { x: { time: false } },
    axes: [{ label: state.sample_rate_hz === null ? "cycles a sample" : "MHz from the carrier" }, {}],
    series: [{}, { label: "in", stroke: "#0072b2", width: 2 }, { label: "out", stroke: "#d55e00", width: 2 }],
  };
  if (state.spectra.length > 0) {
    const frequencies = state.spectra[0].map((_, bin, all) => ((bin / all.length - 0.5) * (state.sample_rate_hz ?? 1e6)) / 1e6);
    chart ??= new Chart(options, [[], [], []], target);
    chart.setSize(options);
    chart.setData([frequencies, ...state.spectra]);
  }
}

poll("fade/state", 500, showState, () => {
  showBanner("No data: scmlink fade does not answer.");
  show({ speed: "–", pace: "", power: "–" });
});
