import { expect, test } from "./app.js";
import { layoutFaults } from "./layout-faults.js";

const status = (app) => app.explanation.getByRole("status");

async function enter(field, text) {
  await field.fill(text);
  await field.press("Enter");
}

test("a set from a link is marked, kept over a reload, and recorded", async ({ app, page }) => {
  await app.visit("practice?set=viterbi:1,forward:2&seed=7");
  const blank = (name) => page.getByRole("textbox", { name, exact: true });
  const given = page.getByRole("complementary", { name: "Given" });
  // On TTH: the start is 0.8, 0.2; R goes on by 0.5, 0.5 and S by 0.8, 0.2; T has 0.9 and 0.7.
  await enter(blank("v_R(1)"), "0.8");
  await expect(status(app)).toContainText("You left out the emission");
  await enter(blank("v_S(1)"), "0,2 × 70%");
  await expect(blank("v_R(2)")).toBeFocused();
  await enter(blank("v_R(2)"), "0.9*0.8*0.5");
  await expect(status(app)).toContainText("costs only once");
  await app.press("Hint");
  await app.press("Hint 2 of 3");
  await expect(app.field("Hints").getByRole("listitem")).toHaveCount(2);

  await page.reload();
  await expect(page.locator(".practice-progress")).toHaveText("2 of 7 done");
  const before = await given.textContent();
  await app.press("Show the solution");
  await expect(blank("v_R(2)")).toHaveValue("0.324");
  await app.press("New numbers");
  await expect(blank("v_R(1)")).toHaveValue("");
  await expect(given).not.toHaveText(before ?? "");

  await app.press("Save or share");
  await expect(page.locator(".menu-panel")).toContainText("no secure exam");
  await app.field("Your name").fill("A student");
  const { name, goes } = JSON.parse(await app.download("Download my answers"));
  expect(name).toBe("A student");
  expect(goes[0]).toMatchObject({ exercise: 1, score: 2, solution_shown: true });
  expect(goes[0].answers[0]).toMatchObject({
    blank: "v_R(1)",
    answer: "0.8",
    mistakes: ["emission forgotten"],
  });
  expect(goes.at(-1)).toMatchObject({ exercise: 2, topic: "forward:2" });
});

test("a faulty link says what is wrong, and the open model can be the exercise", async ({ app }) => {
  await app.visit("practice?set=vitrebi&example=casino&seq=16");
  await expect(app.alert).toContainText("no exercise called “vitrebi”");
  await app.press("Choose an exercise instead");
  await app.field("Kind").selectOption("Trace back");
  await app.field("Level").selectOption("The open model");
  const choose = (name) => app.explanation.getByRole("button", { name, exact: true }).click();
  await choose("L");
  await choose("F");
  await expect(status(app)).toContainText("You took the column’s largest cell");
  await choose("L");
  await expect(app.title).toHaveText("Finished, with 1 of 2 at the first try");
});

test("a pasted table leads to its first wrong cell", async ({ app }) => {
  await app.visit("practice/check?example=casino&seq=316");
  await expect(app.title).toContainText("The first wrong cell");
  await expect(app.field("Your table")).toHaveValue("");
  await app.field("Your table").fill("[[-2.485 -2.996]\n [-4.267 -5.320]]");
  await expect(app.title).toHaveText("The first wrong cell is F at position 2");
  await expect(status(app)).toContainText("You added the terms");
  await expect(status(app).getByRole("math")).toHaveAccessibleName(/ln\(exp.* ≈ −4\.27$/);
  await app.press("Open this cell in Tables");
  await expect(app.cell("F,2")).toHaveText("−4.3280");
});

test("the next cell can be tried, on to the traceback", async ({ app, page }) => {
  await app.open("viterbi?example=casino&seq=16&cell=L,1");
  await app.press("Let me try");
  const answer = app.explanation.getByRole("textbox");
  await expect(answer).toBeFocused();
  await enter(answer, "1/6*(0.95/12 + 0.05*0.1)");
  await expect(status(app)).toContainText("You added the terms");
  await expect(app.cell("F,2")).toHaveCount(0);
  for (const right of ["19/1440", "0.05*0.9*0.5", "0.0225", "L"]) await enter(answer, right);
  await enter(answer, "F");
  await expect(status(app)).toContainText("column’s largest cell");
  await page.keyboard.press("Escape");
  await expect(app.button("Let me try")).toBeFocused();

  await app.visit("align");
  await app.press("Let me try");
  for (const text of ["1", "0.2*0.25", "0.05*0.2*0.25"]) await enter(answer, text);
  await expect(status(app)).toContainText("You opened the gap again");
  await app.press("Show me");
  await expect(app.cell("Y,0,2")).toContainText("0.00375");
});

test("Hint leaves a half-typed answer unmarked, and a reload keeps it", async ({ app, page }) => {
  await app.visit("practice?set=viterbi:1&seed=7");
  const blank = page.getByRole("textbox", { name: "v_R(1)", exact: true });
  await blank.fill("0.9*");
  await app.press("Hint");
  await expect(app.field("Hints").getByRole("listitem")).toHaveCount(1);
  await page.reload();
  await expect(blank).toHaveValue("0.9*");
  await expect(blank).toHaveAttribute("aria-description", "no answer");
  await blank.fill("0.72");
  await blank.press("Tab");
  await expect(blank).toHaveAttribute("aria-description", "right");
  // The next blank has a verdict of its own, which must not pass for this one's.
  await enter(page.locator("[data-blank]:focus"), "0.999");
  await enter(blank, "0.720");
  await page.locator(".practice-blank.is-wrong input").focus();
  await expect(status(app).locator(".is-right")).toContainText("Right.");
  await expect(status(app).locator(".is-wrong").getByRole("math")).toBeVisible();
});

test("a slip is written out, and its numbers are lit in what is given", async ({ app, page }) => {
  await app.visit("practice?set=viterbi:1&seed=1");
  for (const [blank, text] of ["0.04", "0.81", "0.3522"].entries())
    await enter(page.locator(`[data-blank="${blank}"]`), text);
  await expect(status(app).getByRole("math")).toHaveAccessibleName(
    "0.6 × (0.04 × 0.5 + 0.81 × 0.7) = 0.3522",
  );
  await expect(page.locator("[data-part=given] td.lit")).toHaveText(["0.5", "0.7", "0.6"]);
  await expect(page.locator(".trellis .arrow.term .shaft")).toHaveCount(2);
  await expect(page.locator(".diagram .arrow.term")).toHaveCount(2);
});

test("on a phone, every kind has its numbers, its box and its button in view", async ({ app, page }) => {
  const kinds = "path viterbi traceback forward backward posterior counting baum-welch profile pair".split(
    " ",
  );
  await page.setViewportSize({ width: 390, height: 664 });
  await app.visit("practice");
  await app.field("Level").selectOption("Level 3");
  for (const [index, kind] of kinds.entries()) {
    await app.field("Kind").selectOption({ index });
    await page.locator("[data-blank]").last().focus();
    await expect.poll(() => page.evaluate(layoutFaults), { message: kind }).toEqual([]);
  }
});

test("a long calculation shows whole as it is typed, and Check asks for an answer", async ({ app, page }) => {
  await app.visit("practice");
  await app.press("Check");
  await expect(app.explanation).toContainText("Type your answer into the box");
  await page.locator("[data-blank]").first().pressSequentially("0.1*(0.2+0.2)*1");
  await expect(page.locator(".practice-typed")).toHaveText("0.1*(0.2+0.2)*1");
  await page.keyboard.press("Enter");
  await expect(app.explanation).toContainText("Right");
});
