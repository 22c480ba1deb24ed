// The user's work, as one screen is used after another.

import { gzipSync } from "node:zlib";
import { expect, test } from "./app.js";

const COINS = "# Coins\n\n## One\nA first file.\n";
const DICE = "# Dice\n\n## One\nA second file.\n";

async function enter(field, text) {
  await field.fill(text);
  await field.press("Enter");
}

test("work on every screen is there after a reload, and in another browser", async ({
  app,
  page,
  browser,
}) => {
  test.slow();
  await app.open("viterbi?example=casino");
  await enter(app.transition("F", "L"), "0.25");
  await app.field("Sequence").fill("1666");
  await app.go("Compare with a copy", "All paths");
  await app.field("Your path").fill("FLLL");
  await app.go("Sequences", "View");
  await enter(app.field("Shortest segment"), "3");
  await app.go("Train", "How to train");
  await enter(app.field("Random starts"), "2");
  await app.go("Known paths");
  await app.field("Path").fill("FFLL");
  await app.go("Align");
  await app.field("Sequence x").fill("GGATC");
  await app.go("Profile");
  await page.locator("[data-column='3']").click();
  await app.field("Row").selectOption("three");
  await app.go("Practice", "Play the casino", "Loaded", "Fair", "Loaded");
  await app.go("Check my table");
  await app.field("Your table").fill("F 0.1\nL 0.2");
  await app.go("Share");
  const link = await app.field("Link").inputValue();
  await app.go("Close");

  async function findAll(app) {
    const { page } = app;
    await expect(app.field("Your table")).toHaveValue("F 0.1\nL 0.2");
    await app.go("Play the casino");
    await expect(page.locator(".casino-rolls .badge")).toHaveText(["L", "F", "L"]);
    await app.go("Align");
    await expect(app.field("Sequence x")).toHaveValue("GGATC");
    await expect(app.field("Sequence y")).toHaveValue("CGT");
    await app.go("Profile");
    await expect(page.locator("[data-column='3']")).toHaveAttribute("aria-pressed", "true");
    await expect(app.field("Row")).toHaveValue("three");
    await app.go("Train", "How to train");
    await expect(app.field("Random starts")).toHaveValue("2");
    await app.go("Known paths");
    await expect(app.field("Path")).toHaveValue("FFLL");
    await app.go("Sequences", "View");
    await expect(app.field("Shortest segment")).toHaveValue("3");
    await app.go("Tables");
    await expect(app.field("Your path")).toHaveValue("FLLL");
    await expect(app.field("Sequence")).toHaveValue("1666");
    await expect(app.transition("F", "L")).toHaveValue("0.25");
    await expect(app.button("Stop comparing")).toBeVisible();
  }
  // Undo takes back the last piece of work, and leaves that on the other screens.
  await app.go("Align");
  await app.field("Sequence y").fill("TTT");
  await app.go("Tables", "Undo", "Undo", "Redo", "Practice", "Check my table");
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
    await expect(page.getByLabel(/^Probability of L emits 6/)).toContainText(/^0\.[45]/);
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
  await app.press("How to train");
  await enter(app.field("Random starts"), "1");
  await expect(app.button("Use this model")).toBeDisabled();
  await app.field("First seed").fill("12");
  await page.evaluate(() => globalThis.release());
  await expect(app.button("Use this model")).toBeEnabled();
  await expect(app.field("First seed")).toHaveValue("12");

  await app.press("How to train");
  await app.field("Run").selectOption({ index: 0 });
  await app.go("Reset", "Finish");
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

  await app.go("Show the solution", "New numbers", "Save or share");
  const { goes } = JSON.parse(await app.download("Download my answers"));
  expect(goes[0].answers[0]).toMatchObject({ blank: "v_R(1)", answer: "0.72", earned: true, hints: 1 });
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

test("lessons of one title are told apart, and a removed one comes back", async ({ app, page }) => {
  await app.visit("lessons");
  for (const [name, text] of [
    ["monday.md", COINS],
    ["friday.md", `${COINS}More.\n`],
  ]) {
    await app.upload(name, text);
    await app.press("‹ Lessons");
  }
  const cards = page.getByRole("link", { name: /^Coins/ });
  await expect(cards).toContainText(["friday", "monday"]);
  await app.button("Remove Coins").first().dblclick();
  await page.reload();
  await expect(cards).toContainText(["monday"]);
  await expect(cards).toHaveCount(1);
  await page.getByText("Recently deleted").click();
  await app.press("Bring back");
  await cards.first().click();
  await expect(page.locator(".lesson-page")).toContainText("More.");
});

test("sequences that are typed over or cleared stay under My models", async ({ app, page }) => {
  await app.visit("train?example=casino");
  for (const text of [">mon\n123456\n>tue\n666611", ">x\n55555555\n>y\n4141"]) {
    await app.go("Data", "Type several sequences");
    await app.field("Sequences").fill(text);
    await app.press("Use them");
  }
  await app.press("Clear the sequences");
  await page.reload();
  await app.go("File", "My models");
  await expect(page.locator(".kept .apart")).toContainText(["No sequence", "x and 1 more", "mon and 1 more"]);
});

test("a set's own numbers outlast New numbers, another kind and a presentation", async ({ app, page }) => {
  const link = "practice?set=viterbi:1,forward:1&seed=7";
  const blank = (name) => page.getByRole("textbox", { name, exact: true });
  await app.visit(link);
  await enter(blank("v_R(1)"), "0.72");
  await app.press("New numbers");
  await expect(blank("v_R(1)")).toHaveValue("");
  await app.press("Back to the set’s numbers");
  await enter(blank("v_S(1)"), "0.14");

  await app.go("Present", "Show the solution");
  await expect(blank("v_R(2)")).toHaveValue("0.324");
  await app.press("Leave");
  await expect(blank("v_R(2)")).toHaveValue("");

  await app.field("Kind").selectOption({ label: "Trace back" });
  await expect(page.locator(".banner")).toContainText("This changes the set");
  await app.visit(link);
  await page.reload();
  await app.press("Save or share");
  const { goes } = JSON.parse(await app.download("Download my answers"));
  expect(goes[0].solution_shown).toBeFalsy();
  expect(goes[0].answers.slice(0, 2)).toMatchObject([
    { answer: "0.72", earned: true },
    { answer: "0.14", earned: true },
  ]);
});

test("a removed scene comes back with its list, which is told from its namesake", async ({ app, page }) => {
  await app.open("viterbi?example=casino");
  await app.press("Scenes to present");
  await app.press("Add the current scene", 3);
  await enter(app.field("Name of scene 1"), "one");
  await app.button("Remove scene 1").dblclick();
  await page.reload();
  await app.press("Scenes to present");
  await expect(page.locator(".present-slides li")).toHaveCount(2);
  await page.getByText("Recently deleted").click();
  await app.press("Bring back");
  await expect(app.field("Name of scene 1")).toHaveValue("one");
  await expect(app.field("List").locator("option")).toContainText(["(2 scenes", "(3 scenes"]);
});

test("a table to check is there when Trellis is opened again", async ({ app, page, context }) => {
  await app.visit("practice/check?example=casino");
  await page.locator("main textarea:not([aria-label=Sequence])").fill("0.083 0.013\n0.05 0.0045");
  await expect.poll(() => page.evaluate(() => JSON.stringify(localStorage))).toContain("0.0045");
  const other = await context.newPage();
  await other.goto(page.url().split("#")[0]);
  await expect(other.locator("main textarea:not([aria-label=Sequence])")).toHaveValue(/0.0045/);
});

test("a gzipped lesson opens as a lesson", async ({ app, page }) => {
  await app.visit("lessons");
  await app.upload("coins.md.gz", gzipSync(COINS));
  await expect(page.locator(".lesson-page")).toContainText("A first file.");
});

test("Train has no caption of Tables, and a simulated set no file's name", async ({ app, page }) => {
  await app.open("viterbi?example=casino");
  await expect(page.locator(".hint")).toContainText("overtake");
  await app.go("Train", "Use my model here");
  await expect(app.transition("F", "L")).toBeVisible();
  await expect(page.locator(".hint")).toHaveCount(0);

  await app.visit("sequences/classify?example=cpg");
  await app.upload("mine.fa", ">first\nACGCG\n>second\nATTTA\n");
  await expect(page.locator(".toolbar")).toContainText("first");
  await app.field("Sequences to classify").selectOption({ index: 0 });
  await expect(app.button("Simulate")).toBeVisible();
  await expect(page.locator(".toolbar")).not.toContainText("first");
});

test("Many opens trained and offers nothing before that, and Search keeps the chosen domain", async ({
  app,
  page,
}) => {
  test.slow();
  await app.visit("align/many?example=planted-motif");
  await expect(app.button("Use this profile")).toBeVisible({ timeout: 30_000 });
  await expect(app.button("Next ›")).toBeDisabled();
  expect(JSON.parse(await app.exported("Save model")).states.length).toBeGreaterThan(12);
  await app.press("Reset");
  await expect(app.button("Use this profile")).toHaveCount(0);
  await app.press("Download");
  await expect(app.button("Stockholm")).toBeDisabled();

  await app.visit("align/search?example=globin-search");
  const weaker = page.getByRole("button", { name: /^Match at/, pressed: false });
  const name = await weaker.getAttribute("aria-label", { timeout: 30_000 });
  await weaker.click();
  await page.reload();
  await expect(app.button(name)).toHaveAttribute("aria-pressed", "true", { timeout: 30_000 });
});

test("Export takes the model that Structure shows", async ({ app, page }) => {
  await app.visit("train/structure?example=structure-merge");
  for (const step of ["Next ›", "Finish"]) {
    await app.press(step);
    const [, shown] = (await page.locator(".learning > h2").textContent()).match(/(\d+) states/);
    expect(JSON.parse(await app.exported("Save model")).states).toHaveLength(Number(shown));
  }
});

test("a finished run stays finished when its data change", async ({ app, page }) => {
  await app.visit("train?example=casino&seq=66");
  await app.press("Finish");
  await app.field("Sequence").fill("3166662154366611");
  await expect(page.locator(".runs")).toHaveAttribute("aria-busy", "false");
  await expect(app.button("Use this model")).toBeEnabled();
  await expect(app.button("Next ›")).toBeDisabled();
});

test("lines that are added to several typed sequences are sequences of their own", async ({ app }) => {
  await app.visit("train?example=casino");
  for (const lines of ["123\n456", "66\n11"]) {
    await app.go("Data", "Type several sequences");
    await app.field("Sequences").press("ControlOrMeta+End");
    if (lines.startsWith("1")) await app.field("Sequences").clear();
    await app.field("Sequences").pressSequentially(lines);
    await app.press("Use them");
  }
  await app.go("Data", "Type several sequences");
  await expect(app.field("Sequences")).toHaveValue("123\n456\n66\n11\n");
});
