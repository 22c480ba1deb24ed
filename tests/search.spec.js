import { expect, test } from "./app.js";

/** A HMMER file whose profile emits a word of bases. */
function hmmer(name, word) {
  const rest = "1.38629 1.38629 1.38629 1.38629\n";
  const [inside, last] = ["0.02020 4.60517 4.60517", "0.01005 4.60517 *"];
  const position = (base, index) => {
    const emissions = [..."ACGT"].map((other) => (other === base ? "0.03046" : "4.60517")).join(" ");
    const ends = index === word.length - 1 ? [last, "0.0 *"] : [inside, "0.69315 0.69315"];
    return `${index + 1} ${emissions}\n${rest}${ends.join(" 0.69315 0.69315 ")}\n`;
  };
  const head = `HMMER3/f\nNAME ${name}\nLENG ${word.length}\nALPH DNA\nHMM A C G T\nm->m\n`;
  return `${head}${rest}${inside} 0.69315 0.69315 0.0 *\n${[...word].map(position).join("")}//\n`;
}

test("its example ranks globins above other proteins, and a hit shows its domains", async ({ app, page }) => {
  await app.visit("align/search");
  await expect(app.result("tally")).toContainText("of 112 sequences, and 0 of 1,000 shuffled", {
    timeout: 20_000,
  });
  await expect(page.locator("tr.above").first()).toContainText("FUSION");
  await expect(page.getByRole("button", { name: /^Match at/ })).toHaveCount(2);

  await app.press("Next hit ›");
  await expect(page.locator("tr.chosen td").first()).toHaveText("2");
  await page.getByRole("row", { name: /thalassemia/ }).click();
  await expect(app.result("domain")).toContainText(/Residues \d–\d\d match positions \d–\d\d of/);
  await app.field("Threshold in bits").fill("999");
  await app.field("Threshold in bits").press("Enter");
  await expect(app.result("tally")).toContainText("Above it: 0 of 112");
  await app.field("Threshold").press("PageDown");
  await expect(app.field("Threshold in bits")).toHaveValue("989");
});

test("HMMER files open, compete for the sequences, and are written", async ({ app, page }) => {
  const words = ["GATTACAGGCTCAAGTCC", "CCGTATATCGGAGCTTAA"];
  await app.visit("align/search");
  await app.upload("first.hmm", hmmer("first", words[0]));
  await expect(app.banner()).toContainText("HMMER profile first, of length 18");
  await app.upload("set.fa", `>one\nTT${words[0]}TT\n>two\n${words[1].slice(2)}\n>none\nAAAAAAAA\n`);
  await expect(page.locator("tr.above b")).toHaveText(["one"]);
  await app.upload("second.hmm", hmmer("second", words[1]));
  await expect(page.locator("tr.above b")).toHaveText(["two"]);

  await app.press("Other profiles");
  await app.field("first").check();
  await expect(page.locator("tr.above b")).toHaveText(["one", "two"]);
  await expect(page.getByRole("region", { name: "Alignment" })).toContainText("P(x | first)");
  await expect(app.result("domain")).toContainText("Bases 3–20 match positions 1–18");

  await app.press("Download");
  expect(await app.download("Save as a HMMER3 file")).toMatch(/NAME {2}second\n[^]*STATS LOCAL FORWARD/);
  await app.upload("short.hmm", hmmer("short", words[0]).replace("//", ""));
  await expect(app.banner()).toContainText("stops at line 62");
});

test("both strands are read, an odd record is set aside, and an E-value shows its working", async ({
  app,
  page,
}) => {
  await app.visit("align/search");
  await app.upload("word.hmm", hmmer("word", "GATTACAGGCTCAAGTCC"));
  await app.upload("set.fa", ">odd\nACGT!\n>reverse\nAGGACTTGAGCCTGTAATCAAA\n>none\nCCCCCCCC\n");
  await expect(page.locator("tr.above b")).toHaveText(["reverse"]);
  await expect(app.result("domain")).toContainText(
    "Bases 2–19, read on the other strand, match positions 1–18",
  );
  await page.getByText("1 record is set aside").click();
  await expect(app.result("set-aside")).toContainText("Record “odd”, line 2: “!” at position 5");

  await app.result("domain").getByRole("button").click();
  await expect(app.result("e-value")).toContainText("Z = 2 sequences × 2 strands");
  await app.press("Close");
  await app.field("Both strands").uncheck();
  await expect(app.result("tally")).toContainText("Above it: 0 of 2");
});

test("a profile of 2,000 positions is stepped, tracked, trained, aligned to and searched with", async ({
  app,
  page,
}) => {
  test.slow();
  const word = Array.from(
    { length: 2000 },
    (_, index) => "ACGT"[Math.floor(1000 * Math.abs(Math.sin(index * index))) % 4],
  ).join("");
  const slowly = { timeout: 30_000 };
  await app.visit("tables");
  await app.upload("long.hmm", hmmer("long", word));
  await expect(page.locator(".picker option:checked")).toHaveText("long", slowly);
  await app.field("Sequence").fill(word.slice(1960));
  await app.press("Finish");
  await expect(app.path("viterbi").filter({ hasText: "M1961" })).toBeVisible();
  await app.press("Export");
  await expect(page.getByText("too long to lay out")).toHaveCount(3);
  await app.go("Close", "Sequences");
  await expect(app.field("Positions in view")).toHaveValue("1–40", slowly);
  await app.press("Train");
  await expect(app.alert).toContainText("rounds can be kept", slowly);
  await app.press("How to train");
  await app.field("Stop after so many rounds").fill("2");
  await app.field("Stop after so many rounds").press("Enter");
  await expect(app.result("likelihood")).toBeVisible(slowly);
  await app.press("How to train");
  await app.upload("set.fa", `>end\n${word.slice(1960)}\n>start\n${word.slice(0, 30)}\n`);
  await app.go("Align", "Unaligned");
  await expect(app.sentence).toContainText("2000 match states", slowly);
  await app.press("Search");
  await expect(app.result("domain")).toContainText(/match positions 1,?961–2,?000/, slowly);
});

test("Search offers the profile of an alignment that is not yet the model", async ({ app, page }) => {
  await app.open("viterbi?example=casino");
  await app.transition("F", "L").fill("0.04");
  await app.go("Align", "Profile", "Edit rows");
  await app.field("Rows").fill("ACGT\nAC-T\nACGT");
  await app.go("Use this", "Search", "Use the profile of my alignment");
  await expect(page.getByText("A search needs a profile")).toHaveCount(0);
});
