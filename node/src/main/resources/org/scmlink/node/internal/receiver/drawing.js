// @ts-check
// The dashboard's pictures of a sampled frame.

/**
 * @typedef {object} Sample
 * @property {[number, number, number][]} points real part, imaginary part, and 1 for a wrong decision
 * @property {[number, number][]} ideal
 * @property {[string, string, string][]} patterns for each use, the antennas as sent, as detected, and with a 1 where that is wrong
 * @property {number} uses_per_label
 * @property {{pattern: string, taken_for: number[]}[]} confusion
 * @property {{layers: number, antennas: number, selected: number[]} | null} steering
 * @property {number[][]} response a subcarrier, and then its gains in decibels
 */

export const BLUE = "#0072b2";
export const ORANGE = "#d55e00";
export const GREEN = "#009e73";
export const INK = "#566273";
export const GRID = "#e6eaef";

/**
 * Clears a canvas at its displayed size.
 * @param {HTMLCanvasElement} canvas
 * @returns {CanvasRenderingContext2D}
 */
function fresh(canvas) {
  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = canvas.clientHeight * devicePixelRatio;
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = "12px system-ui, sans-serif";
  return pen;
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Sample} sample
 */
export function drawConstellation(canvas, sample) {
  const pen = fresh(canvas);
  const half = Math.min(canvas.clientWidth, canvas.clientHeight) / 2;
  const unit = half / Math.max(1.5, ...sample.ideal.flat().map((part) => 1.2 * Math.abs(part)));
  pen.translate(canvas.clientWidth / 2, canvas.clientHeight / 2);
  pen.fillStyle = GRID;
  pen.fillRect(-half, -0.5, 2 * half, 1);
  pen.fillRect(-0.5, -half, 1, 2 * half);
  pen.fillStyle = INK;
  pen.fillText("I", half - 8, -5);
  pen.fillText("Q", 5, 12 - half);
  for (const [re, im, wrong] of sample.points) {
    pen.fillStyle = wrong ? ORANGE : BLUE + "88";
    pen.beginPath();
    pen.arc(re * unit, -im * unit, wrong ? 2.8 : 2, 0, 2 * Math.PI);
    pen.fill();
  }
  pen.fillStyle = "#1b2430";
  for (const [re, im] of sample.ideal) {
    pen.fillRect(re * unit - 4, -im * unit - 0.5, 8, 1);
    pen.fillRect(re * unit - 0.5, -im * unit - 4, 1, 8);
  }
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {string} state 1 or 0; I or Q for one part of a symbol, which fills half the box
 * @param {boolean} wrong
 * @param {[number, number, number, number]} box left, top, width and height
 */
function drawAntenna(pen, state, wrong, ...box) {
  const [x, y, width, height] = box;
  pen.fillStyle = wrong ? "#fde7d8" : GRID;
  pen.fillRect(...box);
  pen.fillStyle = wrong ? ORANGE : BLUE;
  pen.fillRect(state === "Q" ? x + width / 2 : x, y, state === "1" ? width : state === "0" ? 0 : width / 2, height);
}

/**
 * Two grids, sent above detected, with a column for each use and a row for each antenna. The uses of a label stand together.
 * @param {HTMLCanvasElement} canvas
 * @param {Sample} sample
 */
export function drawPatterns(canvas, { patterns, uses_per_label: span }) {
  const pen = fresh(canvas);
  const titleHeight = 20;
  const gap = span > 1 ? 3 : 0;
  const width = (canvas.clientWidth - (gap * patterns.length) / span) / Math.max(patterns.length, 24);
  ["Sent", "Detected"].forEach((title, side) => {
    const top = (side * canvas.clientHeight) / 2;
    pen.fillStyle = INK;
    pen.fillText(title, 0, top + 15);
    patterns.forEach((states, use) => {
      const height = Math.min(24, (canvas.clientHeight / 2 - titleHeight) / states[side].length);
      const x = use * width + gap * Math.floor(use / span);
      [...states[side]].forEach((state, antenna) =>
        drawAntenna(pen, state, states[2][antenna] === "1", x, top + titleHeight + antenna * height, width - 1, height > 3 ? height - 1 : height));
    });
  });
}

/**
 * A row for each sent pattern and a column for each detected one, with the share of the row in each cell.
 * @param {HTMLCanvasElement} canvas
 * @param {Sample} sample
 */
export function drawConfusion(canvas, { confusion }) {
  const pen = fresh(canvas);
  const antennas = confusion[0]?.pattern.length ?? 1;
  const height = canvas.clientHeight / (confusion.length + 1);
  const width = Math.min(110, canvas.clientWidth / (confusion.length + 1));
  const dot = Math.min(height - 2, (0.8 * width) / antennas);
  /** @type {(pattern: string, column: number, row: number) => void} */
  const drawLabel = (pattern, column, row) =>
    [...pattern].forEach((state, antenna) => {
      drawAntenna(pen, state, false, (column + 0.5) * width + (antenna - antennas / 2) * dot, (row + 0.5) * height - Math.max(dot, 8) / 2, dot * 0.85, Math.max(dot, 8));
    });
  const shares = confusion.map((row) => row.taken_for.map((count) => count / (row.taken_for.reduce((a, b) => a + b) || 1)));
  const worst = Math.max(1e-9, ...shares.flatMap((row, sent) => row.filter((_, taken) => taken !== sent)));
  pen.translate((canvas.clientWidth - width * (confusion.length + 1)) / 2, 0);
  pen.textAlign = "center";
  confusion.forEach(({ pattern }, sent) => {
    drawLabel(pattern, 0, sent + 1);
    drawLabel(pattern, sent + 1, 0);
    shares[sent].forEach((share, taken) => {
      pen.fillStyle = sent === taken ? GRID : `rgba(213, 94, 0, ${0.03 + (0.8 * share) / worst})`;
      pen.fillRect((taken + 1) * width, (sent + 1) * height, width - 1, height - 1);
      pen.fillStyle = "#1b2430";
      if (share > 0 && width > 55 && height > 14) {
        pen.fillText(`${(100 * share).toFixed(2)} %`, (taken + 1.5) * width, (sent + 1.5) * height + 4);
      }
    });
  });
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Sample} sample
 */
export function drawResponse(canvas, { response }) {
  const pen = fresh(canvas);
  const margin = 32;
  const top = 10 * Math.ceil(Math.max(-50, ...response.flatMap((point) => point.slice(1))) / 10);
  /** @type {(decibels: number) => number} */
  const y = (decibels) => 8 + (Math.min(40, top - decibels) / 40) * (canvas.clientHeight - 30);
  for (let level = top; level >= top - 40; level -= 10) {
    pen.fillStyle = GRID;
    pen.fillRect(margin, y(level), canvas.clientWidth, 1);
    pen.fillStyle = INK;
    pen.fillText(String(level), 0, y(level) + 4);
  }
  pen.fillText(`subcarrier ${response[0]?.[0]}`, margin, canvas.clientHeight - 4);
  pen.textAlign = "right";
  pen.fillText(String(response.at(-1)?.[0]), canvas.clientWidth, canvas.clientHeight - 4);
  pen.lineWidth = 1.5;
  [BLUE, ORANGE, GREEN, INK].slice(0, (response[0]?.length ?? 1) - 1).forEach((colour, antenna) => {
    pen.strokeStyle = colour;
    pen.beginPath();
    response.forEach((point, index) => pen.lineTo(margin + (index / (response.length - 1)) * (canvas.clientWidth - margin), y(point[antenna + 1])));
    pen.stroke();
  });
}
