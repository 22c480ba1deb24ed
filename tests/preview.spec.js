import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "./app.js";

const FOLDER = "engine/tests/samples/inputs/models";
const THREE_SQUARES = "0.9 0.1\n0.2 0.8\n\n0.6 0.4\n0.4 0.6\n\n0.25 0.75\n0.5 0.5\n";

const choose = (page, ...names) =>
  page.locator("input[type=file]").setInputFiles(names.map((name) => `${FOLDER}/${name}`));

test("each handout that must be read gives its likelihood", async ({ app, page }) => {
  test.slow();
  const cases = Object.values(JSON.parse(readFileSync(`${FOLDER}/expected.json`, "utf8")));
  for (const { files, ln_p: lnP } of cases.filter((known) => !known.may_refuse)) {
    await app.open("forward?example=casino&step=end");
    await choose(page, ...files.toReversed());
    const digits = Math.exp(lnP).toExponential(9).slice(2, 8).replace(/0+$/, "");
    await expect.soft(app.result("total"), files[0]).toContainText(digits);
  }
});

test("a model that the reader cannot settle is finished with the pointer", async ({ app, page }) => {
  await app.open();
  await app.upload("three.txt", THREE_SQUARES);
  await expect(app.button("Use this")).toHaveAttribute("aria-disabled", "true");
  await app.field("Block 2 is").selectOption("Nothing");
  await app.field("Block 1 is").selectOption("Emissions");
  await app.field("State names").fill("very hot, mild");
  await app.field("State names").blur();
  await expect(page.getByRole("dialog").getByRole("table").first()).toContainText("very hot");
  await app.press("Use this");
  await expect(app.transition("very hot", "mild")).toHaveValue("0.75");
});

test("and with the keyboard alone", async ({ app, page }) => {
  const tabTo = async (control) => {
    for (let presses = 0; presses < 20; presses++) {
      if (await control.evaluate((element) => element.matches(":focus"))) break;
      await page.keyboard.press("Tab");
    }
    await expect(control).toBeFocused();
  };
  await app.open();
  await app.clipboard("paste", THREE_SQUARES);
  for (const [block, letter] of [
    [1, "t"],
    [3, "e"],
  ]) {
    await tabTo(app.field(`Block ${block} is`));
    await page.keyboard.press(letter);
  }
  await tabTo(app.button("Use this"));
  await page.keyboard.press("Enter");
  await expect(app.transition("S2", "S1")).toHaveValue("0.2");
});

test("sentences are taken line by line, and their sequence waits for them", async ({ app, page }) => {
  await app.open("forward?example=casino&step=end");
  await choose(page, "sentences.seq", "sentences.txt");
  await app.field("Read the numbers").selectOption("Line by line: decimals and fractions");
  await app.field("Block 1 is").selectOption("Transitions");
  await app.field("Block 5 is").selectOption("Emissions");
  await app.field("The start is").selectOption("Always in S2");
  await app.field("Symbol names").fill("A C G T");
  await app.field("Symbol names").blur();
  await app.press("Use this");
  await expect(app.result("total")).toContainText("−4.7781");
});

test("a model in prose is no alignment, and is offered line by line", async ({ app }) => {
  await app.open();
  await app.clipboard(
    "paste",
    "Someone who is awake stays so with 0.7 and falls asleep with 0.3 in an hour.\n" +
      "Someone who is asleep wakes up with 0.4 and sleeps on with 0.6 in that time.",
  );
  await app.field("Read the numbers").selectOption("Line by line: decimals and fractions");
  await app.field("Block 1 is").selectOption("Transitions");
  await app.press("Use this");
  await expect(app.transition("L", "F")).toHaveValue("0.4");
});

test("symbols are asked for when the sequence beside the model has names for them", async ({ app, page }) => {
  await app.open("forward?example=casino&step=end");
  await choose(page, "true-false.py", "true-false.seq");
  await app.field("Symbol names").fill("T F");
  await app.field("Symbol names").blur();
  await app.press("Use this");
  await expect(app.result("total")).toContainText("−3.4062");
});

test("an assumed encoding can be switched", async ({ app, page }) => {
  await app.open();
  await choose(page, "polish-1250.csv");
  await app.press("See what was read");
  await app.field("Encoding").selectOption("Central European (Windows-1250)");
  await app.press("Use this");
  await expect(app.transition("Słońce", "Śnieg")).toBeVisible();
});

test("an OpenDocument workbook and a gzipped profile open", async ({ app, page }) => {
  await app.open("viterbi?example=cpg");
  await choose(page, "workbook-casino.ods");
  await expect(app.transition("L", "F")).toHaveValue("0.1");
  await app.upload("dna.hmm.gz", gzipSync(readFileSync("engine/tests/samples/hmmbuild-dna.hmm")));
  await expect(app.banner()).toContainText("dna.hmm: ");
  await expect(app.alert).toHaveCount(0);
});

test("a BED waits for its FASTA, and one with a bad line changes nothing", async ({ app, page }) => {
  await app.open("viterbi?example=cpg");
  await app.upload("islands.bed", "mine\t4\t20\tisland\n");
  await expect(page.getByText("islands.bed").first()).toBeVisible();
  await app.upload("mine.fa", `>mine\n${"ACGCGT".repeat(20)}\n`);
  await app.upload("bad.bed", "mine\t4\t20\nmine\t30\t25\nmine\t40\t50\n");
  await expect(app.alert).toContainText(/bad.bed.*ine 2/);
  await expect(page.getByText("Score against the “region” features")).toBeVisible();
  await expect(page.getByText("120 bases").first()).toBeVisible();
});

test("a paste of 4 MB goes to the worker", async ({ app, page }) => {
  await app.open("viterbi?example=cpg");
  await app.clipboard("paste", "ACGCGTTA".repeat(500_000));
  await expect(page.getByText("4,000,000").first()).toBeVisible({ timeout: 30_000 });
});

test("a large paste never enters the dialog's field, and the worker reads its matrices", async ({
  app,
  page,
}) => {
  const matrices = (count, name) => {
    const names = Array.from({ length: count }, (_, index) => name + index);
    const rows = names.map((from) => [from, ...Array(count).fill(1 / count)].join("\t"));
    return ["\t" + names.join("\t"), ...rows, "", "\tx\ty", ...names.map((from) => `${from}\t0.5\t0.5`)].join(
      "\n",
    );
  };
  const paste = async (text) => {
    await app.press("Paste");
    await app.field("Pasted text").focus();
    await app.clipboard("paste", text);
    await expect(page.getByRole("dialog")).toHaveCount(0);
  };
  await app.open("viterbi?example=casino");
  // Its file would repeat each long name 250 times.
  await paste(matrices(250, "s".repeat(70)));
  await expect(app.alert).toContainText("more than 4 MB, so it could not be saved", { timeout: 20_000 });
  await expect(app.transition("F", "L")).toHaveValue("0.05");
  await paste(matrices(250, "s"));
  await expect(page.getByText(/250 × 250.*No start was found/)).toBeVisible({ timeout: 20_000 });
  await app.press("Undo");
  await expect(app.transition("F", "L")).toHaveValue("0.05");
});
