// What part of the plane is on the screen, and the gestures that change it.

import { pointCount, xs, ys } from "./model.js";

/** The point (x, y) of the unit square is at the middle of the screen, and one unit is `zoom` pixels. */
export class Camera {
  x = 0;
  y = 0;
  zoom = 1;
  width = 1;
  height = 1;

  /** @returns {Camera} */
  copy() {
    return Object.assign(new Camera(), this);
  }

  /**
   * @param {number} x
   * @returns {number}
   */
  screenX(x) {
    return (x - this.x) * this.zoom + this.width / 2;
  }

  /**
   * @param {number} y
   * @returns {number}
   */
  screenY(y) {
    return (y - this.y) * this.zoom + this.height / 2;
  }

  /**
   * @param {number} dx
   * @param {number} dy
   * @returns {void}
   */
  pan(dx, dy) {
    this.x -= dx / this.zoom;
    this.y -= dy / this.zoom;
  }

  /**
   * Zooms about a pixel, which stays where it is.
   * @param {number} factor
   * @param {number} px
   * @param {number} py
   * @returns {void}
   */
  zoomBy(factor, px = this.width / 2, py = this.height / 2) {
    const [dx, dy] = [px - this.width / 2, py - this.height / 2];
    this.pan(-dx, -dy);
    this.zoom = Math.min(Math.max(this.zoom * factor, 20), 1e15);
    this.pan(dx, dy);
  }

  /**
   * Brings points into view.
   * @param {Iterable<number>} points
   * @param {number} share How much of the screen they may take.
   * @returns {void}
   */
  frame(points, share) {
    let [left, right, top, bottom] = [Infinity, -Infinity, Infinity, -Infinity];
    for (const i of points) {
      [left, right] = [Math.min(left, xs[i]), Math.max(right, xs[i])];
      [top, bottom] = [Math.min(top, ys[i]), Math.max(bottom, ys[i])];
    }
    const zoom = share * Math.min(this.width / (right - left), this.height / (bottom - top));
    [this.x, this.y] = [(left + right) / 2 || 0, (top + bottom) / 2 || 0];
    this.zoom = zoom > 0 && zoom < 1e15 ? zoom : this.height;
  }

  /**
   * The first of the points nearest to a pixel, if it is within reach of a pointer.
   * @param {number} px
   * @param {number} py
   * @returns {number | null}
   */
  pointAt(px, py) {
    let nearest = null;
    let least = 14 ** 2;
    for (let i = 0; i < pointCount; i++) {
      const square = (this.screenX(xs[i]) - px) ** 2 + (this.screenY(ys[i]) - py) ** 2;
      if (square < least) [nearest, least] = [i, square];
    }
    return nearest;
  }
}

/**
 * @typedef {object} Gestures
 * @property {() => void} moved The camera has moved.
 * @property {(point: number | null) => void} hovered
 * @property {(point: number | null) => void} clicked
 */

/**
 * @param {HTMLElement} surface
 * @param {Camera} camera
 * @param {Gestures} on
 * @returns {void}
 */
export function listen(surface, camera, on) {
  /** @type {Map<number, [number, number]>} */
  const pressed = new Map();
  let travelled = 0;

  surface.addEventListener("pointerdown", (event) => {
    if (event.isTrusted) surface.setPointerCapture(event.pointerId);
    travelled = pressed.size > 0 ? Infinity : 0;
    pressed.set(event.pointerId, [event.offsetX, event.offsetY]);
  });
  surface.addEventListener("pointermove", ({ pointerId, offsetX: x, offsetY: y }) => {
    const last = pressed.get(pointerId);
    if (!last) return on.hovered(camera.pointAt(x, y));
    const other = [...pressed].find(([id]) => id !== pointerId)?.[1];
    if (other) {
      const gap = Math.hypot(last[0] - other[0], last[1] - other[1]) || 1;
      camera.zoomBy(Math.hypot(x - other[0], y - other[1]) / gap, ...other);
    } else {
      camera.pan(x - last[0], y - last[1]);
    }
    travelled += Math.hypot(x - last[0], y - last[1]);
    pressed.set(pointerId, [x, y]);
    on.moved();
  });
  for (const ending of /** @type {const} */ (["pointerup", "pointercancel"])) {
    surface.addEventListener(ending, (event) => pressed.delete(event.pointerId));
  }
  surface.addEventListener("click", (event) => {
    if (travelled < 5) on.clicked(camera.pointAt(event.offsetX, event.offsetY));
  });
  surface.addEventListener("pointerleave", () => on.hovered(null));
  surface.addEventListener("wheel", (event) => {
    event.preventDefault();
    camera.zoomBy(Math.exp(-event.deltaY * (event.deltaMode === 0 ? 0.002 : 0.06)), event.offsetX, event.offsetY);
    on.moved();
  }, { passive: false });

  /** @type {Record<string, (() => void) | undefined>} */
  const keys = {
    ArrowLeft: () => camera.pan(60, 0),
    ArrowRight: () => camera.pan(-60, 0),
    ArrowUp: () => camera.pan(0, 60),
    ArrowDown: () => camera.pan(0, -60),
    "+": () => camera.zoomBy(1.5),
    "=": () => camera.zoomBy(1.5),
    "-": () => camera.zoomBy(1 / 1.5),
  };
  surface.addEventListener("keydown", (event) => {
    const action = keys[event.key];
    if (!action || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    action();
    on.moved();
  });
}
