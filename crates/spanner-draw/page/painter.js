// Drawing. The network is rendered off screen, a slice a frame. Meanwhile the last finished
// rendering is moved and scaled into place, so a gesture costs the same on any number of edges.

import { drawFaults, drawGround } from "./ground.js";
import { drawLabels } from "./labels.js";
import { pointCount, xs, ys } from "./model.js";

/** @typedef {import("./camera.js").Camera} Camera */
/** @typedef {{ layer: import("./model.js").Layer, faint: boolean }} Stroke */
/** @typedef {{ canvas: HTMLCanvasElement, camera: Camera }} Rendering */
/** @typedef {{ path: number[], picked: number[], hovered: number | null }} Overlay */

const SHAPES_PER_FRAME = 12000;
/** While the map is blank there is no gesture to keep smooth, so a frame draws this many slices. */
const FIRST_SLICES = 10;
/** Browsers fill short paths much faster than one long one. */
const SHAPES_PER_PATH = 200;
/** How long the camera must rest before a large network is rendered anew. */
const REST_MS = 120;
/** Counterclockwise from due east: the negative blue cone, the positive red one, and so on. */
const CONE_TINTS = ["#0072b218", "#d5401e48", "#009e7318", "#0072b248", "#d5401e18", "#009e7348"];

/**
 * Sizes a canvas for a camera, which clears it, and returns a context that draws in CSS pixels.
 * @param {HTMLCanvasElement} canvas
 * @param {Camera} camera
 * @returns {CanvasRenderingContext2D}
 */
function prepare(canvas, camera) {
  const [width, height] = [camera.width, camera.height].map((side) => Math.max(1, Math.round(side * devicePixelRatio)));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext("2d");
  if (!context) throw new Error("this browser cannot draw on a canvas");
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.fillStyle = "white";
  context.fillRect(0, 0, camera.width, camera.height);
  return context;
}

/**
 * Draws what the camera sees, and pauses after each frame's worth.
 * @param {Rendering} rendering
 * @param {Stroke[]} strokes
 * @param {boolean} showsFaults
 * @returns {Generator<void, void>}
 */
function* render({ canvas, camera }, strokes, showsFaults) {
  const context = prepare(canvas, camera);
  drawGround(context, camera);
  const px = xs.map((x) => camera.screenX(x));
  const py = ys.map((y) => camera.screenY(y));
  // A bit for each side of the screen that a point is beyond.
  const beyond = Uint8Array.from(px, (x, i) => +(x < 0) | (+(x > camera.width) << 1) | (+(py[i] < 0) << 2) | (+(py[i] > camera.height) << 3));
  const visible = beyond.reduce((count, sides) => count + +(sides === 0), 0);
  const weight = Math.min(2, Math.max(0.5, 70 / Math.sqrt(visible)));
  let shapes = 0;
  for (const { layer: { name, ends, color }, faint } of strokes) {
    Object.assign(context, { strokeStyle: color, lineWidth: weight * (faint ? 0.5 : name === "kept" ? 2 : 1), globalAlpha: faint ? 0.4 : 1 });
    context.beginPath();
    for (let i = 0; i < ends.length; i += 2) {
      const a = ends[i];
      const b = ends[i + 1];
      if (beyond[a] & beyond[b]) continue;
      context.moveTo(px[a], py[a]);
      context.lineTo(px[b], py[b]);
      if (++shapes % SHAPES_PER_PATH > 0) continue;
      context.stroke();
      context.beginPath();
      if (shapes % SHAPES_PER_FRAME === 0) yield;
    }
    context.stroke();
  }
  Object.assign(context, { fillStyle: "#33404d", globalAlpha: 1 });
  for (let i = 0; i < pointCount; i++) {
    if (beyond[i]) continue;
    if (weight > 1) {
      context.beginPath();
      context.arc(px[i], py[i], 1.5 * weight, 0, 2 * Math.PI);
      context.fill();
    } else {
      context.fillRect(px[i] - weight, py[i] - weight, 2 * weight, 2 * weight);
    }
    if (++shapes % SHAPES_PER_FRAME === 0) yield;
  }
  if (showsFaults) drawFaults(context, px, py, weight);
  const solid = strokes.filter(({ faint }) => !faint).map(({ layer }) => layer);
  canvas.dataset.labels = String(drawLabels(context, camera, { px, py, beyond }, solid));
}

