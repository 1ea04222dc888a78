// Labels, where there is room: none meets another, or a point.

import { data } from "./model.js";

const CELL = 3;
const LABEL_HEIGHT = 13;
/** With more points than this in view, a label that covered a link would hide the network. */
const FEW_POINTS = 100;
/** With more than this, there is no room to be found. */
const MANY_POINTS = 5000;
const MOST_LABELS = 200;
const [FREE, LINK, TAKEN] = [0, 1, 2];

/** A coarse raster of the screen. */
class Raster {
  /**
   * @param {number} width
   * @param {number} height
   */
  constructor(width, height) {
    this.columns = Math.floor(width / CELL);
    this.rows = Math.floor(height / CELL);
    this.cells = new Uint8Array(this.columns * this.rows);
  }

  /**
   * The cells of a box; none if it leaves the screen.
   * @param {number} x
   * @param {number} y
   * @param {number} width
   * @param {number} height
   * @returns {number[]}
   */
  within(x, y, width, height) {
    const [left, right, top, bottom] = [x, x + width, y, y + height].map((value) => Math.floor(value / CELL));
    const found = [];
    if (left < 0 || top < 0 || right >= this.columns || bottom >= this.rows) return [];
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) found.push(row * this.columns + column);
    }
    return found;
  }

  /**
   * @param {number[]} cells
   * @param {number} value
   * @returns {void}
   */
  fill(cells, value) {
    for (const cell of cells) this.cells[cell] = value;
  }
}

/**
 * Draws the labels that fit, and returns how many.
 * @param {CanvasRenderingContext2D} context
 * @param {import("./camera.js").Camera} camera
 * @param {{ px: Float64Array, py: Float64Array, beyond: Uint8Array }} screen
 * @param {import("./model.js").Layer[]} layers
 * @returns {number}
 */
export function drawLabels(context, camera, { px, py, beyond }, layers) {
  const { labels } = data;
  const visible = labels ? [...beyond.keys()].filter((i) => !beyond[i]) : [];
  if (!labels || visible.length > MANY_POINTS) return 0;
  const raster = new Raster(camera.width, camera.height);
  for (const { ends } of layers) {
    ends.forEach((a, i) => {
      const b = ends[i ^ 1];
      if (beyond[a] || (!beyond[b] && i % 2 === 1)) return;
      const length = Math.hypot(px[b] - px[a], py[b] - py[a]);
      for (let along = CELL; along < Math.min(length, camera.width + camera.height); along += CELL) {
        raster.fill(raster.within(px[a] + ((px[b] - px[a]) * along) / length, py[a] + ((py[b] - py[a]) * along) / length, 0, 0), LINK);
      }
    });
  }
  for (const i of visible) raster.fill(raster.within(px[i] - 2.5, py[i] - 2.5, 5, 5), TAKEN);

  Object.assign(context, { font: `${LABEL_HEIGHT}px system-ui, sans-serif`, fillStyle: "#222b33", strokeStyle: "white", lineWidth: 3 });
  let shown = 0;
  for (const i of visible.filter((each) => labels[each])) {
    const { width } = context.measureText(labels[i]);
    const [right, left, above, below] = [px[i] + 7, px[i] - 7 - width, py[i] - 4 - LABEL_HEIGHT, py[i] + 4];
    const [centre, level] = [px[i] - width / 2, py[i] - LABEL_HEIGHT / 2];
    const corners = [[right, above], [right, below], [left, above], [left, below], [right, level], [left, level], [centre, above - 3], [centre, below + 3]];
    const boxes = corners.map(([x, y]) => ({ x, y, cells: raster.within(x, y, width, LABEL_HEIGHT) })).filter(({ cells }) => cells.length > 0);
    /** @type {(most: number) => (typeof boxes)[number] | undefined} */
    const withRoom = (most) => boxes.find(({ cells }) => cells.every((cell) => raster.cells[cell] <= most));
    const box = withRoom(FREE) ?? (visible.length <= FEW_POINTS ? withRoom(LINK) : undefined);
    if (!box) continue;
    raster.fill(box.cells, TAKEN);
    context.strokeText(labels[i], box.x, box.y + LABEL_HEIGHT - 3);
    context.fillText(labels[i], box.x, box.y + LABEL_HEIGHT - 3);
    if (++shown === MOST_LABELS) break;
  }
  return shown;
}
