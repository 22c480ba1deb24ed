import { pathToFileURL } from "node:url";
import { expect } from "./app.js";
import { test } from "./webdriver.js";

test.skip(!process.env.WEBKIT_DRIVER, "It needs WebKitWebDriver and Xvfb on the path.");
test.describe.configure({ timeout: 120_000 });

/**
 * Runs in the page. It finds the edges of the first lane by looking at the window's pixels, because
 * the boxes that WebKit gives under a zoom are what is being tested.
 */
function findLane() {
  const canvas = document.querySelector(".lanes canvas");
  const isOn = (x, y) => document.elementFromPoint(x, y) === canvas;
  const upTo = (length) => [...Array(length).keys()];
  const ys = upTo(innerHeight).filter((y) => isOn(innerWidth * 0.7, y));
  const y = ys[ys.length >> 1];
  const xs = upTo(innerWidth).filter((x) => isOn(x, y));
  return { left: xs[0], width: xs.length, y, ownWidth: canvas.clientWidth };
}

test("the main flow works in WebKit, on the site and from a disk", async ({ address, webkit }) => {
  for (const home of [address, pathToFileURL("release/trellis.html").href]) {
    await webkit.goto(`${home}#/tables/viterbi?example=gattaca`);
    for (let step = 0; step < 5; step++) await webkit.press("Next ›");
    await webkit.shows('[data-cell="Z1,3"]', "0.00144");
    await webkit.goto(`${home}#/sequences?example=cpg-human`);
    await webkit.shows(".segment-list tbody", "23,625");
  }
});

test("in WebKit's Present, a click marks the position under it, and a drag selects no text", async ({
  address,
  webkit,
}) => {
  await webkit.goto(`${address}#/sequences?example=casino&seq=3166666215`);
  await webkit.shows(".segment-list tbody", "1");
  await webkit.press("Present");
  await webkit.shows(".present-title", "casino");
  await expect(async () => {
    const { left, width, y, ownWidth } = await webkit.evaluate(findLane);
    expect(width).toBeGreaterThan(1.2 * ownWidth);
    await webkit.drag([left + 0.35 * width, y]);
    expect(await webkit.text(".readout span")).toBe("Position 4");
  }).toPass({ timeout: 30_000 });

  const { left, width, y } = await webkit.evaluate(findLane);
  await webkit.drag([left + width / 2, y], [left, y + 40], [left - 60, y + 120]);
  expect(await webkit.evaluate(() => getSelection().toString())).toBe("");
});
