// Starts the player on the recording that the page holds.

import { attachControls } from "./controls.js";
import { byId } from "./dom.js";
import { Player } from "./player.js";

const held = JSON.parse(byId("held", HTMLScriptElement).text);
const setting = held.caption ?? held.recording.setting;
const standalone = new Player({ ...held.recording, title: held.title, setting });
attachControls(standalone);
standalone.trails.checked = held.trails;
standalone.seek(held.step);
