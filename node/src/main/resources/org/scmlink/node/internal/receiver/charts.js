// @ts-check
// The dashboard's charts over time.
import { BLUE, GREEN, GRID, INK, ORANGE } from "./drawing.js";

/** @typedef {number | null} Value */

/**
 * The part of uPlot that is used here.
 * @typedef {object} Plot
 * @property {(data: Value[][]) => void} setData
 * @property {(size: {width: number, height: number}) => void} setSize
 * @property {(value: number, scale: string, canvasPixels: boolean) => number} valToPos
 * @property {CanvasRenderingContext2D} ctx
 * @property {{top: number, left: number, width: number, height: number}} bbox
 */

const Plot = /** @type {new (options: object, data: Value[][], target: HTMLElement) => Plot} */ (Reflect.get(window, "uPlot"));
const AXIS = { stroke: INK, grid: { stroke: GRID, width: 1 }, ticks: { show: false } };

/** @type {(plot: Plot, least: Value, most: Value) => number[]} */
const fromZero = (_, _least, most) => [0, 1.15 * (most || 1)];

/**
 * @param {Value | undefined} ratio
 * @returns {string}
 */
export function formatRatio(ratio) {
  return ratio == null ? "–" : ratio === 0 ? "0" : ratio.toExponential(2);
}

/** A chart of the last two minutes. */
export class TimeChart {
  /**
   * @param {HTMLElement} target
   * @param {number} height
   * @param {object[]} series
   * @param {object} scale
   * @param {object} axis
   */
  constructor(target, height, series, scale, axis) {
    /** @type {Value[][]} */
    this.columns = [[], ...series.map(() => [])];
    /** @type {{time: number, change: string}[]} */
    this.changes = [];
    const options = {
      hooks: { draw: [(/** @type {Plot} */ plot) => this.markChanges(plot)] },
      width: target.clientWidth,
      height,
      cursor: { drag: { x: false } },
      legend: { live: false },
      scales: { x: { range: () => this.timeRange() }, y: scale },
      axes: [{ ...AXIS, size: 28, space: 80, values: "{HH}:{mm}:{ss}" }, { ...AXIS, ...axis }],
      series: [{}, ...series.map((line) => ({ width: 2, points: { show: false }, ...line }))],
    };
    this.plot = new Plot(options, this.columns, target);
    addEventListener("resize", () => this.plot.setSize({ width: target.clientWidth, height }));
  }

  /** @returns {number[]} */
  timeRange() {
    const now = this.columns[0].at(-1) ?? Date.now() / 1000;
    return [Math.min(this.columns[0][0] ?? now, now - 15), now];
  }

  /** @param {Plot} plot */
  markChanges(plot) {
    const { ctx: pen, bbox: box } = plot;
    pen.save();
    pen.fillStyle = INK;
    pen.font = `${11 * devicePixelRatio}px system-ui, sans-serif`;
    this.changes.forEach(({ time, change }, index) => {
      const x = plot.valToPos(time - 0.5, "x", true);
      const leftwards = x > box.left + box.width / 2;
      pen.fillRect(x, box.top, devicePixelRatio, box.height);
      pen.textAlign = leftwards ? "right" : "left";
      pen.fillText(change, x + (leftwards ? -4 : 4), box.top + (10 + 13 * (index % 3)) * devicePixelRatio);
    });
    pen.restore();
  }

  /**
   * @template {{time: number, change: string}} Moment
   * @param {Moment[]} history
   * @param {(moment: Moment) => Value[]} values one for each series; null leaves a gap
   */
  show(history, values) {
    this.changes = history.filter((moment) => moment.change);
    this.columns = this.columns.map((_, index) => history.map((moment) => (index === 0 ? moment.time : values(moment)[index - 1])));
    this.plot.setData(this.columns);
  }
}

/**
 * @param {HTMLElement} target
 * @param {boolean} coded
 * @returns {TimeChart}
 */
export function berChart(target, coded) {
  // A second with errors between two without has no line, so only its dot shows it.
  const dotted = (/** @type {string} */ stroke) => ({ stroke, points: { show: true, size: 4, fill: stroke } });
  const series = [
    { label: "measured (a gap: no errors)", ...dotted(BLUE) },
    { label: "theory", stroke: ORANGE, dash: [7, 5] },
    ...(coded ? [{ label: "after FEC", ...dotted(GREEN) }] : []),
  ];
  /** @type {(plot: Plot, least: Value, most: Value) => number[]} */
  const decades = (_, least, most) => [
    10 ** Math.floor(Math.log10(least ?? 1e-6) - 0.2),
    Math.min(1, 10 ** Math.ceil(Math.log10(most ?? 1) + 0.2)),
  ];
  /** @type {(plot: Plot, ticks: Value[]) => string[]} */
  const labels = (_, ticks) => ticks.map((tick) => (tick?.toExponential(0).startsWith("1e") ? tick.toExponential(0) : ""));
  return new TimeChart(target, 280, series, { distr: 3, range: decades }, { values: labels });
}

/**
 * @param {HTMLElement} target
 * @returns {TimeChart}
 */
export function rateChart(target) {
  return new TimeChart(target, 180, [{ label: "payload", stroke: BLUE, fill: BLUE + "22" }], { range: fromZero }, {});
}

/**
 * @param {HTMLElement} target
 * @returns {TimeChart}
 */
export function delayChart(target) {
  const series = [
    { label: "delivered packets, mean of 3 s", stroke: BLUE },
    { label: "the oldest in the queue", stroke: ORANGE },
  ];
  return new TimeChart(target, 180, series, { range: fromZero }, {});
}
