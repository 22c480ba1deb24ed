import { expect, test } from "./app.js";
import { lessonSettles, lessons } from "./lesson-pages.js";

const column = (app) => app.page.getByRole("region", { name: "Lesson", exact: true });
const pending = (app) => column(app).locator(".lesson-question:not(.answered)");

// Each step answers one question, by the controls that a learner has.
const choose = (text) => (app) => pending(app).locator(".lesson-option", { hasText: text }).click();
const answer = (text) => async (app) => {
  await app.field("Your answer").fill(text);
  await app.press("Answer");
};
const press = (name, times) => (app) => app.press(name, times);
const next = (times) => press("Next ›", times);
const type = (label, text) => (app) => app.field(label).fill(text);
const numbers = (label) => (app) => app.choose("Numbers", { label });
const click = (selector) => (app) => app.page.locator(selector).click();
const all =
  (...steps) =>
  async (app) => {
    for (const step of steps) await step(app);
  };
const enter = (label, text) => all(type(label, text), (app) => app.field(label).press("Enter"));

// The answers follow from the numbers that each page shows, and were not taken from the engine.
// prettier-ignore
const WALKS = {
  chains: [choose("Far less"), choose("unmethylated"), answer("0.078"), answer("0.274*0.274*0.125"), next(6),
    type("Sequence", "TAGGGCCC")],
  casino: [answer("1/2"), answer("0.1"), type("Your path", "FLL"), answer("1/2*0.1*0.1*1/6"), choose("loaded all"),
    type("Sequence", "16612345661")],
  viterbi: [answer("1/12"), choose("From L"), answer("0.05*0.9*0.1"), choose("No,"), next(4), choose("No"), next(8),
    all(type("Transition from Begin to F", "0.95"), type("Transition from Begin to L", "0.05")), choose("over a thousand")],
  forward: [choose("Add them"), answer("(1/12*0.05+0.05*0.9)*0.1"), click('[data-empty="L,4"]'), press("Finish"),
    answer("0.0001845/0.0002746"), choose("Less than"), type("Sequence", "123451")],
  posterior: [choose("Raise it"), choose(/^1$/), answer("0.9*0.5+0.1/6"), press("Finish"), answer("0.004917*0.2131"),
    answer("0.001048/0.001618"), choose("No:"), press("Finish"), answer("0")],
  logs: [choose("10⁻⁵⁵⁰"), numbers("Plain floating point"), choose("carries on"), answer("-2-0.737-1"), numbers("ln"),
    answer("-1999"), numbers("Scaled columns")],
  islands: [choose("An island"), answer("2"), type("Sequence", `ATAT${"CG".repeat(12)}ATAT`), press("15,777–16,924"),
    choose("More appear"), type("q", "0.99"), choose("many paths")],
  counting: [next(7), answer("1/13"), answer("5/6"), choose("Exactly 0"), answer("1/20"), press("+1"), press("+1"),
    answer("4/63"), press("Finish")],
  "baum-welch": [choose("for the fair"), answer("0.933+0.934+0.901+0.793"), next(1), answer("3.561/5.003"), press("Finish"), choose("No:"),
    choose("a few rounds"), choose("just alike"), all(press("How to train"), enter("Random starts", "5"))],
  genes: [answer("63/4"), choose("1 base"), all(press("State g"), type("Copies", "3"), press("Repeat")), choose("together"),
    answer("(61/64)^100"), choose("The stop")],
  profiles: [answer("6/9"), choose("Nothing at all"), choose("itself"), press("Finish"), type("Sequence", "TAGACGAT"),
    click('[data-column="3"]'), choose("delete state"), enter("Pseudocount", "1")],
  pairs: [choose("MXMM"), answer("0.5*0.19"), click('[data-empty="X,2,1"]'), press("Finish"), type("δ", "0.01"), answer("2"),
    press("Alignments"), choose("first T"), press("Posterior")],
  code: [choose("v[2][1]"), answer("0.1"), choose("at the roll before"), next(2), choose("Start from the last"),
    choose("Minus infinity"), choose("A sum")],
  umbrella: [choose("more likely"), answer("0.45/0.55"), answer("0.8182*0.7+0.1818*0.3"), choose("sinks"), choose("More than"),
    type("Sequence", "N??U")],
  "copy-number": [choose("Either"), choose("narrow curve"), answer("0.1*0.02273"), choose("loss"), choose("against"),
    choose("multiplies")],
};

for (const { name, title, pages } of lessons) {
  test(`the lesson “${title}” can be walked to its end`, async ({ app, page }) => {
    test.slow();
    await app.visit(`lessons/${name}`);
    const steps = [...WALKS[name]];
    for (let number = 1; number <= pages.length; number++) {
      await expect(column(app)).toContainText(`${number} of ${pages.length}`);
      for (let answered = 1; ; answered++) {
        await lessonSettles(page);
        await expect(page.locator(".screen[data-holds]"), "the page names its parts").toBeVisible();
        if ((await pending(app).count()) === 0) break;
        await steps.shift()(app);
        await expect(column(app).locator(".lesson-verdict.right")).toHaveCount(answered);
      }
      await expect(app.alert).toHaveCount(0);
      if (number < pages.length) await app.press("Next page");
    }
    expect(steps).toEqual([]);
    await app.press("‹ Lessons");
    await expect(page.getByRole("link", { name: title })).toContainText("Finished");
  });
}

