import { defineConfig } from "vite";

export default defineConfig({
  // Relative addresses let the site live in any folder of any host.
  base: "./",
  worker: { format: "es" },
  build: {
    target: ["chrome123", "firefox125", "safari17.5"],
    modulePreload: { polyfill: false },
    // A browser test holds the whole first visit to its budget.
    chunkSizeWarningLimit: 900,
  },
  optimizeDeps: { entries: ["index.html"] },
  server: { watch: { ignored: ["**/target/**"] } },
});
