import { readFileSync } from "node:fs";
import { denseModel, randomDna } from "../bench/inputs.js";
import { expect, test } from "./app.js";

async function openDense(app, step) {
  await app.open();
  await app.upload("model.json", denseModel(8));
  await expect(app.page.locator(".row-label")).toHaveCount(8);
  await app.upload("dna.txt", randomDna(4000));
  await app.page.locator(".overview").waitFor();
  await app.field("Step").fill(String(step));
}

test("a long list of terms stands still while its numbers gain and lose digits", async ({ app, page }) => {
  await openDense(app, 16_000);
  const [lengths, lefts] = [new Set(), []];
  for (let step = 0; step < 40; step++) {
    const title = await app.title.textContent();
    await app.press("Next ›");
    await expect(app.title).not.toHaveText(title);
    lengths.add((await page.locator(".terms .as-cell").first().textContent()).length);
    lefts.push((await page.locator(".terms th").first().boundingBox()).x);
  }
  expect(lengths.size).toBeGreaterThan(1);
  // A column may widen, until it has met its longest number.
  expect(lefts).toEqual(lefts.toSorted((a, b) => b - a));
});

test("pointing at one term of many marks its own arrow, in the table and in the diagram", async ({
  app,
  page,
}) => {
  await openDense(app, 20);
  const term = page.locator(".terms .dropped .as-transition").first();
  await term.hover();
  const factor = await term.getAttribute("data-factor");
  for (const view of [".trellis", ".diagram"]) {
    const marked = () =>
      page
        .locator(`${view} .term .shaft`)
        .evaluateAll((shafts) =>
          shafts
            .filter((shaft) => getComputedStyle(shaft).strokeWidth === "4px")
            .map((shaft) => shaft.dataset.factor),
        );
    await expect(page.locator(`${view} .term .shaft`)).toHaveCount(8);
    await expect.poll(marked).toEqual([factor]);
  }
});

test("in a column that lacks some rows, each cell is beside its label and takes its own click", async ({
  app,
  page,
}) => {
  // Only silent states have a cell in column 0, and here every other state is silent.
  const wheel = JSON.parse(readFileSync("static/examples/silent-loop.json", "utf8"));
  const states = [0, 3, 1, 4, 2, 5].map((index) => wheel.states[index]);
  await app.open("backward?example=silent-loop");
  await app.upload("wheel.json", JSON.stringify({ ...wheel, states }));
  await expect(page.locator(".row-label")).toHaveText(["Begin", "S1", "W1", "S2", "W2", "S3", "W3"]);
  await app.press("Backward");
  await app.field("Sequence").fill("AT");
  const places = await page
    .locator('[data-empty$=",0"]')
    .evaluateAll((cells) => cells.map((cell) => cell.dataset.empty));
  expect(places.length).toBeGreaterThan(1);
  expect(places.length).toBeLessThan(await page.locator(".row-label").count());
  const middle = async (part) => part.boundingBox().then(({ y, height }) => y + height / 2);
  for (const place of places) {
    const cell = page.locator(`[data-empty="${place}"], [data-cell="${place}"]`);
    const label = page.locator(`.row-label [title="${place.split(",")[0]}"]`).first();
    await cell.click();
    await expect(cell).toHaveAttribute("aria-current", "step");
    expect(Math.abs((await middle(cell)) - (await middle(label)))).toBeLessThan(1.5);
  }
});
