// One robot: the snapshot that it acts on, in its own frame, and the rule that it applied.

/** @import { Look, Moment, Recording, RecordingData, Xy } from "./recording.js" */
import { paintBoard } from "./board.js";
import { byId, counted, make, setShown, setText } from "./dom.js";
import { lastUntil, MOVES, moveAfter, nodeName, turned } from "./recording.js";
import { asSeen } from "./sight.js";
import { Surface } from "./surface.js";

/** On a large map, the snapshot opens on the nodes within this distance of the robot. */
const NEARBY = 8;

/**
 * Conditions, each with its meaning for whoever points at it or tabs to it.
 * @param {string[]} conditions
 * @param {RecordingData} data
 * @returns {HTMLElement}
 */
function explained(conditions, { meanings }) {
  const parts = conditions.map((condition) => {
    const title = meanings.find(([known]) => known === condition)?.[1];
    return title ? make("abbr", { title, tabIndex: 0 }, condition) : condition;
  });
  return make("span", {}, ...parts.flatMap((part) => ["; ", part]).slice(1));
}

export class Inspector {
  /** @param {() => void} redraw */
  constructor(redraw) {
    this.surface = new Surface(byId("snapshot", HTMLCanvasElement), redraw);
    /** @type {{look: Look, moment: Moment} | null} */
    this.shown = null;
    /** The view of that snapshot that the canvas holds. */
    this.painted = "";
    this.told = "";
  }

  /**
   * @param {Recording} recording
   * @param {number} step
   * @param {number | null} robot
   */
  paint(recording, step, robot) {
    setShown("inspector", robot !== null);
    setShown("pick", robot === null);
    if (robot === null) return;
    const { data } = recording;
    const track = data.tracks[robot];
    const look = track.looks[lastUntil(track.looks, step)];
    setText("robot-name", `Robot ${robot}`);
    setShown("look", Boolean(look));
    setShown("no-look", !look);
    if (!look) return;
    const [lookStep, frame, move, reasonIndex, light] = look;
    if (this.shown?.look !== look) {
      this.shown = { look, moment: asSeen(recording.moment(lookStep), look, robot) };
      this.surface.origin = track.places[lastUntil(track.places, lookStep)][1];
      this.surface.matrix = data.frames[frame].matrix;
      this.fitSnapshot(recording);
      this.painted = "";
    }
    const reason = reasonIndex === null ? null : data.reasons[reasonIndex];
    const extras = { anonymous: true, selected: robot, targets: reason?.targets };
    if (this.painted !== this.surface.view())
      paintBoard(this.surface, data, this.shown.moment, extras);
    this.painted = this.surface.view();

    const [dx, dy] = turned(this.surface.matrix, MOVES[move].dx, MOVES[move].dy);
    const own = MOVES.find((known) => known.dx === dx && known.dy === dy) ?? MOVES[0];
    const made = moveAfter(track, lookStep);
    const missed = recording.moves[step] - recording.moves[lookStep];
    const pending = missed ? `pending, and ${counted(missed, "move")} out of date` : "pending";
    const [x, y] = this.surface.origin;
    const facts = {
      Look: `step ${lookStep.toLocaleString("en")}, from ${nodeName([x, y])}`,
      Frame: data.frames[frame].name,
      Rule: reason?.rule ?? "not recorded",
      Because: reason?.conditions?.length && explained(reason.conditions, data),
      Missing: reason?.missing,
      Decision: move ? `${own.name} in its frame, ${MOVES[move].name} on the board` : "stay",
      Light: typeof light === "number" && `takes colour ${light}`,
      Move: move ? (made <= step ? `made at step ${made.toLocaleString("en")}` : pending) : "",
    };
    // New elements would end a hover.
    const told = JSON.stringify([facts, reason]);
    if (told === this.told) return;
    this.told = told;
    const rows = Object.entries(facts).flatMap(([name, text]) =>
      text ? [make("dt", {}, name), make("dd", {}, text)] : [],
    );
    byId("facts", HTMLElement).replaceChildren(...rows);
  }

  /** @param {Recording} recording */
  fitSnapshot({ data: { extent } }) {
    const { origin, matrix } = this.surface;
    const [a, b] = [extent.min, extent.max].map(([x, y]) =>
      turned(matrix, x - origin[0], y - origin[1]),
    );
    /** @type {(pick: (a: number, b: number) => number) => Xy} */
    const corner = (pick) => [pick(a[0], b[0]), pick(a[1], b[1])];
    const isLarge = Math.max(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1])) > 4 * NEARBY;
    this.surface.fit(
      isLarge
        ? { min: [-NEARBY, -NEARBY], max: [NEARBY, NEARBY] }
        : { min: corner(Math.min), max: corner(Math.max) },
    );
  }
}
