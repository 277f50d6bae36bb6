// Chromium and the gridpark binary, for the browser tests.
// CHROMIUM names the browser if it is not on PATH; GRIDPARK names a binary other than the debug one.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const HOSTILE_NAME = "</script><b>&%_\\";

const target = resolve(ROOT, process.env.CARGO_TARGET_DIR ?? "target");
const binary = process.env.GRIDPARK ?? join(target, "debug", "gridpark");
const folder = mkdtempSync(join(tmpdir(), "gridpark-web-"));

export const scratch = (name) => join(folder, name);
export const example = (name) => join(ROOT, "examples", `${name}.json`);

function findChromium() {
  const folders = process.env.PATH.split(delimiter);
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const paths = names.flatMap((name) => folders.map((place) => join(place, name)));
  const found = process.env.CHROMIUM ?? paths.find(existsSync);
  assert.ok(found, "Chromium is not on PATH; install it, or set CHROMIUM");
  return found;
}

const browser = await chromium.launch({
  executablePath: findChromium(),
  args: ["--disable-gpu", "--disable-quic"],
});
const servers = [];

export async function close() {
  for (const server of servers) server.kill();
  await browser.close();
  rmSync(folder, { recursive: true });
}

export function gridpark(args, expectedStatus = 0) {
  const { status, stdout, stderr, error } = spawnSync(binary, args, { encoding: "utf8" });
  assert.equal(status, expectedStatus, error?.message ?? stderr);
  return stdout;
}

/** Renders a player, and gives its address. */
export function player(...args) {
  gridpark(["render", ...args, "-o", scratch("player.html")]);
  return pathToFileURL(scratch("player.html")).href;
}

/** The player for 1,000 robots on Paris, from a folder of MovingAI files. */
export function paris(maps) {
  const [map, scen] = ["Paris_1_256.map", "Paris_1_256-random-1.scen"].map((f) => join(maps, f));
  return player("--map", map, "--scen", scen, "--robots", "1000");
}

/** Starts the playground on a free port, and gives its address. */
export async function serve() {
  const stdio = ["ignore", "pipe", "inherit"];
  const server = spawn(binary, ["serve", "--port", "0"], { stdio });
  servers.push(server);
  const [line] = await once(createInterface(server.stdout), "line");
  return line.match(/http:\S+/)[0];
}

/** Visits `address`, and fails on a console error or on a request to anywhere else. */
export async function visit(address, use, viewport = { width: 1280, height: 800 }) {
  const page = await browser.newPage({ viewport });
  page.setDefaultTimeout(60_000);
  const problems = [];
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("request", (request) => {
    const url = request.url().replace(/^blob:/, "");
    if (!url.startsWith(address) && !url.startsWith("data:")) problems.push(`asked for ${url}`);
  });
  try {
    await page.goto(address);
    await use(page);
  } finally {
    await page.close();
    assert.deepEqual(problems, []);
  }
}

export const shows = (page, selector, hasText) => page.locator(selector, { hasText }).waitFor();

/** The middles of the patches of a palette colour on a canvas, in page coordinates. */
export function patches(page, selector, colour) {
  return page.locator(selector).evaluate(async (canvas, name) => {
    await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
    const hex = getComputedStyle(canvas).getPropertyValue(`--${name}`).trim().slice(1);
    const wanted = Number.parseInt(hex, 16);
    const { width, height } = canvas;
    const { data } = canvas.getContext("2d").getImageData(0, 0, width, height);
    const left = new Set();
    for (let at = 0; at < width * height; at++) {
      if (((data[4 * at] << 16) | (data[4 * at + 1] << 8) | data[4 * at + 2]) === wanted) {
        left.add(at);
      }
    }
    const corner = canvas.getBoundingClientRect();
    const found = [];
    for (const seed of left) {
      const patch = [seed];
      left.delete(seed);
      for (const at of patch) {
        const near = [-1, 0, 1].flatMap((dy) => [-1, 0, 1].map((dx) => at + dy * width + dx));
        patch.push(...near.filter((other) => left.delete(other)));
      }
      const mean = (of) => patch.reduce((sum, at) => sum + of(at), 0) / patch.length;
      const [x, y] = [mean((at) => at % width), mean((at) => Math.floor(at / width))];
      found.push({ x: corner.x + x, y: corner.y + y, size: patch.length });
    }
    // Smaller ones are the insides of digits, or parts of outlines.
    const least = Math.max(24, ...found.map(({ size }) => size / 5));
    return found.filter(({ size }) => size >= least);
  }, colour);
}
