// Models that emit numbers.

import { expect, test } from "./app.js";

const TWO_LEVELS = "0.1\n0.3\n-0.2\n0\n5.1\n5.3\n4.9\n5\n0.2\n-0.1";

test("a cell's emission opens to the normal density", async ({ app }) => {
  await app.open("forward?example=deletion&cell=two,1");
  await app.press("Emission");
  const density = Math.exp(-((0.1 / 0.3) ** 2) / 2) / (0.3 * Math.sqrt(2 * Math.PI));
  await expect(app.result("emission")).toContainText(density.toPrecision(4));
});

test("a curve is dragged or typed, and a width of 0 is refused", async ({ app, page }) => {
  await app.open("viterbi?example=deletion&step=end");
  const [mean, width] = ["mean", "sd"].map((measure) => app.field(`${measure} of ratio in loss`));
  const { x, y } = await page.locator('[data-handle="mean of ratio in loss"]').boundingBox();
  await page.mouse.move(x + 6, y + 6);
  await page.mouse.down();
  await page.mouse.move(x - 30, y + 6, { steps: 4 });
  await page.mouse.up();
  expect(Number(await mean.inputValue())).toBeLessThan(-1.2);
  await app.press("Undo");
  await expect(mean).toHaveValue("-1");
  await width.fill("0");
  await width.press("Enter");
  expect(await width.evaluate((field) => field.validationMessage)).toContain("standard deviation of 0");
  await expect(app.path("viterbi").nth(3)).toHaveText("loss");
});

test("pasted numbers get a model on request, which Undo takes back and a reload keeps", async ({
  app,
  page,
}) => {
  await app.open("viterbi?example=casino&seq=3166");
  await app.clipboard("paste", TWO_LEVELS);
  await expect(app.field("Sequence")).toHaveValue("3166");
  await app.press("Use a model that fits them");
  await expect(app.path("viterbi").nth(4)).toHaveText("high");
  await app.press("Undo");
  await expect(app.field("Sequence")).toHaveValue("3166");
  await app.press("Redo");
  await app.press("Sequences");
  await page.reload();
  await expect(app.result("segments")).toBeVisible();
  await app.press("Tables");
  await expect(app.field("mean of value in high")).toHaveValue(/^5\.07/);
});

test("a word among numbers is refused at its line, and an outlier is decoded", async ({ app }) => {
  await app.open("posterior?example=deletion&step=end");
  await app.upload("ratios.txt", "0.1\n0.2\nhigh\n0.3\n0.1");
  await expect(app.alert).toContainText("“high” at position 3 (line 3)");
  await app.field("Sequence").fill("0.1 5000 0.2");
  await expect(app.path("viterbi").nth(1)).toHaveText("loss");
});

test("the Nile drops in its 29th year, give or take", async ({ app, page }) => {
  await app.visit("sequences?example=nile");
  await expect(page.locator(".segment-list tbody")).toContainText("29–100");
  await app.press("How sure?");
  await expect(app.result("interval").first()).toHaveText(/^2[6-8]–(29|3[0-2])$/);
});

test("copy number is tracked, trained and sized in one visit", async ({ app, page }) => {
  await app.visit("sequences?example=copy-number");
  await expect(page.locator("[data-part=lane-letters]")).toHaveCount(2);
  await app.press("Chains");
  await app.press("Train");
  await app.go("Finish", "Use this model", "Structure");
  await expect(app.title).toContainText("BIC says 3", { timeout: 20_000 });
});
