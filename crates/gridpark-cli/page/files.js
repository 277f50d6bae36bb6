// Opening and saving. The browser reads and writes the files; the server only gets their content.

/** @import { Session } from "./session.js" */
import { byId, make, onPress } from "../../gridpark-draw/page/dom.js";
import { ask, post } from "./api.js";

/**
 * A file with one character for each byte, so that the server can tell its encoding.
 * @param {File} file
 * @returns {Promise<{name: string, bytes: string}>}
 */
async function upload(file) {
  const all = new Uint8Array(await file.arrayBuffer());
  let bytes = "";
  for (let start = 0; start < all.length; start += 8192) {
    bytes += String.fromCharCode(...all.subarray(start, start + 8192));
  }
  return { name: file.name, bytes };
}

/** @returns {Promise<number | null>} How many rows of a scenario the user wants, if any. */
async function askForRows() {
  const dialog = byId("scenario", HTMLDialogElement);
  dialog.returnValue = "";
  dialog.showModal();
  await new Promise((closed) => dialog.addEventListener("close", closed, { once: true }));
  return dialog.returnValue ? byId("rows", HTMLInputElement).valueAsNumber : null;
}

/**
 * @param {Session} session
 * @param {number} mostBytes The largest request that the server takes.
 */
export function attachFiles(session, mostBytes) {
  const { player } = session;
  const picker = byId("file", HTMLInputElement);

  /** @param {File[]} picked */
  const open = async (picked) => {
    const rows = picked.length === 2 ? await askForRows() : 0;
    if (rows === null || picked.length === 0) return;
    session.working.start(async (signal) => {
      if (picked.some(({ size }) => size > mostBytes)) {
        throw new Error("The file is too large for the playground; use gridpark render.");
      }
      const files = await Promise.all(picked.map(upload));
      const reply = await ask("open", { files, rows }, signal);
      if (reply.instance) session.open(reply.instance);
      session.show(reply);
      if (reply.recording) player.fit();
    });
  };
  onPress("open", () => picker.click());
  picker.addEventListener("change", () => {
    open([...(picker.files ?? [])]);
    picker.value = "";
  });
  document.addEventListener("dragover", (event) => event.preventDefault());
  document.addEventListener("drop", (event) => {
    event.preventDefault();
    open([...(event.dataTransfer?.files ?? [])]);
  });

  /** @type {(content: Blob | string, extension: string) => void} */
  const download = (content, extension) => {
    const stem = session.draft.name?.replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "");
    const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
    make("a", { href, download: `${stem || "gridpark"}.${extension}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  };
  // The draft is saved as it is, so that unfinished work can be kept too.
  onPress("save-instance", () =>
    download(`${JSON.stringify({ format: 1, ...session.draft })}\n`, "json"),
  );
  onPress("save-trace", () => download(session.trace ?? "", "jsonl"));
  onPress("save-figure", () => {
    const format = byId("format", HTMLSelectElement).value;
    const subject = session.trace === null ? { instance: session.draft } : { trace: session.trace };
    const steps = format === "gif" ? [] : [player.step];
    session.working.start(async (signal) => {
      const width = byId("width", HTMLInputElement).value.trim() || null;
      const request = { subject, format, steps, trails: player.trails.checked, width };
      download(await (await post("figure", request, signal)).blob(), format);
    });
  });
  session.addEventListener("change", () => {
    byId("save-trace", HTMLButtonElement).disabled = session.trace === null;
  });
}
