// The user's work, as one screen is used after another.

import { expect, test } from "./app.js";

const COINS = "# Coins\n\n## One\nA first file.\n";
const DICE = "# Dice\n\n## One\nA second file.\n";

async function enter(field, text) {
  await field.fill(text);
  await field.press("Enter");
}

async function go(app, ...names) {
  for (const name of names) await app.press(name);
}

const entries = (page) =>
  page.evaluate(() => Object.keys(localStorage).filter((name) => name.startsWith("trellis.work.")).length);

test("work on every screen is there after a reload, and in another browser", async ({
  app,
  page,
  browser,
}) => {
  test.slow();
  await app.open("viterbi?example=casino");
  await enter(app.transition("F", "L"), "0.25");
  await app.field("Sequence").fill("1666");
  await go(app, "Pin", "All paths");
  await app.field("Your path").fill("FLLL");
  await go(app, "Sequences", "Options");
  await enter(app.field("Shortest segment"), "3");
  await go(app, "Train", "Runs");
  await enter(app.field("Random starts"), "2");
  await go(app, "Known paths");
  await app.field("Path").fill("FFLL");
  await go(app, "Align");
  await app.field("Sequence x").fill("GGATC");
  await go(app, "Profile");
  await page.locator("[data-column='3']").click();
  await app.field("Row").selectOption("three");
  await go(app, "Practice", "Casino", "Loaded", "Fair", "Loaded");
  await go(app, "Check my table");
  await app.field("Your table").fill("F 0.1\nL 0.2");
  await go(app, "Share");
  const link = await app.field("Link").inputValue();
  await go(app, "Close");

  async function findAll(app) {
    const { page } = app;
    await expect(app.field("Your table")).toHaveValue("F 0.1\nL 0.2");
    await go(app, "Casino");
    await expect(page.locator(".casino-rolls .badge")).toHaveText(["L", "F", "L"]);
    await go(app, "Align");
    await expect(app.field("Sequence x")).toHaveValue("GGATC");
    await go(app, "Profile");
    await expect(page.locator("[data-column='3']")).toHaveAttribute("aria-pressed", "true");
    await expect(app.field("Row")).toHaveValue("three");
    await go(app, "Train", "Runs");
    await expect(app.field("Random starts")).toHaveValue("2");
    await go(app, "Known paths");
    await expect(app.field("Path")).toHaveValue("FFLL");
    await go(app, "Sequences", "Options");
    await expect(app.field("Shortest segment")).toHaveValue("3");
    await go(app, "Tables");
    await expect(app.field("Your path")).toHaveValue("FLLL");
    await expect(app.field("Sequence")).toHaveValue("1666");
    await expect(app.transition("F", "L")).toHaveValue("0.25");
    await expect(app.button("Pin")).toHaveAttribute("aria-pressed", "true");
  }
  await page.reload();
  await findAll(app);
  const other = await browser.newPage();
  await other.goto(link);
  await findAll(new app.constructor(other, app.address));
  await other.close();
});

test("a reload straight after typing keeps it", async ({ app, page }) => {
  await app.open("viterbi?example=casino");
  for (const rolls of ["16", "166", "1666"]) {
    await app.field("Sequence").fill(rolls);
    await page.reload();
    await expect(app.field("Sequence")).toHaveValue(rolls);
  }
});

test("a round in Tables is a visit, which says so and survives typing and a reload", async ({
  app,
  page,
}) => {
  await app.visit("train?example=casino&seq=66");
  await go(app, "Next ›", "Next ›", "Next ›", "Open in Tables");
  await expect(page).toHaveURL(/tables.*scene=/);
  const untyped = page.url();
  await app.field("Sequence").fill("123");
  await expect(page).not.toHaveURL(untyped);
  await page.reload();
  await expect(app.banner()).toContainText("You are looking at a model from Train");
  await expect(app.field("Sequence")).toHaveValue("123");
  await app.press("Back to my model");
  await expect(app.field("Step")).toHaveValue("3");
  await expect(app.field("Sequence")).toHaveValue("66");
  expect(await entries(page)).toBe(0);
});

test("Forward to a visit that has ended shows the user's model, under its own address", async ({
  app,
  page,
}) => {
  await app.visit("train?example=casino&seq=66");
  await go(app, "Next ›", "Next ›", "Next ›", "Open in Tables");
  await expect(page).toHaveURL(/tables.*scene=/);
  const visit = page.url();
  await page.goBack();
  await expect(app.field("Step")).toHaveValue("3");
  await page.goForward();
  await expect(app.transition("L", "F")).toHaveValue("0.1");
  await expect(page).not.toHaveURL(visit);
  await page.reload();
  await expect(app.transition("L", "F")).toHaveValue("0.1");
});

test("the result of random starts is taken and exported with its states matched", async ({ app, page }) => {
  test.slow();
  await app.visit("train?example=casino-hidden");
  const sixes = async () => {
    const { states } = JSON.parse(await app.exported("Save model"));
    return states.map((state) => Number(state.emit["6"]));
  };
  await expect(app.field("Run")).toBeVisible({ timeout: 60_000 });
  const runs = await app.field("Run").locator("option").allTextContents();
  const score = (text) => Number(text.match(/−([\d,.]+)$/)[1].replace(",", ""));
  const best = Math.min(...runs.map(score));
  const good = runs.filter((run) => score(run) < best + 1);
  expect(good.length).toBeGreaterThan(1);
  for (const label of good) {
    await app.field("Run").selectOption({ label });
    const [fair, loaded] = await sixes();
    expect([fair.toFixed(1), loaded.toFixed(1)]).toEqual(["0.2", "0.5"]);
    expect(loaded).not.toBe(0.5);
  }
  const [, loaded] = await sixes();
  await app.press("Use this model");
  await expect(app.transition("F", "L")).toBeVisible({ timeout: 60_000 });
  await expect(page.locator(".preview")).toHaveCount(0);
  expect((await sixes())[1]).toBe(loaded);
});

