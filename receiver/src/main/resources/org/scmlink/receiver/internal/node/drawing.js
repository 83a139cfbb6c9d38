// @ts-check
// The dashboard's two pictures of a sampled frame.

/**
 * @typedef {object} Sample
 * @property {[number, number, number][]} [points] real part, imaginary part, and 1 for a wrong label
 * @property {[number, number][]} [ideal]
 * @property {[string, string][]} [patterns] sent and detected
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
  const unit = half / 1.5;
  pen.translate(canvas.clientWidth / 2, canvas.clientHeight / 2);
  pen.fillStyle = GRID;
  pen.fillRect(-half, -0.5, 2 * half, 1);
  pen.fillRect(-0.5, -half, 1, 2 * half);
  pen.fillStyle = INK;
  pen.fillText("I", half - 8, -5);
  pen.fillText("Q", 5, 12 - half);
  for (const [re, im, wrong] of sample.points ?? []) {
    pen.fillStyle = wrong ? ORANGE : BLUE + "88";
    pen.beginPath();
    pen.arc(re * unit, -im * unit, wrong ? 2.8 : 2, 0, 2 * Math.PI);
    pen.fill();
  }
  pen.fillStyle = "#1b2430";
  for (const [re, im] of sample.ideal ?? []) {
    pen.fillRect(re * unit - 4, -im * unit - 0.5, 8, 1);
    pen.fillRect(re * unit - 0.5, -im * unit - 4, 1, 8);
  }
}

/**
 * Two grids, sent above detected, with a column for each use and a row for each antenna.
 * @param {HTMLCanvasElement} canvas
 * @param {Sample} sample
 */
export function drawPatterns(canvas, sample) {
  const pen = fresh(canvas);
  const patterns = sample.patterns ?? [];
  const titleHeight = 20;
  const width = canvas.clientWidth / Math.max(patterns.length, 24);
  ["Sent", "Detected"].forEach((title, side) => {
    const top = (side * canvas.clientHeight) / 2;
    pen.fillStyle = INK;
    pen.fillText(title, 0, top + 15);
    patterns.forEach((pair, use) => {
      const height = (canvas.clientHeight / 2 - titleHeight) / pair[side].length;
      const wrong = pair[0] !== pair[1];
      [...pair[side]].forEach((state, antenna) => {
        pen.fillStyle = state === "1" ? (wrong ? ORANGE : BLUE) : wrong ? "#fde7d8" : GRID;
        pen.fillRect(use * width, top + titleHeight + antenna * height, width - 1, height > 3 ? height - 1 : height);
      });
    });
  });
}
