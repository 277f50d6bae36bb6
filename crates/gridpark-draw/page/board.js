// Painting one moment on a surface.

/** @import { Moment, RecordingData, Xy } from "./recording.js" */
/** @import { Surface } from "./surface.js" */
import { blank } from "./dom.js";
import { layTerrain, paintCoordinates, paintMirrors, symmetriesAt } from "./ground.js";
import { Pen } from "./pen.js";
import { lastUntil, MOVES, nodeKey } from "./recording.js";

/**
 * @typedef {object} Extras
 * @property {number} [glide] The share of the way to the next step.
 * @property {boolean} [trails]
 * @property {number | null} [selected]
 * @property {boolean} [anonymous] Shows only what the selected robot sees and decides.
 * @property {Xy[]} [targets]
 * @property {Xy | null} [cursor]
 */

/** @type {(from: Xy, to: Xy, share: number) => Xy} */
const between = ([x, y], to, share) => [x + (to[0] - x) * share, y + (to[1] - y) * share];

/**
 * @param {Surface} surface
 * @param {RecordingData} data
 * @param {Moment} moment
 * @param {Extras} extras
 */
export function paintBoard(surface, data, moment, extras) {
  const pen = new Pen(blank(surface.canvas, surface.width, surface.height), surface.cell);
  const symmetries = symmetriesAt(data, moment);
  layTerrain(pen, surface, data);
  paintMirrors(pen, surface, data, symmetries);
  if (!extras.anonymous) paintTrails(pen, surface, data, moment.step, extras);

  const counts = new Map(moment.counts);
  for (const { at, next } of extras.glide ? moment.robots : []) {
    if (next) counts.set(nodeKey(at), (counts.get(nodeKey(at)) ?? 1) - 1);
  }
  const bays = data.parking
    .map(({ at, capacity }) => ({ key: nodeKey(at), spot: surface.spot(at), capacity }))
    .filter(({ spot }) => surface.shows(spot));
  /** @type {Set<number>} */
  const full = new Set();
  for (const { key, spot, capacity } of bays) {
    const closed = moment.closed.has(key);
    if (!closed && (counts.get(key) ?? 0) >= capacity) full.add(key);
    pen.parking(spot, closed ? "closed" : full.has(key) ? "full" : "open");
  }
  if (symmetries.some(({ name }) => name === "turn180"))
    paintCentre(pen, surface.spot(data.centre));
  for (const node of extras.targets ?? []) pen.ring(surface.spot(node), 0.48, "ink", 0.08);
  paintRobots(pen, surface, { ...moment, counts }, full, extras);

  if (data.finding?.step === moment.step && !extras.anonymous) {
    for (const node of data.finding.nodes) pen.ring(surface.spot(node), 0.54, "alarm");
    for (const [from, to] of data.finding.arrows) {
      pen.arrow(surface.spot(from), surface.spot(to), "alarm");
    }
  }
  if (extras.cursor) pen.ring(surface.spot(extras.cursor), 0.45, "muted", 0.06);
  for (const { key, spot, capacity } of bays) {
    if (!moment.closed.has(key)) pen.badge(spot, counts.get(key) ?? 0, capacity);
  }
  paintCoordinates(pen, surface);
}

/**
 * @param {Pen} pen
 * @param {Xy} spot
 */
function paintCentre(pen, spot) {
  const radius = Math.max(0.11, 4.5 / pen.unit);
  pen.circle(spot, radius).finish("paper", "muted");
  pen.line([pen.beside(spot, -radius, 0), pen.beside(spot, radius, 0)]).finish(null, "muted");
  pen.line([pen.beside(spot, 0, -radius), pen.beside(spot, 0, radius)]).finish(null, "muted");
}

/**
 * @param {Pen} pen
 * @param {Surface} surface
 * @param {RecordingData} data
 * @param {number} step
 * @param {Extras} extras
 */
function paintTrails(pen, surface, { tracks }, step, { trails, selected, glide = 0 }) {
  tracks.forEach(({ places }, index) => {
    if (!trails && index !== selected) return;
    const known = lastUntil(places, step) + 1;
    const path = places.slice(0, known).map(([, at]) => surface.spot(at));
    if (glide && known > 0 && places[known]?.[0] === step + 1) {
      path.push(surface.spot(between(places[known - 1][1], places[known][1], glide)));
    }
    if (path.length < 2) return;
    pen.trail(path);
  });
}

/**
 * @param {Pen} pen
 * @param {Surface} surface
 * @param {Moment} moment
 * @param {Set<number>} full
 * @param {Extras} extras
 */
function paintRobots(pen, surface, { robots, counts }, full, { glide = 0, selected, anonymous }) {
  for (const { index, at, next, pending } of robots) {
    if (!pending || (glide && next) || (anonymous && index !== selected)) continue;
    const from = surface.spot(at);
    const { dx, dy } = MOVES[pending];
    if (surface.shows(from)) pen.ghost(from, surface.spot([at[0] + dx, at[1] + dy]));
  }
  for (const { index, at, next, guard } of robots) {
    const to = glide && next ? next : at;
    const spot = surface.spot(between(at, to, glide));
    if (!surface.shows(spot)) continue;
    const count = to === at ? (counts.get(nodeKey(at)) ?? 1) : 1;
    if (index === selected) pen.selection(spot);
    if (guard) pen.guard(spot);
    // At the smallest size, a filled square stands for its robots.
    if (!pen.detailed && full.has(nodeKey(at))) continue;
    if (count > 1) pen.pile(spot, count);
    else pen.robot(spot, anonymous ? "" : String(index));
  }
}
