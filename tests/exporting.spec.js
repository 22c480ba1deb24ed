import { expect, test } from "./app.js";

test("a table is exported as it stands, in the chosen numbers", async ({ app }) => {
  await app.open("forward?example=casino&seq=66&cell=F,2");
  await app.choose("Numbers", "Exact fractions");
  expect(await app.exported("Forward table as CSV")).toContain("F,1/12,5/288\r\nL,1/4,\r\n");
  const svg = await app.exported("Forward table as SVG");
  const png = await app.exported("Forward table as PNG", null);
  expect(png.toString("latin1", 1, 4)).toBe("PNG");
  expect(png.readUInt32BE(16)).toBe(2 * Number(svg.match(/width="(\d+)"/)[1]));
  expect(await app.exported("The whole run, one overlay a step as Beamer")).toContain("Loaded");
});

test("a figure is exported light from a dark page, with its labels", async ({ app, page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await app.visit("train?example=casino");
  await expect(app.result("likelihood")).toBeVisible();
  const svg = await app.exported("Training curve as SVG");
  const read = await page.evaluate((svg) => {
    const file = new DOMParser().parseFromString(svg, "image/svg+xml");
    const texts = [...file.querySelectorAll("text")].map((text) => text.textContent);
    return { errors: file.querySelectorAll("parsererror").length, texts };
  }, svg);
  expect(read.errors).toBe(0);
  expect(read.texts).toContain("ln P");
  expect(svg).not.toMatch(/#e9ebf3|#a6adc2|var\(|foreignObject/);
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(18, 20, 28)");
});

test("the current column's shading is exported under the path's state", async ({ app }) => {
  await app.open("viterbi?example=casino&seq=316&step=end&cell=F,2");
  const shade = await app.page.locator(".stripe").last().boundingBox();
  const svg = await app.exported("Table with its arrows as SVG");
  const lastShade = svg.lastIndexOf(`width="${shade.width.toFixed(2)}"`);
  expect(lastShade).toBeGreaterThan(0);
  const over = svg.slice(lastShade).match(/(?<=>)[FL](?=<)/g);
  // The rows' labels are painted last of all.
  expect(over).toEqual([...(await app.path("posterior").allInnerTexts()), "F", "L"]);
});

test("a table that is exported in the middle of a step's motion shows each number once", async ({
  app,
  page,
}) => {
  await app.open("viterbi?example=casino&cell=F,4");
  await page.addStyleTag({ content: ".traveller { animation-duration: 600s !important }" });
  await page.waitForTimeout(250);
  await app.press("Next ›");
  await expect(page.locator(".traveller.loses")).toBeVisible();
  const svg = await app.exported("Table with its arrows as SVG");
  expect(svg.match(/>0\.002089</g)).toHaveLength(1);
});

test("the Pair view exports the pair HMM and its tables", async ({ app }) => {
  await app.visit("align");
  expect(JSON.parse(await app.exported("Save model"))).toHaveProperty("delta");
  expect((await app.exported("Viterbi tables as LaTeX")).match(/\\begin\{tabular\}/g)).toHaveLength(3);
});

test("the likelihood surface is exported, like the plot that it replaces", async ({ app }) => {
  await app.visit("train?example=casino-training");
  await expect(app.result("likelihood")).toBeVisible();
  expect(await app.exported("Posterior in this round as SVG")).toContain("<polygon");
  await app.press("Map the likelihood");
  expect(await app.exported("Likelihood surface as SVG")).toContain("Across");
});