export class Painter {
  /** @type {Stroke[]} */
  strokes = [];
  /** @type {Overlay} */
  overlay = { path: [], picked: [], hovered: null };
  /** The latest rendering, over the widest one of the same layers. @type {Rendering[]} */
  finished = [];
  /** @type {{ rendering: Rendering, slices: Generator<void, void> } | null} */
  job = null;
  /** When the rendering went out of date, if it is. @type {number | null} */
  staleSince = null;
  showsFaults = false;
  layersChanged = false;
  isScheduled = false;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Camera} camera
   */
  constructor(canvas, camera) {
    this.canvas = canvas;
    this.camera = camera;
  }

  /**
   * @param {Stroke[]} strokes
   * @param {boolean} showsFaults
   * @returns {void}
   */
  show(strokes, showsFaults) {
    [this.strokes, this.showsFaults, this.layersChanged] = [strokes, showsFaults, true];
    this.invalidate();
  }

  /** @returns {void} */
  invalidate() {
    [this.job, this.staleSince] = [null, performance.now()];
    this.schedule();
  }

  /** @returns {void} */
  schedule() {
    if (!this.isScheduled) requestAnimationFrame(() => this.frame());
    this.isScheduled = true;
  }

  /** @returns {void} */
  frame() {
    this.isScheduled = false;
    const isBlank = this.finished.length === 0;
    const isUrgent = isBlank || pointCount * 4 < SHAPES_PER_FRAME;
    if (this.staleSince !== null && (isUrgent || performance.now() - this.staleSince > REST_MS)) {
      const rendering = { canvas: document.createElement("canvas"), camera: this.camera.copy() };
      [this.job, this.staleSince] = [{ rendering, slices: render(rendering, this.strokes, this.showsFaults) }, null];
    }
    for (let slices = isBlank ? FIRST_SLICES : 1; slices > 0 && this.job; slices--) {
      if (!this.job.slices.next().done) continue;
      const { rendering } = this.job;
      this.canvas.dataset.labels = rendering.canvas.dataset.labels;
      const wider = this.finished.slice(0, 1).filter((old) => !this.layersChanged && old.camera.zoom < rendering.camera.zoom);
      [this.finished, this.job, this.layersChanged] = [[...wider, rendering], null, false];
    }
    this.compose();
    const isBusy = this.job !== null || this.staleSince !== null;
    this.canvas.setAttribute("aria-busy", String(isBusy));
    if (isBusy) this.schedule();
  }

  /** @returns {void} */
  compose() {
    const { camera, overlay: { path, picked, hovered } } = this;
    const context = prepare(this.canvas, camera);
    for (const { canvas, camera: then } of this.finished) {
      const [width, height] = [then.width, then.height].map((side) => (side * camera.zoom) / then.zoom);
      context.drawImage(canvas, camera.screenX(then.x) - width / 2, camera.screenY(then.y) - height / 2, width, height);
    }
    /** @type {(point: number) => [number, number]} */
    const spot = (point) => [camera.screenX(xs[point]), camera.screenY(ys[point])];

    Object.assign(context, { strokeStyle: "#f5a800b0", lineWidth: 6, lineJoin: "round", lineCap: "round" });
    context.beginPath();
    path.forEach((point) => context.lineTo(...spot(point)));
    context.stroke();
    Object.assign(context, { strokeStyle: "#d98200", lineWidth: 3 });
    for (const point of picked) {
      context.beginPath();
      context.arc(...spot(point), 9, 0, 2 * Math.PI);
      context.stroke();
    }
    if (hovered === null) return;
    CONE_TINTS.forEach((tint, cone) => {
      context.fillStyle = tint;
      context.beginPath();
      context.moveTo(...spot(hovered));
      context.arc(...spot(hovered), 64, (-cone * Math.PI) / 3, (-(cone + 1) * Math.PI) / 3, true);
      context.fill();
    });
  }
}