test("a newcomer finds the lessons, slips, wanders off and comes back", async ({ app, page }) => {
  test.slow();
  await app.open();
  await page.getByRole("link", { name: "Start with the lessons." }).click();
  await page.getByRole("link", { name: "Viterbi: the best path" }).click();
  await expect(column(app)).not.toContainText("in the same way");
  await answer("1/6")(app);
  await expect(pending(app)).toContainText("That is the roll alone.");
  await app.press("path");
  await expect(page.getByRole("dialog", { name: "Path" })).toContainText("It is written π");
  await app.press("Close");

  await expect(app.field("Sequence")).toBeHidden();
  await app.go("This lesson", "Show the whole view");
  await app.field("Sequence").fill("66");
  await app.press("Show the answer");
  await expect(column(app)).toContainText("The answer is 0.08333.");
  await app.press("Align");
  await app.press("Show this page’s example again");
  await expect(app.field("Sequence")).toHaveValue("316666");

  await app.press("Next page");
  await choose("From F")(app);
  await expect(column(app)).toContainText("Not this time.");
  await expect(page).toHaveURL(/#\/lessons\/viterbi\/2$/);
  await app.visit("lessons/viterbi");
  await expect(column(app)).toContainText("Not this time.");
  await app.press("Skip");
  await app.press("Show the answer");
  await app.press("Do it for me");
  await expect(app.cell("L,4")).toBeVisible();
  await app.press("Close the lesson");
  await expect(page).toHaveURL(/#\/tables\/viterbi/);
  await page.goBack();
  await expect(column(app)).toContainText("Viterbi, 3 of");
});

test("a lecturer’s own lesson opens, with its HTML as text and its faults by line", async ({ app, page }) => {
  test.slow();
  await page.setViewportSize({ width: 390, height: 844 });
  await app.visit("lessons");
  const template = await app.download("Download a template");
  await app.upload("week 3.md", "# Week 3\n\n## One\n{{v(Q,1)}}");
  await expect(app.alert).toContainText("Line 4 of the lesson: This scene’s model has no state “Q”.");
  await app.upload("week 3.md", template.replace("A friend", "<img src=x> A friend"));
  await expect(column(app)).toContainText("<img src=x> A friend");
  await answer("0.6*0.7")(app);
  await expect(app.cell("Sun,1")).toContainText("0.42");
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  await page.reload();
  await expect(column(app)).toContainText("Right: 0.42.");
});

test("Finish does for pressing Next, and the last page alone finishes no lesson", async ({ app, page }) => {
  await app.visit("lessons");
  await app.upload(
    "steps.md",
    "# Steps\n@scene tables?seq=316\n@ask Press Next until L at 2.\n@do cell=L,2\nThere.\n## Two\nThe end.",
  );
  await app.go("Skip", "‹ Lessons");
  await expect(page.getByRole("link", { name: /^Steps/ })).not.toContainText("Finished");
  await page.getByRole("link", { name: /^Steps/ }).click();
  await app.go("Skipped questions", "Finish");
  await expect(column(app)).toContainText("There.");
  await expect(app.field("Step")).toHaveValue("4");
  await app.go("Next page", "‹ Lessons");
  await expect(page.getByRole("link", { name: /^Steps/ })).toContainText("Finished");
});

test("the first page shows its letters alone, and a question hides the cell that it asks for", async ({
  app,
  page,
}) => {
  await app.visit("lessons/chains");
  await expect(page.locator(".screen .lane:visible")).toHaveCount(1);
  await expect(page.locator(".screen :is(button, select, input):visible")).toHaveCount(0);
  await app.visit("lessons/viterbi/2");
  await expect(page.locator("[data-part=givens]")).toHaveText("F→L 0.05L→L 0.9L emits 1 0.1");
  await expect(app.cell("L,2")).toHaveCount(0);
  await expect(page.locator(".trellis [data-part=posterior]")).toHaveCount(0);
});

test("a lecturer’s lesson has mathematics, and reaches another browser as a link", async ({
  app,
  browser,
}) => {
  await app.visit("lessons");
  await app.upload(
    "odds.md",
    "# Odds\n## One\n@scene tables?seq=6\n@parts emissions\nSo $e_L(6) = {{e(L,6)}}$.",
  );
  await app.go("This lesson", "Share this lesson");
  const link = await app.field("Link").inputValue();
  await app.go("Close", "Share");
  await expect(app.field("Link")).toHaveValue(link);

  const student = await (await browser.newContext()).newPage();
  await student.goto(link);
  await expect(student.locator(".lesson-page msub")).toHaveText("eL");
  await expect(student.locator(".lesson-page")).toContainText("0.5");
  await expect(student.getByLabel("Emission of 6 by L")).toBeVisible();
  await expect(student.getByLabel("Transition from F to L")).toBeHidden();
  await student.context().close();
});

test("on a phone, choosing a view closes the lesson", async ({ app, page }) => {
  await page.setViewportSize({ width: 390, height: 664 });
  await app.visit("lessons/casino/2");
  await app.go("Casino, 2 of 6", "Pair");
  await expect(column(app)).toHaveCount(0);
  await expect(page).toHaveURL(/#\/align/);
});
