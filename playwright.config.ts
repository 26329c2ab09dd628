import { defineConfig } from "@playwright/test";
import { launchOptions } from "./scripts/toolchain.ts";

export default defineConfig({
  projects: [
    { name: "common", testDir: "tests/browser" },
    { name: "topics", testDir: "www/topics" },
  ],
  fullyParallel: true,
  workers: 2,
  forbidOnly: true,
  reporter: "list",
  timeout: 90_000,
  expect: { timeout: 20_000 },
  // Only the tests of offline use wait for the whole site to be fetched.
  use: { serviceWorkers: "block", launchOptions: launchOptions(), viewport: { width: 1366, height: 800 } },
});
