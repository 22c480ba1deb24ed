// The Code pane, the kit, and the quantities that lecture notes name.

import { execFileSync, spawnSync } from "node:child_process";
import { copyFileSync, writeFileSync } from "node:fs";
import { expect, test } from "./app.js";

test.use({ viewport: { width: 1366, height: 657 }, permissions: ["clipboard-read", "clipboard-write"] });

const pane = (page) => page.getByRole("region", { name: "Code" });
const lit = (page) => pane(page).locator("[aria-current=step]");

/** What the copied program prints. */
async function runCopy(app) {
  await app.press("Copy");
  await expect(pane(app.page)).toContainText("Copied");
  const program = await app.page.evaluate(() => navigator.clipboard.readText());
  return execFileSync("python3", ["-c", program], { encoding: "utf8" });
}

test("the first screen has no code, and a step lights its line", async ({ app, page }) => {
  await app.visit();
  await expect(app.button("Code")).toHaveCount(0);
  await app.open("viterbi?example=casino&cell=F,4");
  await app.press("Next ›");
  await expect(lit(page)).toHaveText("v[i][l] = e[l][x[i]] * max(ways)");
  await expect(lit(page)).toBeInViewport({ ratio: 1 });
  await expect(lit(page).locator(".as-emission")).toHaveAttribute("data-factor", "emission-1-5");
  await expect(app.result("variables")).toContainText(
    "i = 3 (roll 4) l = 1 (Loaded) ways = [1.0446e-4, 0.0018225]",
  );
  expect(await runCopy(app)).toContain("L\t0.05\t0.0045\t0.002025\t0.0009113");

  await app.choose("Numbers", "ln");
  await app.press("Code");
  await app.field("Language").selectOption("R");
  await expect(lit(page)).toHaveText("v[i, l] <- log(e[l, x[i]]) + max(ways)");
  await app.choose("Notation", "Rabiner");
  await app.field("Language").selectOption("Pseudocode");
  await expect(lit(page).getByRole("math")).toHaveAccessibleName(/^ln δ_i\(l\) = ln b_l\(O_i\) \+ max_k/);
  const address = page.url();
  await app.go("Finish", "‹ Back");
  await expect(lit(page).getByRole("math").first()).toHaveAccessibleName("k = ψ_i(k)");
  await expect(page).not.toHaveURL(address);
  await page.reload();
  await expect(app.field("Language")).toHaveValue("Pseudocode");
});

test("the code follows an edit and its Undo, and a round of training", async ({ app, page }) => {
  await app.open("forward?example=casino&seq=316&step=end&code=python");
  await app.press("+ End state");
  await expect(pane(page)).toContainText("f[-1][k] * end[k]");
  await app.press("Undo");
  await expect(pane(page)).not.toContainText("end[k]");

  await app.visit("train?example=casino&code=python");
  await app.press("Next ›");
  await expect(lit(page)).toHaveText("A[k][l] += xi");
  const counts = await app.exported("Expected counts as CSV");
  const [stay, leave] = counts
    .match(/^F,([\d.]+),([\d.]+)/m)
    .slice(1)
    .map(Number);
  await app.press("Next ›");
  expect(await runCopy(app)).toContain(`F\t${(stay / (stay + leave)).toPrecision(4)}\t`);
});

test("a link turns the pane off, by hand or from Share", async ({ app, page }) => {
  await app.open("viterbi?example=casino&cell=L,4");
  await expect(pane(page)).toBeVisible();
  await app.press("Share");
  const before = await app.field("Link").inputValue();
  await page.getByLabel("Turn the Code pane off").check();
  await expect(app.field("Link")).not.toHaveValue(before);
  for (const link of [
    (await app.field("Link").inputValue()).split("#/")[1],
    "tables/viterbi?example=casino&cell=L,4&code=off",
  ]) {
    await app.visit(link);
    await app.go("Next ›", "Forward", "Next ›");
    await expect(app.formula()).toBeVisible();
    await expect(pane(page).or(app.button("Code"))).toHaveCount(0);
  }
});

