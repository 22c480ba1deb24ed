import { expect, test } from "./app.js";
import { layoutFaults } from "./layout-faults.js";

const UNIFORM = JSON.stringify({
  format: 1,
  alphabet: ["0", "1"],
  start: { A: 0.5, B: 0.5 },
  states: ["A", "B"].map((name) => ({ name, to: { A: 0.5, B: 0.5 }, emit: { 0: 0.5, 1: 0.5 } })),
});

const count = (app, name) => app.page.getByRole("button", { name: `Count of ${name}:` });
const probability = (app, name) => app.page.getByRole("button", { name: `Probability of ${name}` });
const shown = async (app, name) => Number((await app.result(name).innerText()).replace("−", "-"));

async function type(app, label, text) {
  await app.field(label).fill(text);
  await app.field(label).press("Enter");
}

// The four paths of 66 have the weights FF 0.95/72, FL 0.05/24, LF 0.1/24 and LL 0.9/8, and sum to 0.13194.
test("a count opens to its terms, one of those to Tables, and the model stays the user's", async ({
  app,
}) => {
  await app.visit("train?example=casino&seq=66");
  await app.press("Next ›");
  await expect(count(app, "F → F")).toHaveText(/^0\.10*$/);
  await count(app, "L → F").click();
  await expect(app.result("parts")).toHaveText("The bars add up to 0.03158.");
  await expect(app.result("term").getByRole("math").last()).toHaveAccessibleName(
    "≈ 0.25 × 0.1 × 0.1667 × 1 ÷ 0.1319 ≈ 0.03158",
  );
  await app.press("Next ›");
  await expect(probability(app, "L → F")).toHaveText("0.036");
  await expect(app.explanation.getByRole("math").last()).toHaveAccessibleName(
    /\(0\.03158 \+ 0\.8526\) ≈ 0\.03571$/,
  );

  await app.press("Next ›");
  await app.press("Open in Tables");
  await expect(app.transition("L", "F")).toHaveAttribute("title", /^0\.0357142857/);
  await expect(app.title).toContainText("Loaded at roll 1");
  await app.press("Train");
  await expect(app.field("Step")).toHaveValue("3");
  await app.press("Reset");
  await expect(app.transition("L", "F")).toHaveValue("0.1");
});

test("the trained model is taken only on request, and Undo brings the old one back", async ({ app }) => {
  await app.visit("train?example=casino&seq=66");
  await app.press("Next ›", 2);
  await app.press("Use this model");
  await expect(app.transition("L", "F")).toHaveValue("0.03571");
  await app.press("Undo");
  await expect(app.field("Step")).toHaveValue("2");
  await app.press("Reset");
  await expect(app.transition("L", "F")).toHaveValue("0.1");
});

test("a uniform start is explained, and random starts get out of it", async ({ app, page }) => {
  await app.visit("train?example=casino");
  await app.upload("uniform.json", UNIFORM);
  await expect(app.transition("A", "B")).toBeVisible();
  await app.field("Sequence").fill("0000000111");
  await expect(page.getByText("A and B start alike")).toBeVisible();
  await app.press("Finish");
  for (const state of ["A", "B"]) await expect(probability(app, `${state} emits 0`)).toHaveText(/^0\.70*$/);
  await app.press("Add random starts");
  await expect(page.getByText("A and B start alike")).toBeHidden();
  await expect(app.button("Finish")).toBeDisabled();
  expect(await shown(app, "likelihood")).toBeCloseTo(6 * Math.log(6 / 7) - Math.log(7), 2);
});

test("a collapsed start is explained, and a lock holds it", async ({ app, page }) => {
  await app.visit("train?example=casino-training");
  await app.press("Finish");
  await expect(page.getByText("The start has collapsed onto L")).toBeVisible();
  await app.press("Lock the start");
  await expect(app.button("Probability of Begin → L, locked: 0.5")).toHaveText("0.5");
});

test("the hidden casino is learnt back", async ({ app, page }) => {
  test.slow();
  await app.visit("train?example=casino-hidden");
  await app.press("Compare with your model");
  const values = async (noun) =>
    (await page.getByRole("button", { name: new RegExp(`^${noun} of [FL] `) }).allInnerTexts()).map(Number);
  const truth = [0.95, 0.05, 0.1, 0.9, ...Array(6).fill(1 / 6), ...Array(5).fill(0.1), 0.5];
  const learnt = await values("Learnt value");
  expect(learnt).toHaveLength(truth.length);
  learnt.forEach((value, index) => expect(Math.abs(value - truth[index])).toBeLessThan(0.03));
  await expect(page.locator(".likelihoods .run")).toHaveCount(8);
  await app.press("Map the likelihood");
  await expect(page.getByText(/^ln P rises from/)).toBeVisible();
  await expect(page.locator(".surface .run")).toHaveCount(8);
});