test("a run that is out of date cannot be taken, and a field keeps its typing when the next one comes", async ({
  app,
  page,
}) => {
  await app.visit("train?example=casino");
  await app.press("Finish");
  await expect(app.button("Use this model")).toBeEnabled();
  // The worker's next orders are held back, until `release` is called.
  await page.evaluate(() => {
    const [post, held] = [Worker.prototype.postMessage, []];
    Worker.prototype.postMessage = function (...message) {
      held.push(() => post.apply(this, message));
    };
    globalThis.release = () => {
      Worker.prototype.postMessage = post;
      held.forEach((send) => send());
    };
  });
  await app.press("Runs");
  await enter(app.field("Random starts"), "1");
  await expect(app.button("Use this model")).toBeDisabled();
  await app.field("First seed").fill("12");
  await page.evaluate(() => globalThis.release());
  await expect(app.button("Use this model")).toBeEnabled();
  await expect(app.field("First seed")).toHaveValue("12");

  await app.press("Runs");
  await app.field("Run").selectOption({ index: 0 });
  await go(app, "Reset", "Finish");
  for (const index of [1, 0]) {
    await app.field("Run").selectOption({ index });
    await expect(app.button("Next ›")).toBeDisabled();
  }
});

test("a click on the next state enters the name of the first, and selects the second", async ({ app }) => {
  await app.open("viterbi?example=casino");
  await app.node("F").click();
  await app.field("Name").fill("A");
  await app.node("L").click({ delay: 50 });
  await enter(app.field("Name"), "B");
  await expect(app.transition("A", "B")).toHaveValue("0.05");
});

test("a hint in a second tab leaves the first tab's answers, and new numbers leave the record", async ({
  app,
  page,
  context,
}) => {
  const blank = (page) => page.getByRole("textbox", { name: "v_R(1)", exact: true });
  await app.visit("practice?set=viterbi:1&seed=7");
  const second = await context.newPage();
  await second.goto(page.url());
  await blank(second).waitFor();
  await enter(blank(page), "0.72");
  await second.getByRole("button", { name: "Hint", exact: true }).click();
  await page.reload();
  await expect(blank(page)).toHaveValue("0.72");

  await go(app, "Show the solution", "New numbers", "Record");
  expect(await app.download("Save a record")).toContain("v_R(1): 0.72 [right; hints: 1]");
});

test("a second lesson file of the same name leaves the first", async ({ app, page }) => {
  await app.visit("lessons");
  await app.upload("my-lesson.md", COINS);
  await expect(page.locator(".lesson-page")).toContainText("A first file.");
  await app.upload("my-lesson.md", DICE);
  await expect(page.locator(".lesson-page")).toContainText("A second file.");
  await page.reload();
  await expect(page.locator(".lesson-page")).toContainText("A second file.");
  await app.press("‹ Lessons");
  for (const name of [/^Coins/, /^Dice/]) await expect(page.getByRole("link", { name })).toBeVisible();
});

test("what is tried in lessons leaves no entries in My models", async ({ app, page }) => {
  for (const lesson of ["viterbi", "forward"]) {
    await app.visit(`lessons/${lesson}`);
    await expect(page.locator(".lesson-page")).toBeVisible();
    await app.field("Sequence").fill("66");
  }
  await app.visit("lessons");
  expect(await entries(page)).toBe(0);
});

test("Train has no caption of Tables, and a simulated set no file's name", async ({ app, page }) => {
  await app.open("viterbi?example=casino");
  await expect(page.locator(".hint")).toContainText("overtake");
  await app.press("Train");
  await expect(app.transition("F", "L")).toBeVisible();
  await expect(page.locator(".hint")).toHaveCount(0);

  await app.visit("sequences/classify?example=cpg");
  await app.upload("mine.fa", ">first\nACGCG\n>second\nATTTA\n");
  await expect(page.locator(".toolbar")).toContainText("first");
  await app.field("Set").selectOption({ index: 0 });
  await expect(app.button("Simulate")).toBeVisible();
  await expect(page.locator(".toolbar")).not.toContainText("first");
});

test("Many offers nothing to take before training, and Search keeps the chosen domain", async ({
  app,
  page,
}) => {
  test.slow();
  await app.visit("align/many?example=planted-motif");
  await expect(page.locator(".table-card")).toHaveAttribute("aria-busy", "false", { timeout: 30_000 });
  await expect(app.button("Use this profile")).toHaveCount(0);
  await app.press("Download");
  await expect(app.button("Stockholm")).toBeDisabled();

  await app.visit("align/search?example=globin-search");
  const weaker = page.getByRole("button", { name: /^Match at/, pressed: false });
  const name = await weaker.getAttribute("aria-label", { timeout: 30_000 });
  await weaker.click();
  await expect(page).toHaveURL(/scene=/);
  await page.reload();
  await expect(app.button(name)).toHaveAttribute("aria-pressed", "true", { timeout: 30_000 });
});
