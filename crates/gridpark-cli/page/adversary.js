// Adversary mode: the user is the scheduler. The server replays the choices and offers the next.

/** @import { Choice, Offer } from "./api.js" */
/** @import { Session } from "./session.js" */
import { byId, make, onPress, setShown } from "../../gridpark-draw/page/dom.js";
import { MOVES } from "../../gridpark-draw/page/recording.js";
import { ask } from "./api.js";

/** @param {Session} session */
export function attachAdversary(session) {
  const { player } = session;
  const list = byId("choices", HTMLElement);
  /** @type {Choice[]} */
  let made = [];
  let setting = {};

  /** @param {Choice[]} choices */
  const replay = (choices) =>
    session.working.start(async (signal) => {
      const reply = await ask("adversary", { ...setting, choices }, signal);
      const robot = choices.at(-1)?.robot ?? null;
      const hadFocus = list.contains(document.activeElement);
      made = choices;
      session.show(reply);
      player.seek(player.steps);
      player.select(robot);
      if (player.surface.fitted) player.fit();
      if (hadFocus) list.querySelector(`[data-robot="${robot}"]`)?.querySelector("button")?.focus();
    });

  /** @param {Offer} offer */
  const button = ({ choice, step }) => {
    const sign = MOVES.find(({ name }) => name === step)?.sign;
    const { frame } = choice;
    return make("button", {
      textContent: frame ? `Look ${step === "stay" ? "(stays)" : sign}` : `Move ${sign}`,
      title: frame ? `Looks in the frame ${frame}, and decides: ${step}` : `Moves ${step}`,
      className: frame ? "" : "primary",
      onclick: () => replay([...made, choice]),
    });
  };

  session.addEventListener("change", () => {
    const offers = session.offers ?? [];
    setShown("scheduling", session.offers !== null);
    byId("take-back", HTMLButtonElement).disabled = made.length === 0;
    const rows = [...new Set(offers.map(({ choice }) => choice.robot))].map((robot) => {
      const own = offers.filter(({ choice }) => choice.robot === robot);
      const row = make("li", {}, make("span", {}, `Robot ${robot}`), ...own.map(button));
      row.dataset.robot = String(robot);
      return row;
    });
    list.replaceChildren(...rows);
  });

  const otherwise = player.surface.onClick;
  player.surface.onClick = (at, event) => {
    const robot = player.step === player.steps ? player.robotNear(at) : null;
    const offer = session.offers?.find(({ choice }) => choice.robot === robot);
    if (offer && event.type === "click") replay([...made, offer.choice]);
    else otherwise(at, event);
  };
  onPress("adversary", () => {
    setting = session.setting();
    replay([]);
  });
  onPress("take-back", () => replay(made.slice(0, -1)));
}