test("the curve scrubs, and each way of stopping says which it was", async ({ app, page }) => {
  await app.visit("train?example=casino-300");
  await expect(app.result("stop")).toContainText("the last moves ln P by only");
  const box = await page.locator(".likelihoods").boundingBox();
  await page.mouse.click(box.x + box.width / 2, box.y + 20);
  await expect(page.getByRole("heading", { name: /^The model after \d+ rounds$/ })).toBeVisible();
  await app.press("How to train");
  await type(app, "Stop once each change is under", "0,02");
  await expect(app.result("stop")).toContainText("changes no probability by more than");
  await type(app, "Stop after so many rounds", "1");
  await expect(app.result("stop")).toHaveText("This run stops at the limit of 1 round.");
});

test("all four methods share a chart, on several sequences", async ({ app, page }) => {
  await app.visit("train?example=casino");
  await app.press("Data");
  await app.press("Type several sequences");
  await app.field("Sequences").fill("316666\n12345612\n\n666162");
  await app.press("Use them");
  await expect(page.getByText("3 sequences")).toBeVisible();
  await app.press("How to train");
  for (const method of ["Viterbi training", "Online Baum-Welch", "Simulated annealing"])
    await app.field(method).check();
  await expect(page.locator(".likelihoods .run")).toHaveCount(4);
  await app.field("Run").selectOption({ index: 2 });
  await expect(app.result("stop")).toContainText("the best paths no longer change");
  await app.field("Run").selectOption({ index: 1 });
  await app.press("Next ›");
  await expect(app.title).toContainText(/ in Line\d$/);
  await app.press("Next ›");
  await expect(app.sentence).toContainText("blended into the running count");
});

test("tied rows pool their counts, with a pseudocount", async ({ app }) => {
  await app.visit("train?example=casino&seq=6661");
  await app.press("Priors and locks");
  await app.field("Pseudocounts").selectOption({ label: "Added to each count" });
  await type(app, "States to tie", "F L");
  await app.press("Next ›", 2);
  for (const state of ["F", "L"]) await expect(probability(app, `${state} emits 6`)).toHaveText(/^0\.40*$/);
});

test("held-out data shows overfitting", async ({ app }) => {
  await app.visit("train?example=casino-overfit");
  await expect(app.result("stop")).toContainText(/likeliest after [1-9]\d* rounds?; the rest is overfitting/);
  await app.press("Finish");
  expect(await shown(app, "held-out")).toBeLessThan(await shown(app, "likelihood"));
});

test("a sequence that the model cannot produce is named", async ({ app, page }) => {
  await app.visit("train?example=casino");
  await app.upload("two.fa", ">plain\n12345\n>sixes\n1166\n");
  await expect(page.locator(".work")).toContainText("2 sequences");
  for (const die of ["F", "L"]) await app.emission(die, "6").fill("0");
  await expect(page.locator(".run-notes")).toContainText(
    "leaves out 1 sequence that the model cannot produce. sixes:",
  );
});

test("every count shows whole in a small window, and a large model's come a page at a time", async ({
  app,
  page,
}) => {
  await page.setViewportSize({ width: 1280, height: 657 });
  await app.visit("train?example=casino-training");
  await app.press("Next ›", 6);
  await expect(probability(app, "L emits 6")).toBeInViewport({ ratio: 1 });
  expect(await page.evaluate(layoutFaults)).toEqual([]);
  await app.press("Map the likelihood");
  expect((await page.locator(".surface").boundingBox()).height).toBeGreaterThan(120);

  await app.visit("train?example=cpg");
  await app.press("Later rows");
  await expect(probability(app, "Begin → A+")).toHaveCount(0);
  await app.press("Next ›");
  await expect(page.locator(".count-tables [data-part=current]")).toBeInViewport({ ratio: 1 });
});

test("a lock leaves the card on its probability", async ({ app, page }) => {
  await app.visit("train?example=ice-cream");
  await app.go("Next ›", "Next ›", "Lock at your model’s value");
  await expect(app.button("Unlock")).toBeVisible();
  await expect(page.locator(".explanation h2")).toContainText("C goes to H");
});

test("a phone turns to the emissions, and offers the trained model at the end", async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 664 });
  await app.visit("train?example=casino-training");
  await app.go("Next ›", "Emissions ›");
  await expect(probability(app, "L emits 6")).toHaveText("0.5");
  await page.keyboard.press("End");
  await app.press("Use this model");
  await expect(page.getByText("This is now your model.")).toBeVisible();
});
