import { expect, test } from "./app.js";

test("a cell takes each way of writing a probability, and changes no other", async ({ app, page }) => {
  await app.open("forward?example=casino&seq=6&cell=L,1");
  for (const [typed, cell] of [
    ["1/6", "0.08333"],
    ["0,95", "0.475"],
    ["5%", "0.025"],
    ["1e-4", "5×10⁻⁵"],
  ]) {
    await app.transition("Begin", "L").click({ clickCount: 3 });
    await page.keyboard.type(typed);
    await expect(app.cell("L,1")).toHaveText(cell);
    await expect(app.transition("Begin", "F")).toHaveValue("1/2");
  }
  await expect(page.locator(".sum.off")).toHaveText("0.5001 !");
  await expect(page.locator(".diagram")).toContainText("1e-4");
  await expect(app.title).toContainText("Loaded at roll 1");
});

test("a value outside 0 to 1 is refused at its cell, and the model keeps what it had", async ({
  app,
  page,
}) => {
  await app.open("forward?example=casino&seq=6&step=end");
  const field = app.transition("Begin", "L");
  await field.click({ clickCount: 3 });
  await page.keyboard.type("1.5");
  await expect(field).toHaveAttribute("aria-invalid", "true");
  await page.keyboard.press("Tab");
  await expect(app.alert).toContainText(/1.5 is more than 1.*keeps 1\/2/);
  await expect(app.cell("L,1")).toHaveText("0.25");
  await expect(app.button("Undo")).toBeDisabled();
  await field.press("Escape");
  await expect(field).toHaveValue("1/2");
  await expect(app.alert).toHaveCount(0);
});

test("undo and redo take back an edit, even while its cell has the focus", async ({ app, page }) => {
  await app.open();
  await app.transition("F", "L").click({ clickCount: 3 });
  await page.keyboard.type("0.25");
  await page.keyboard.press("Control+z");
  await expect(app.transition("F", "L")).toHaveValue("0.05");
  await app.press("Redo");
  await app.press("Adjust the self-loop");
  await expect(app.transition("F", "F")).toHaveValue("0.75");
  await app.field("Example").selectOption("CpG islands");
  await app.press("Undo");
  await expect(app.field("Example").locator("option:checked")).toHaveText("Dishonest casino (edited)");
});

test("states and symbols are added, renamed and removed", async ({ app, page }) => {
  await app.open("forward?example=casino&seq=66&step=end");
  await app.press("+ State");
  await app.node("S3").click();
  await app.field("Name").fill("L");
  await app.field("Name").press("Enter");
  await expect(app.alert).toContainText("Two states are named “L”");
  await app.field("Name").fill("<b>X");
  await app.field("Name").press("Enter");
  await expect(app.cell("<b>X,1")).toHaveText("0");
  await app.press("Remove state");
  await expect(page.locator(".diagram .state")).toHaveCount(2);
  await app.press("+ Symbol");
  await app.press("7");
  await app.press("Remove symbol");
  await app.press("6");
  await app.field("Symbol").fill("s");
  await app.field("Symbol").press("Enter");
  await expect(app.field("Sequence")).toHaveValue("ss");
  await expect(app.result("total")).toContainText("0.1319444444");
});

test("the CpG model is edited as two tables with p and q", async ({ app, page }) => {
  await app.open("viterbi?example=cpg");
  await expect(app.field("Table entry from C- to G-")).toHaveValue("0.078");
  await app.field("Slider for p").fill("3");
  await expect(app.field("p")).toHaveValue("0.9");
  await app.field("Table entry from C+ to G+").fill("0.273");
  await app.press("Full matrix");
  await expect(app.transition("C+", "G+")).toHaveText("0.2457");
  await app.transition("C+", "C+").click();
  await app.transition("C+", "C+").fill("0.02");
  await expect(app.button("Full matrix")).toHaveCount(0);
  await expect(page.getByRole("group", { name: "Transitions" })).toBeVisible();
});

test("a sequence is taken as typed, and an unknown symbol is pointed at", async ({ app, page }) => {
  await app.open("forward?example=casino&step=end");
  await app.field("Sequence").fill("6, 6\n");
  await expect(app.result("total")).toContainText("0.1319444444");
  await app.field("Sequence").fill("3 1 7 6");
  await expect(page.locator(".excerpt mark")).toHaveText("7");
  await expect(app.alert).toContainText("“7” at position 3");
  await app.field("Sequence").fill("");
  await expect(app.result("total").locator(".value")).toHaveText("= 1");
});

