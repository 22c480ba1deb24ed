import { expect, test } from "./app.js";

test("gattaca's numbers can be read off the screen", async ({ app }) => {
  await app.open("viterbi?example=gattaca&seq=GATTACA&step=end");
  await expect(app.page.locator('[data-cell$=",3"]')).toHaveText(["0.00144", "0.00216"]);
  await expect(app.path("viterbi")).toHaveText("Z1 Z1 Z2 Z2 Z1 Z2 Z1".split(" "));
  await expect(app.result("path")).toHaveText("Z1 Z1 Z2 Z2 Z1 Z2 Z1");
  expect(Number(await app.cell("Z2,3").getAttribute("data-ln"))).toBeCloseTo(Math.log(0.00216), 12);
  await app.press("Forward");
  await expect(app.page.locator('[data-cell$=",3"]')).toHaveText(["0.0036", "0.004644"]);
  await expect(app.result("total")).toContainText("= 2.826687456×10⁻⁶");
  await app.press("Backward");
  await expect(app.page.locator('[data-cell$=",6"]')).toHaveText(["0.028", "0.039"]);
  for (const table of ["backward", "forward"])
    await expect(app.result(table)).toContainText("2.826687456×10⁻⁶");
});

test("the app opens on the casino, with every cell empty", async ({ app }) => {
  await app.open();
  await expect(app.explanation).toContainText("Press Next");
  await expect(app.filled).toHaveCount(0);
  await expect(app.page.locator("[data-empty]").first()).toHaveText("");
});

test("each phase has steps of its own, forwards and back", async ({ app }) => {
  await app.open("viterbi?example=casino&seq=16");
  const phase = app.page.locator(".phases [aria-current]");
  for (const name of ["Initialise", "Initialise", "Recursion", "Recursion", "Terminate", "Traceback"]) {
    await app.press("Next ›");
    await expect(phase).toHaveText(name);
  }
  await expect(app.path("viterbi")).toHaveText(["L"]);
  await app.press("‹ Back", 3);
  await expect(app.filled).toHaveCount(3);
});

test("the keyboard steps, jumps, plays and switches", async ({ app, page }) => {
  await app.open();
  for (const [key, cells] of [
    ["ArrowRight", 1],
    ["Shift+ArrowRight", 2],
    ["Shift+ArrowRight", 4],
    ["ArrowLeft", 3],
    ["Shift+ArrowLeft", 2],
    ["End", 16],
    ["Home", 0],
    ["ArrowRight", 1],
    ["ArrowDown", 2],
  ]) {
    await page.keyboard.press(key);
    await expect(app.filled).toHaveCount(cells);
  }
  await page.keyboard.press("3");
  await expect(app.title).toContainText("Backward");
  await page.keyboard.press("Space");
  await expect(app.button("Pause")).toBeVisible();
  await expect(app.filled.first()).toHaveAttribute("data-cell", /,8$/);
});

test("it plays by column at a chosen speed, and scrubs", async ({ app }) => {
  await app.open();
  await app.press("Speed");
  await app.field("Next fills").selectOption("A whole column");
  await app.field("Speed of Play").selectOption("Very fast");
  await app.press("Next ›");
  await expect(app.filled).toHaveCount(2);
  await app.press("Play");
  await expect(app.title).toHaveText("The most probable path");
  await app.field("Step").fill("5");
  await expect(app.filled).toHaveCount(5);
});

test("a clicked cell is explained, and its factors light up everywhere", async ({ app, page }) => {
  await app.open();
  await page.locator('[data-empty="L,4"]').click();
  await expect(app.title).toHaveText("The best way to be in Loaded at roll 4");
  await expect(app.formula()).toHaveAttribute("aria-label", /v_L\(4\) = e_L\(6\) · max_k/);
  await expect(page.locator(".terms .chosen")).toHaveText(/from L0.002025×0.9= 0.0018225largest/);
  await expect(app.cell("L,3")).toHaveCSS("color", "rgb(11, 98, 184)");
  await expect(app.transition("L", "L")).toHaveCSS("color", "rgb(180, 80, 10)");
  await expect(page.locator(".diagram .term")).toHaveText(["0.05", "0.9"]);
  await expect(app.emission("L", "6")).toHaveCSS("color", "rgb(10, 118, 80)");
  await page.locator(".terms .chosen .as-transition").hover();
  await expect(app.transition("L", "L")).toHaveCSS("box-shadow", "rgb(180, 80, 10) 0px 0px 0px 2px");
  await expect(app.transition("F", "L")).toHaveCSS("box-shadow", "rgb(180, 80, 10) 0px 0px 0px 0.75px inset");
  await app.cell("F,2").click();
  await expect(app.title).toContainText("Fair at roll 2");
  await expect(app.filled).toHaveCount(8);
});

test("the notation and its letters can be changed", async ({ app }) => {
  await app.open("forward?example=casino&cell=L,4");
  await app.choose("Notation", "Rabiner");
  await expect(app.formula()).toHaveAttribute("aria-label", /^α_4\(L\) = b_L\(6\)/);
  await app.press("Notation");
  await app.field("Letter for Forward").fill("F");
  await app.field("Letter for Forward").press("Enter");
  await expect(app.formula()).toHaveAttribute("aria-label", /^F_4\(L\)/);
});

