// Starts the playground.

/** @import { Draft } from "./draft.js" */
import { attachControls } from "../../gridpark-draw/page/controls.js";
import { byId, make, onPress } from "../../gridpark-draw/page/dom.js";
import { Player } from "../../gridpark-draw/page/player.js";
import { showReport } from "./api.js";
import { sketch } from "./draft.js";
import { attachEditor } from "./editor.js";
import { attachFiles } from "./files.js";
import { attachGames } from "./games.js";
import { DRAFT_KEY, Session } from "./session.js";

/** @type {{examples: Draft[], start: Draft | null, most_bytes: number}} */
const served = JSON.parse(byId("held", HTMLScriptElement).text);
const playground = new Session(new Player(sketch(served.examples[0])));

// The editor comes before the player's controls, so that it gets the arrow keys first.
attachEditor(playground);
attachControls(playground.player);
attachGames(playground);
attachFiles(playground, served.most_bytes);
onPress("run", () => playground.execute("run"));
onPress("verify", () => playground.execute("verify"));
onPress("bound", () => playground.execute("bound"));
onPress("cancel", () => {
  playground.working.cancel();
  showReport("report", { tone: "plain", headline: "Cancelled", detail: "" });
});

const exampleMenu = byId("examples", HTMLSelectElement);
exampleMenu.append(...served.examples.map(({ name }) => make("option", {}, name ?? "")));
exampleMenu.addEventListener("change", () => {
  const example = served.examples[exampleMenu.selectedIndex - 1];
  if (example) playground.open(example);
});
playground.addEventListener("change", () => {
  exampleMenu.selectedIndex = served.examples.indexOf(playground.draft) + 1;
});

/** @returns {Draft | null} */
function keptDraft() {
  try {
    return JSON.parse(sessionStorage.getItem(DRAFT_KEY) ?? "null");
  } catch {
    return null;
  }
}

playground.draft = keptDraft() ?? served.start ?? served.examples[0];
playground.open(playground.draft);
