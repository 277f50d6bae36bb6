// A benchmark: the player's frame rate with 1,000 robots on Paris_1_256.
// Its argument is the folder with the MovingAI map and scenario.

import { close, paris, visit } from "./harness.js";

const SECONDS = 5;
const CASES = { plain: [], trails: ["t"], "a robot selected": ["ArrowDown"] };

function countFrames(seconds) {
  const end = performance.now() + 1000 * seconds;
  return new Promise((done) => {
    const count = (frames) =>
      performance.now() < end ? requestAnimationFrame(() => count(frames + 1)) : done(frames);
    count(0);
  });
}

try {
  const address = paris(process.argv[2]);
  for (const [name, keys] of Object.entries(CASES)) {
    await visit(address, async (page) => {
      for (const key of [...Array(4).fill("PageDown"), ...keys, "Space"])
        await page.keyboard.press(key);
      const devtools = await page.context().newCDPSession(page);
      await devtools.send("Performance.enable", { timeDomain: "threadTicks" });
      const frames = await page.evaluate(countFrames, SECONDS);
      const { metrics } = await devtools.send("Performance.getMetrics");
      const busy = metrics.find((metric) => metric.name === "TaskDuration").value;
      const [rate, cost] = [frames / SECONDS, (1000 * busy) / frames];
      console.log(`${name}: ${rate.toFixed(0)} frames a second, ${cost.toFixed(1)} ms of CPU each`);
    });
  }
} finally {
  await close();
}