test("each number view shows the same cell in its own form", async ({ app }) => {
  await app.open("forward?example=casino&seq=66&cell=L,2");
  // f_L(2) = 0.5 × (1/12 × 0.05 + 1/4 × 0.9) = 11/96, of a column that sums to 19/144.
  for (const [view, text] of [
    ["Exact fractions", "11/96"],
    ["log₂", "−3.1255"],
    ["ln", "−2.1665"],
    ["log₁₀", "−0.9409"],
    ["Scaled columns", "0.8684"],
    ["Plain floating point", "0.1146"],
  ]) {
    await app.choose("Numbers", view);
    await expect(app.cell("L,2")).toHaveText(text);
  }
  await app.press("View");
  await app.field("Digits").selectOption("7");
  await expect(app.cell("L,2")).toHaveText("0.1145833");
  await app.field("Show Begin and column 0").check();
  await expect(app.page.locator('[data-cell$=",0"]')).toHaveText(["1", "0", "0"]);
});

test("a posterior cell shows its forward and backward cells, over the plot's point", async ({
  app,
  page,
}) => {
  await app.open("posterior?example=casino&seq=66&cell=L,1");
  await expect(app.cell("L,1")).toHaveText("0.8842");
  await expect(page.locator(".cell.current .part")).toHaveText(["f0.25", "b0.4667"]);
  const [cell, dot] = await Promise.all(
    [app.cell("L,1"), page.locator("[data-part=posterior] circle").first()].map((part) => part.boundingBox()),
  );
  expect(Math.abs(cell.x + cell.width / 2 - dot.x - dot.width / 2)).toBeLessThan(1.5);
});

test("a tie shows all its winners", async ({ app, page }) => {
  await app.open("viterbi?example=impossible-posterior&cell=B,2");
  await expect(page.locator(".terms .size")).toHaveText(["tie", "tie"]);
});

test("a simulated sequence comes with its true path", async ({ app }) => {
  await app.open();
  await app.press("View");
  await app.field("Length to simulate").fill("6");
  await app.press("Simulate");
  await expect(app.field("Sequence")).toHaveValue(/^[1-6]{6}$/);
  await expect(app.path("true")).toHaveCount(6);
  await expect(app.path("viterbi")).toHaveCount(6);
});

test("every step of short and odd sequences can be shown in every view", async ({ app, page }) => {
  test.slow();
  for (const scene of [
    "casino&seq=",
    "casino&seq=6",
    "gattaca&seq=",
    "silent-loop&seq=",
    "silent-loop&seq=AG",
  ]) {
    await app.open(`viterbi?example=${scene}`);
    for (const view of ["Exact fractions", "ln", "Scaled columns", "Plain floating point"]) {
      await app.choose("Numbers", view);
      const seen = await page.evaluate(async () => {
        const texts = [];
        const press = (key) =>
          new Promise(
            (done) => (window.dispatchEvent(new KeyboardEvent("keydown", { key })), setTimeout(done)),
          );
        for (const tab of "12345") {
          for (const key of [tab, "Home", ...Array(26).fill("ArrowRight")]) {
            await press(key);
            texts.push(document.querySelector(".work").textContent);
          }
        }
        return texts;
      });
      expect(new Set(seen).size).toBeGreaterThan(8);
      expect(seen.filter((text) => /NaN|undefined|inf\b/.test(text))).toEqual([]);
    }
  }
});

test("the table turns its pages one way, with the current cell in view", async ({ app, page }) => {
  for (const [tab, direction] of [
    ["forward", 1],
    ["backward", -1],
  ]) {
    await app.open(`${tab}?example=casino-long&cell=F,18`);
    const places = [];
    for (let column = 18; column !== 18 + 12 * direction; column += direction) {
      for (const state of "FL") {
        await expect(app.cell(`${state},${column}`)).toBeInViewport({ ratio: 1 });
        places.push(direction * (await page.locator(".trellis").evaluate((table) => table.scrollLeft)));
        await page.keyboard.press("ArrowRight");
      }
    }
    expect(places).toEqual(places.toSorted((a, b) => a - b));
    expect([2, 3]).toContain(new Set(places).size);
  }
});

for (const place of [
  "tables/viterbi?example=casino",
  "sequences/chains?example=cpg",
  "train/counting?example=casino-known",
  "train?example=casino",
  "train/structure?example=structure-merge",
  "align?example=casino",
  "align/many?example=planted-motif",
]) {
  test(`${place} has the same keys and the same player as the other views`, async ({ app, page }) => {
    await app.visit(place);
    const step = page.locator(".scrubber");
    await step.waitFor({ timeout: 20_000 });
    const last = await step.getAttribute("max");
    const keys = { Home: "0", ArrowRight: "1", ArrowLeft: "0", End: last };
    for (const [key, value] of Object.entries(keys)) {
      await page.keyboard.press(key);
      await expect(step).toHaveValue(value);
    }
    await page.keyboard.press("ArrowLeft");
    await page.keyboard.press("ArrowLeft");
    await page.keyboard.press("p");
    await expect(step).toHaveValue(last);
    await expect(app.button("Play")).toBeVisible();
  });
}

test("a working of many terms keeps the emission that multiplies them", async ({ app }) => {
  // 1/8 × 0.273726 for C+ to G+, which emits its G with probability 1.
  await app.open("viterbi?example=cpg&seq=CG&cell=G+,2");
  await expect(app.explanation.locator(".numbers .as-emission")).toHaveText("1");
  await expect(app.explanation.locator(".numbers .as-result")).toHaveText("0.03422");
});
