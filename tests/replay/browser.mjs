// Just enough of the DevTools protocol to open a file in headless Chromium and press keys in it.
// It talks over a pipe, so nothing listens on a port and no package is needed.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { pathToFileURL } from "node:url";

const FLAGS = [
  "--headless",
  "--remote-debugging-pipe",
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

export class Browser {
  /** `profile` is an empty folder. */
  static async start(profile) {
    const browser = new Browser(profile);
    const { targetId } = await browser.send("Target.createTarget", { url: "about:blank" });
    ({ sessionId: browser.session } = await browser.send("Target.attachToTarget", {
      targetId,
      flatten: true,
    }));
    for (const domain of ["Page", "Runtime", "Network"]) {
      await browser.send(`${domain}.enable`);
    }
    await browser.send("Emulation.setDeviceMetricsOverride", {
      width: 1280,
      height: 720,
      deviceScaleFactor: 1,
      mobile: false,
    });
    return browser;
  }

  constructor(profile) {
    const program = process.env.CHROMIUM ?? "chromium";
    const asRoot = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
    this.process = spawn(program, [...FLAGS, ...asRoot, `--user-data-dir=${profile}`], {
      stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"],
    });
    this.waiting = new Map();
    this.lastId = 0;
    this.exceptions = [];
    this.requests = [];

    const giveUp = (reason) => this.waiting.forEach(({ reject }) => reject(new Error(reason)));
    this.process.on("error", () =>
      giveUp(`cannot run ${program}: install the package chromium, or set CHROMIUM`),
    );
    this.process.on("exit", () => giveUp(`${program} has exited`));
    this.process.stdio[3].on("error", () => {}); // reported by one of the two above
    let unread = "";
    this.process.stdio[4].setEncoding("utf8").on("data", (chunk) => {
      const messages = (unread + chunk).split("\0");
      unread = messages.pop();
      messages.forEach((message) => this.receive(JSON.parse(message)));
    });
  }

  receive({ id, result, error, method, params }) {
    const waiter = this.waiting.get(id ?? method);
    this.waiting.delete(id ?? method);
    if (error) {
      waiter.reject(new Error(error.message));
    } else {
      waiter?.resolve(result);
    }
    if (method === "Runtime.exceptionThrown") {
      this.exceptions.push(params.exceptionDetails.exception?.description);
    } else if (method === "Network.requestWillBeSent") {
      this.requests.push(params.request.url);
    }
  }

  /** Waits for the answer with this id, or for the event with this name. */
  expect(key) {
    return new Promise((resolve, reject) => this.waiting.set(key, { resolve, reject }));
  }

  send(method, params = {}) {
    const id = ++this.lastId;
    this.process.stdio[3].write(
      `${JSON.stringify({ id, method, params, sessionId: this.session })}\0`,
    );
    return this.expect(id);
  }

  async open(path, { scheme = "light", motion = "reduce", fragment = "" } = {}) {
    const features = [
      { name: "prefers-color-scheme", value: scheme },
      { name: "prefers-reduced-motion", value: motion },
    ];
    await this.send("Emulation.setEmulatedMedia", { features });
    for (const url of ["about:blank", pathToFileURL(path).href + fragment]) {
      this.requests = [];
      await Promise.all([this.expect("Page.loadEventFired"), this.send("Page.navigate", { url })]);
    }
  }

  /** Calls the function in the page, with arguments and a result that JSON can carry. */
  async run(action, ...values) {
    const expression = `(${action})(...${JSON.stringify(values)})`;
    const { result, exceptionDetails } = await this.send("Runtime.evaluate", {
      expression,
      returnByValue: true,
      awaitPromise: true,
    });
    if (exceptionDetails) {
      throw new Error(exceptionDetails.exception?.description);
    }
    return result.value;
  }

  async press(key) {
    await this.send("Input.dispatchKeyEvent", { type: "keyDown", key });
    await this.send("Input.dispatchKeyEvent", { type: "keyUp", key });
  }

  async close() {
    this.session = undefined;
    this.send("Browser.close").catch(() => {}); // it may exit before it answers
    await once(this.process, "exit");
  }
}
