// Records scripts with `pagoda --trace`, steps through each replay in headless Chromium, and
// compares what is drawn with what pagoda-inspect reads from the file. Run `make check-replay`.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

import { Browser } from "./browser.mjs";

const { source_dir: sourceFolder, build_dir: buildFolder } = process.env;
const folder = mkdtempSync(join(tmpdir(), "pagoda-replay-"));
const replay = join(folder, "replay.html");
let database;
let browser;

function run(program, parameters, input = "") {
  const result = spawnSync(join(buildFolder, "tools", program), [database, ...parameters], {
    input,
    encoding: "utf8",
  });
  assert.ok(
    result.status === 0 || result.status === 1 || result.status === 3,
    `${program}: ${result.error ?? result.stderr}`,
  );
  return result;
}

async function record(sql, ...flags) {
  const result = run("pagoda", ["-q", "--trace", replay, ...flags], sql);
  await browser.open(replay);
  return result;
}

const example = (name) => readFileSync(join(sourceFolder, "doc/examples", name), "utf8");
const textOf = (id) => browser.run((name) => document.getElementById(name).textContent, id);
const click = (id) => browser.run((name) => document.getElementById(name).click(), id);
const storedTree = (index) =>
  JSON.parse(run("pagoda-inspect", ["tree", index, "--format", "json"]).stdout);

/** In the page: reads the tree back from the shapes on the screen. */
function readDrawing(index) {
  [...document.querySelectorAll("#indexes button")]
    .find((tab) => tab.firstChild.data === index)
    .click();
  const leftToRight = (selector, x) =>
    [...document.querySelectorAll(`#tree ${selector}`)].sort(
      (a, b) => a.getAttribute(x) - b.getAttribute(x),
    );
  const read = (page) => {
    const keys = leftToRight(`.key[data-page="${page}"]`, "x").map(
      (key) => key.querySelector("title").textContent,
    );
    const children = leftToRight(`.edge[data-from="${page}"]`, "x2").map((edge) =>
      read(Number(edge.dataset.to)),
    );
    return children.length > 0 ? { page, keys, children } : { page, keys };
  };
  return read(Number(leftToRight(".node", "y")[0].dataset.page));
}

/** In the page: presses Next to the end, and returns what each step said. */
function stepThrough() {
  const text = (id) => document.getElementById(id).textContent;
  const next = document.getElementById("forward");
  const steps = [];
  for (let more = true; more; next.click()) {
    const isDrawn = !/NaN|undefined/.test(document.getElementById("stage").outerHTML);
    steps.push({ event: text("event"), sentence: text("sentence"), isDrawn });
    more = !next.disabled;
  }
  return steps;
}

async function expectReplay(indexes, events) {
  const steps = await browser.run(stepThrough);
  assert.deepEqual(
    steps.filter(({ sentence, isDrawn }) => !isDrawn || /NaN|undefined|page 0\b/.test(sentence)),
    [],
  );
  assert.deepEqual(
    events.filter((event) => !steps.some((step) => step.event === event)),
    [],
    "events never shown",
  );
  for (const index of indexes) {
    assert.deepEqual(await browser.run(readDrawing, index), storedTree(index));
  }
  return steps;
}

/** The book's notation: P(CGM(AB DEF) TX(QRS UV)). */
const spell = ({ keys, children }) =>
  keys.join("") + (children ? `(${children.map(spell).join(" ")})` : "");

const THREE_TREES = `
  CREATE TABLE t (n integer, p point);
  CREATE INDEX plus ON t USING btree (n) WITH (capacity = 4);
  CREATE INDEX book ON t USING clrs (n) WITH (degree = 2);
  CREATE INDEX boxes ON t USING rtree (p) WITH (capacity = 4);`;
const rows = (from, to) =>
  `INSERT INTO t SELECT i * 37 % 101, point(i * 7 % 23, i * 5 % 17) FROM generate_series(${from}, ${to}) i;`;

