// The look of each thing on the board, as in the printed figures.

/** @import { Xy } from "./recording.js" */
import { clamp, colour } from "./dom.js";

export class Pen {
  /**
   * @param {CanvasRenderingContext2D} context
   * @param {number} cell
   */
  constructor(context, cell) {
    this.context = context;
    // On a large map, a mark outgrows its cell so that it can still be seen.
    this.unit = Math.max(cell, clamp(3.5 * cell, 6, 8));
    this.detailed = cell >= 12;
    this.labelled = cell >= 34;
    this.ink = "";
    Object.assign(context, { textAlign: "center", textBaseline: "alphabetic", lineJoin: "round" });
  }

  /**
   * Sets the colour to fill with, unless it is set already.
   * @param {string} ink
   * @returns {CanvasRenderingContext2D}
   */
  dip(ink) {
    if (ink !== this.ink) this.context.fillStyle = colour(ink);
    this.ink = ink;
    return this.context;
  }

  /**
   * Paints the path that was begun. Widths and dashes are shares of a cell.
   * @param {string | null} fill
   * @param {string | null} stroke
   * @param {number} width
   * @param {number} dash
   */
  finish(fill, stroke = null, width = 0, dash = 0) {
    const { context } = this;
    if (fill) this.dip(fill).fill();
    if (!stroke) return;
    context.strokeStyle = colour(stroke);
    context.lineWidth = Math.max(1, width * this.unit);
    if (dash) context.setLineDash([dash * this.unit, dash * this.unit]);
    context.stroke();
    if (dash) context.setLineDash([]);
  }

  /**
   * @param {Xy} spot
   * @param {number} radius
   * @returns {this}
   */
  circle([x, y], radius) {
    this.context.beginPath();
    this.context.arc(x, y, radius * this.unit, 0, 2 * Math.PI);
    return this;
  }

  /**
   * @param {Xy[]} spots
   * @returns {this}
   */
  line(spots) {
    this.context.beginPath();
    for (const [x, y] of spots) this.context.lineTo(x, y);
    return this;
  }

  /**
   * @param {Xy} spot
   * @param {number} dx
   * @param {number} dy
   * @returns {Xy}
   */
  beside([x, y], dx, dy) {
    return [x + dx * this.unit, y + dy * this.unit];
  }

  /**
   * @param {string} text
   * @param {Xy} spot
   * @param {number} size In pixels.
   * @param {string} ink
   */
  write(text, [x, y], size, ink) {
    this.context.font = `500 ${size.toFixed(1)}px system-ui, sans-serif`;
    this.dip(ink).fillText(text, x, y + 0.36 * size);
  }

  /**
   * @param {Xy} spot
   * @param {"open" | "full" | "closed"} state
   */
  parking(spot, state) {
    const side = this.unit * (this.detailed ? 0.74 : 0.62);
    const [x, y] = [spot[0] - side / 2, spot[1] - side / 2];
    const edge = state === "closed" ? "muted" : `${state}edge`;
    if (!this.detailed) {
      // Whole pixels are sharper, and much faster to fill.
      const [left, top, whole] = [Math.round(x), Math.round(y), Math.round(side)];
      this.dip(edge).fillRect(left, top, whole, whole);
      if (state !== "closed") this.dip(state).fillRect(left + 1, top + 1, whole - 2, whole - 2);
      return;
    }
    this.context.beginPath();
    this.context.roundRect(x, y, side, side, side / 7);
    this.finish(state === "closed" ? "paper" : state, edge, 0.03);
    for (const lean of state === "closed" ? [-0.3, 0.3] : []) {
      const slash = [this.beside(spot, -0.3, lean), this.beside(spot, 0.3, -lean)];
      this.line(slash).finish(null, edge, 0.03);
    }
  }