test("arrow keys move through a matrix, and blocks are copied and pasted", async ({ app, page }) => {
  await app.open();
  await app.transition("F", "F").click();
  for (const key of ["ArrowDown", "ArrowRight", "ArrowUp"]) await page.keyboard.press(key);
  await expect(app.transition("F", "L")).toBeFocused();
  for (const key of ["Shift+ArrowLeft", "Shift+ArrowDown"]) await page.keyboard.press(key);
  expect(await app.clipboard("copy")).toBe("0.95\t0.05\n0.1\t0.9");
  await app.clipboard("paste", "0,6\t2/5\r\n30%\t0,7\r\n");
  await expect(app.transition("F", "L")).toHaveValue("2/5");
  await expect(app.transition("L", "F")).toHaveValue("0.3");
  await app.transition("L", "L").click();
  await app.clipboard("paste", "0.5\t0.5");
  await expect(app.alert).toContainText("block is 1 × 2, and from this cell there is room for 1 × 1");
  await app.press("Undo");
  await expect(app.transition("L", "F")).toHaveValue("0.1");
  await expect(app.button("Undo")).toBeDisabled();
  await app.transition("Begin", "F").click();
  await app.clipboard("paste", "\tL\tF\nL\t0.7\t0.3\nF\t0.2\t0.8");
  await expect(app.transition("F", "F")).toHaveValue("0.8");
  await expect(app.transition("Begin", "F")).toHaveValue("1/2");
});

test("the keyboard reaches the far corner of a large matrix", async ({ app, page }) => {
  await app.open();
  await app.create("Complete", 20);
  await app.press("Numbers");
  await app.transition("S1", "S1").click();
  for (let step = 0; step < 19; step++)
    for (const key of ["ArrowDown", "ArrowRight"]) await page.keyboard.press(key);
  await expect(app.transition("S20", "S20")).toBeFocused();
  await expect(app.transition("S20", "S20")).toBeInViewport({ ratio: 0.9 });
  await page.keyboard.type("0.5");
  await expect(page.locator(".row-note")).toContainText("Row S20 of the transitions sums to 1.45");
});

test("symbols can be words", async ({ app }) => {
  await app.open("forward?example=casino&step=end");
  await app.press("6");
  await app.field("Symbols, which can be words").fill("walk shop clean");
  await app.page.keyboard.press("Enter");
  await app.field("Sequence").fill("Walk, clean");
  await expect(app.result("total")).toContainText("0.1111111111");
});

test("keys that come faster than the page is drawn all count", async ({ app }) => {
  await app.open();
  await app.transition("F", "F").fill("0.8");
  await app.transition("F", "F").evaluate((input) => {
    input.value = "0.85";
    input.dispatchEvent(new Event("input", { bubbles: true }));
    input.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter", bubbles: true }));
  });
  await expect(app.transition("F", "F")).toHaveValue("0.85");
  const bar = app.field("Bars of L");
  await bar.locator(".emission").last().click();
  await bar.evaluate((element) => {
    for (let turn = 0; turn < 3; turn++)
      element.dispatchEvent(new KeyboardEvent("keydown", { key: "PageUp", bubbles: true }));
  });
  await expect(app.emission("L", "6")).toHaveValue("0.8");
});

test("the list of examples does not give an example's title to other data", async ({ app }) => {
  const chosen = app.field("Example").locator("option:checked");
  await app.open("viterbi?example=casino-first");
  await app.field("Sequence").fill("123");
  await expect(chosen).toHaveText("Dishonest casino (edited)");
  await app.upload("mine.fa", ">mine\n1666\n");
  await expect(chosen).toHaveText("Dishonest casino, on your data");
  await app.press("My models");
  await app.field("Title of the open model").fill("Homework 2");
  await app.page.keyboard.press("Enter");
  await app.press("Close");
  await expect(chosen).toHaveText("Homework 2");
});

test("My models has one title for an example's profile on the user's proteins", async ({ app, page }) => {
  await app.visit("align/search?example=globin-search");
  await app.upload("mine.fa", ">mine\nMKVLAAGI\n>other\nMKVLSAGIK\n");
  await expect(page.locator(".picker option:checked")).toContainText("on your data");
  await app.press("My models");
  await expect(page.locator(".kept b")).toHaveText("A profile of seven globins");
  await expect(app.field("Title of the open model")).toHaveValue("A profile of seven globins");
});