const tests = {
  async btree_example() {
    await record(example("btree.sql"));
    const steps = await expectReplay(
      ["numbers_tree"],
      ["descend", "split", "new root", "scan", "borrow", "merge", "shrink", "commit"],
    );
    assert.match(
      steps.find(({ event }) => event === "split").sentence,
      /^leaf \d+ is full: it splits, and \d+ goes up to page \d+$/,
    );
  },

  async clrs_example() {
    await record(example("clrs.sql"));
    await expectReplay(
      ["letters_tree"],
      ["split", "new root", "replace", "merge", "borrow", "shrink"],
    );
    assert.equal(
      spell(await browser.run(readDrawing, "letters_tree")),
      "ELPTX(AC JK NO QRS UV YZ)",
    );
    // Going back shows the past: here, the tree before the five deletions.
    for (let i = 0; i < 5; i++) {
      await browser.press("ArrowUp");
    }
    assert.equal(
      spell(await browser.run(readDrawing, "letters_tree")),
      "P(CGM(AB DEF JKL NO) TX(QRS UV YZ))",
    );
  },

  async rtree_example() {
    await record(example("rtree.sql"));
    await expectReplay(
      ["campus_tree"],
      ["split", "search", "prune", "nearest", "visit", "found", "condense", "reinsert"],
    );
    const points = Number(run("pagoda", ["-Atc", "SELECT count(*) FROM campus"]).stdout);
    assert.equal(await browser.run(() => document.querySelectorAll("#map .entry").length), points);
  },

  async small_pool() {
    const { stdout } = await record(`${THREE_TREES} ${rows(1, 24)}\n\\buffers`, "--buffers", "16");
    await click("pins");
    const steps = await expectReplay(
      ["plus", "book", "boxes"],
      ["pin", "miss", "evict", "write", "unpin", "allocate"],
    );
    assert.equal(
      await textOf("reads"),
      String(steps.filter(({ event }) => event === "miss").length),
    );
    assert.equal(await textOf("hits"), String(steps.filter(({ event }) => event === "pin").length));
    const cards = await browser.run(() =>
      [...document.querySelectorAll("#frames li")]
        .sort((a, b) => parseFloat(a.style.left) - parseFloat(b.style.left))
        .map((card) => `${card.children[0].textContent} ${card.children[1].textContent}`),
    );
    assert.deepEqual(
      cards,
      [...stdout.matchAll(/^ +\d+ +\d+ +(\d+) +0 +(\w+)$/gm)].map(
        ([, page, owner]) => `${page} ${owner}`,
      ),
    );
  },

  async rollbacks_builds_and_drops() {
    await record(
      `${THREE_TREES} ${rows(1, 20)}
      BEGIN; ${rows(21, 30)} DELETE FROM t WHERE n < 50; DROP INDEX book;
      CREATE INDEX doomed ON t (n) WITH (capacity = 3); ROLLBACK;
      BEGIN; DROP INDEX book; CREATE INDEX doomed ON t USING clrs (n DESC) WITH (degree = 3); ROLLBACK;
      BEGIN; ${rows(31, 35)} SELECT 1 / 0; SELECT 1; COMMIT;
      INSERT INTO t VALUES (37, NULL);
      CREATE UNIQUE INDEX refused ON t (n) WITH (capacity = 4, build = insert);
      DROP INDEX plus;
      CREATE INDEX bulk ON t (n DESC) WITH (capacity = 4);
      CREATE INDEX packed ON t USING rtree (p) WITH (capacity = 5);
      INSERT INTO t SELECT 100 / (5 - i), point(i, i) FROM generate_series(1, 5) i;`,
      "--buffers",
      "16",
    );
    await expectReplay(["book", "boxes", "bulk", "packed"], ["rollback"]);
    assert.equal(await browser.run(() => document.querySelectorAll("#indexes button").length), 4);
    assert.match(await textOf("sentence"), /fails: division by zero/);
  },

  async trees_that_exist_already() {
    run("pagoda", [], `${THREE_TREES} ${rows(1, 25)}`);
    await record("DELETE FROM t WHERE n = 37;");
    await expectReplay(["plus", "book", "boxes"], ["delete"]);
  },

  async large_trees_are_drawn_around_the_action() {
    run(
      "pagoda",
      [],
      `CREATE TABLE t (n integer, p point); INSERT INTO t SELECT i, point(i % 300, i / 300) FROM generate_series(1, 90000) i;
      CREATE INDEX ON t (n); CREATE INDEX ON t USING rtree (p);`,
    );
    await record(
      "SELECT * FROM t ORDER BY p <-> point(9, 9) LIMIT 2; INSERT INTO t VALUES (45000, NULL);",
    );
    await expectReplay([], ["visit", "descend", "split"]);
    assert.ok((await browser.run(() => document.querySelectorAll("#tree .node").length)) < 12);
  },

  async infinite_boxes() {
    await record(`CREATE TABLE t (b box); CREATE INDEX wide ON t USING rtree (b) WITH (capacity = 3);
      INSERT INTO t VALUES ('(-inf,0),(inf,1)'), ('(-1e308,-1e308),(1e308,1e308)'), ('(1,1),(2,2)'), ('(inf,inf),(inf,inf)');
      SELECT * FROM t WHERE b && '(-inf,-inf),(inf,inf)'; SELECT * FROM t ORDER BY b <-> point(0, 0);`);
    await expectReplay(["wide"], ["split", "search"]);
  },

  async hostile_text_stays_text() {
    const keys = [
      '</script>"&{|',
      "<!--<script>",
      "<img src=x>",
      "\\u0041\\",
      "a\u2028\tb",
      "RECORDING",
    ];
    const name = '</script><b id="x">';
    const quoted = `"${name.replaceAll('"', '""')}"`;
    await record(`CREATE TABLE t (k text); CREATE INDEX ${quoted} ON t (k) WITH (capacity = 4);
      ${keys.map((key) => `/* <i>${key}</i> */ INSERT INTO t VALUES ('${key}');`).join("\n")}
      SELECT '${keys[0]}'::integer;`);
    const steps = await expectReplay([name], ["split"]);
    assert.ok(steps.some(({ sentence }) => sentence.startsWith(`${keys[0]} goes into leaf`)));
    assert.deepEqual(
      storedTree(name).children.flatMap((leaf) => leaf.keys),
      keys.sort(),
    );
    assert.equal(
      await browser.run(() => document.querySelectorAll("script, img, i, #x").length),
      2,
    );
    assert.equal(browser.requests.length, 1, "the page asked for more than itself");
  },

  async hostile_keys_in_svg_and_dot() {
    const keys = ['</script>"&{|', "\\N ]]> \\", "東京"];
    run(
      "pagoda",
      [],
      `CREATE TABLE t (k text); CREATE INDEX "<i>" ON t (k); INSERT INTO t VALUES ('${keys.join("'), ('")}');`,
    );
    const draw = (format) => run("pagoda-inspect", ["tree", "<i>", "--format", format]).stdout;
    const graphviz = spawnSync("dot", ["-Tsvg"], { input: draw("dot"), encoding: "utf8" });
    assert.equal(graphviz.status, 0, graphviz.stderr ?? "install the package graphviz");
    for (const svg of [draw("svg"), graphviz.stdout]) {
      const texts = await browser.run((source) => {
        const picture = new DOMParser().parseFromString(source, "image/svg+xml");
        return picture.querySelector("parsererror")
          ? []
          : [...picture.querySelectorAll("text")].map((text) => text.textContent);
      }, svg);
      assert.deepEqual(
        texts.filter((text) => keys.includes(text)),
        keys,
      );
    }
  },

  async long_run_is_cut() {
    const { stderr } = await record(`${THREE_TREES} ${rows(1, 3000)} SELECT 1;`);
    assert.match(stderr, /only its beginning/);
    assert.match(await textOf("notice"), /cut short.*20,000 steps/);
    await click("pins");
    await browser.press("End");
    assert.equal(await textOf("position"), "20000 / 20000");
    assert.equal(run("pagoda", ["-Atc", "SELECT count(*) FROM t"]).stdout, "3000\n");
  },

  async empty_run() {
    await record("");
    assert.equal(await textOf("notice"), "No statement was recorded.");
  },

  async controls() {
    await record(example("btree.sql"));
    const position = async () => parseInt(await textOf("position"));
    for (const [key, expected] of [
      ["ArrowRight", 2],
      ["ArrowRight", 3],
      ["ArrowLeft", 2],
      ["Home", 1],
      ["ArrowLeft", 1],
    ]) {
      await browser.press(key);
      assert.equal(await position(), expected);
    }
    await browser.run(() =>
      Object.assign(document.getElementById("slider"), { value: 39 }).dispatchEvent(
        new Event("input"),
      ),
    );
    assert.equal(await position(), 40);
    await click("back");
    assert.equal(await position(), 39);

    await browser.press(" ");
    await browser.run(() =>
      new Promise((resolve) =>
        new MutationObserver(resolve).observe(document.getElementById("position"), {
          childList: true,
        }),
      ).then(() => {}),
    );
    assert.equal(await textOf("play"), "Pause");
    await click("play");
    assert.equal(await textOf("play"), "Play");
    assert.ok((await position()) > 40);
  },

  async motion_ends_on_the_recorded_tree() {
    await record(example("btree.sql"));
    await browser.open(replay, { motion: "no-preference" });
    const wasMoving = await browser.run(async () => {
      dispatchEvent(new KeyboardEvent("keydown", { key: "End" }));
      const isMoving = () =>
        document.querySelector('#tree [opacity]:not([opacity="1.00"])') !== null;
      const atFirst = isMoving();
      while (isMoving()) {
        await new Promise(requestAnimationFrame);
      }
      return atFirst;
    });
    assert.ok(wasMoving);
    assert.deepEqual(await browser.run(readDrawing, "numbers_tree"), storedTree("numbers_tree"));
  },

  async light_and_dark() {
    await record(example("btree.sql"));
    const background = () => browser.run(() => getComputedStyle(document.body).backgroundColor);
    const light = await background();
    await browser.open(replay, { scheme: "dark" });
    assert.notEqual(await background(), light);
    await click("theme");
    assert.equal(await background(), light);
  },
};

let failed = 0;
try {
  browser = await Browser.start(join(folder, "profile"));
  for (const [name, test] of Object.entries(tests)) {
    database = join(folder, `${name}.db`);
    try {
      await test();
      assert.deepEqual(browser.exceptions, []);
      console.log(`ok   ${name}`);
    } catch (error) {
      console.log(
        `FAIL ${name}\n${[error.stack, ...browser.exceptions.splice(0, Infinity).slice(0, 1)].join("\n")}`,
      );
      failed++;
    }
  }
  await browser.close();
} finally {
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
console.log(`${Object.keys(tests).length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;