  /**
   * @param {Xy} spot
   * @param {number} count
   * @param {number} capacity
   */
  badge(spot, count, capacity) {
    // In small cells the badge keeps a readable size, and a capacity of 1 goes without saying.
    if (!this.labelled && (capacity === 1 || this.unit < 20)) return;
    const text = `${count}/${capacity}`;
    const unit = Math.max(this.unit, 40);
    const room = Math.min(0.62 * unit, this.unit - 0.12 * unit - 1);
    const size = Math.min(0.2 * unit, room / (0.58 * text.length));
    const [width, height] = [0.58 * size * text.length + 0.12 * unit, 0.27 * unit];
    const [x, y] = this.beside(spot, 0.14, -0.27);
    const edge = ["openedge", "fulledge", "alarm"][Math.sign(count - capacity) + 1];
    this.context.beginPath();
    this.context.roundRect(x, y - height, width, height, height);
    this.finish("paper", edge, 0.016);
    this.write(text, [x + width / 2, y - height / 2], size, "ink");
  }

  /** @param {Xy} spot */
  selection(spot) {
    if (this.detailed) this.circle(spot, 0.27 + 2.5 / this.unit).finish("ink");
    else this.ring(spot, 0.35, "ink");
  }

  /**
   * @param {Xy} spot
   * @param {string} label
   */
  robot(spot, label) {
    if (!this.detailed) return this.circle(spot, 0.29).finish("robot");
    this.circle(spot, 0.26).finish("robot", "paper", 0.022);
    if (!this.labelled || !label) return;
    this.write(label, spot, this.unit * Math.min(0.25, 0.62 / label.length), "paper");
  }

  /**
   * @param {Xy} spot
   * @param {number} count
   */
  pile(spot, count) {
    this.robot(this.beside(spot, -0.05, 0.05), "");
    this.robot(this.beside(spot, 0.03, -0.02), `×${count}`);
  }

  /** @param {Xy[]} path */
  trail(path) {
    /** @type {(spot: Xy, index: number) => boolean} */
    const isCorner = (spot, index) => {
      const [before, after] = [path[index - 1], path[index + 1]];
      return (
        !before ||
        !after ||
        Math.abs(before[0] + after[0] - 2 * spot[0]) +
          Math.abs(before[1] + after[1] - 2 * spot[1]) >
          1e-6
      );
    };
    this.line(path.filter(isCorner)).finish(null, "trail", 0.08);
    if (this.detailed) this.circle(path[0], 0.1).finish("paper", "trail", 0.05);
  }

  /** @param {Xy} spot */
  guard(spot) {
    const reach = this.detailed ? 0.44 : 0.8;
    const corners = [0, 1, 2, 3, 4, 5].map((turn) => (turn * Math.PI) / 2);
    const outline = corners.map((a) => this.beside(spot, reach * Math.cos(a), reach * Math.sin(a)));
    this.line(outline).finish(null, "guard", 0.045);
  }

  /**
   * An arrow that leaves room for a robot at each end.
   * @param {Xy} from
   * @param {Xy} to
   * @param {string} ink
   */
  arrow(from, to, ink) {
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    const [x, y] = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
    const [tip, head] = this.detailed ? [0.73, 0.2] : [0.8, 0.36];
    const [neck, wing] = [tip - head, 0.55 * head];
    /** @type {(ahead: number, aside: number) => Xy} */
    const along = (ahead, aside) => this.beside(from, x * ahead - y * aside, y * ahead + x * aside);
    if (this.detailed) this.line([along(0.28, 0), along(neck + 0.02, 0)]).finish(null, ink, 0.06);
    this.line([along(tip, 0), along(neck, wing), along(neck, -wing)]).finish(ink);
  }

  /**
   * A move that is decided and not yet made.
   * @param {Xy} from
   * @param {Xy} to
   */
  ghost(from, to) {
    if (this.detailed) this.circle(to, 0.25).finish(null, "ghost", 0.028, 0.07);
    this.arrow(from, to, "ghost");
  }

  /**
   * A ring that draws the eye to a node.
   * @param {Xy} spot
   * @param {number} radius
   * @param {string} ink
   * @param {number} dash
   */
  ring(spot, radius, ink, dash = 0) {
    const width = Math.max(0.045, 2 / this.unit);
    this.circle(spot, this.detailed ? radius : 2.6 * radius).finish(null, ink, width, dash);
  }
}