test("a kit's failures link to their cells, with the student's number", async ({ app, page }, testInfo) => {
  await app.open("viterbi?example=casino&cell=L,4");
  await app.press("Write it yourself, with tests");
  await page.getByLabel("Add the open model").check();
  writeFileSync(testInfo.outputPath("kit.zip"), await app.download("Download the kit", null));
  execFileSync("python3", ["-m", "zipfile", "-e", "kit.zip", "."], { cwd: testInfo.outputDir });
  const cwd = testInfo.outputPath("hmm-kit-python");
  copyFileSync("cli/tests/solutions/lists.py", `${cwd}/hmm.py`);
  const follow = async (MISTAKE, name) => {
    const { stdout } = spawnSync("python3", ["test_hmm.py", "--json", name], {
      cwd,
      env: { ...process.env, MISTAKE },
    });
    const [{ link, cases }] = JSON.parse(String(stdout)).functions;
    await page.goto(link);
    return cases;
  };
  expect(await follow("transposed transition", "forward")).toBe(8);
  await expect(app.cell("F,2")).toHaveAttribute("aria-current", "step");
  // ln((1/12 × 0.95 + 0.05 × 0.05) / 6), and the same with 0.1 for the second 0.05.
  await expect(app.result("yours")).toContainText(
    /has -4.296869, and it should be −4.266716. You read the transitions/,
  );
  await app.press("Next ›");
  await expect(app.result("yours")).toHaveCount(0);

  await follow("counted across sequences", "update");
  await expect(app.title).toContainText("M-step");
  await expect(app.result("yours")).toContainText("Your program has 0.");
  await follow("column maximum for traceback", "viterbi");
  await expect(app.cell("L,4")).toHaveAttribute("aria-current", "step");
});

test("ξ is stepped, exported and checked, and keeps its place", async ({ app, page }) => {
  await app.open("posterior?example=casino&seq=316&cell=L,2");
  await expect(app.formula()).toHaveAccessibleName(/^γ_L\(2\) = P\(/);
  await app.press("Steps ξ");
  await app.press("Next ›", 2);
  await expect(app.formula()).toHaveAccessibleName("ξ_FL(1) = f_F(1) a_FL e_L(1) b_L(2) ÷ P(x)");
  await expect(app.filled).toHaveCount(2);
  await app.go("Viterbi", "Posterior", "Steps ξ");
  await page.reload();
  await expect(app.cell("F,L,1")).toHaveAttribute("aria-current", "step");
  await app.press("Finish");
  const sums = await Promise.all(
    ["F,F", "F,L", "L,F", "L,L"].map((row) => app.cell(`${row},sum`).innerText()),
  );
  expect(sums.reduce((all, sum) => all + Number(sum), 0)).toBeCloseTo(2, 3);

  const tables = {
    "Steps ξ": await app.exported("ξ table as CSV"),
    "Expected counts": await app.exported("Expected counts as CSV"),
  };
  await app.go("Practice", "Check my table");
  for (const [name, csv] of Object.entries(tables)) {
    await app.field("Algorithm").selectOption(name);
    await app.field("Your table").fill(csv);
    await expect(app.title).toContainText("of your numbers agree");
  }
  await app.field("Algorithm").selectOption("Updated model");
  await expect(app.explanation).toContainText("You gave the expected count itself");
});

test("a tie writes its set, and a silent cell its sum over silent paths", async ({ app }) => {
  const even = { to: { A: 0.5, B: 0.5 }, emit: { x: 1 } };
  const model = {
    format: 1,
    alphabet: ["x"],
    start: even.to,
    states: ["A", "B"].map((name) => ({ name, ...even })),
  };
  await app.open(`viterbi?hmm=${encodeURIComponent(JSON.stringify(model))}&seq=xx&cell=B,2`);
  await expect(app.result("pointers").getByRole("math")).toHaveAccessibleName("ptr_2(B) = {A, B}");

  await app.open("forward?example=silent-loop&seq=ATG&cell=S3,1");
  const result = app.explanation.locator(".as-result");
  const value = await result.textContent();
  await app.press("Sum the silent paths");
  await expect(app.formula()).toHaveAccessibleName(/∑_k emitting f_k\(1\) a\^D_k,S3/);
  await expect(result).toHaveText(value);
});
