import { fileURLToPath } from "node:url";
import { defineConfig, mergeConfig, type Plugin, type UserConfig } from "vite";
import { VitePWA } from "vite-plugin-pwa";
import { viteSingleFile } from "vite-plugin-singlefile";

/** Styles may be inline because the editor writes its own. The development server needs more, and has no policy. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self'",
  "connect-src 'self' data:",
  "style-src 'self' 'unsafe-inline'",
  "font-src 'self' data:",
  "img-src 'self' data: blob:",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

const policy: Plugin = {
  name: "content-security-policy",
  apply: "build",
  transformIndexHtml: (page) =>
    page.replace(/<meta charset.*>/, `$&\n    <meta http-equiv="Content-Security-Policy" content="${POLICY}" />`),
};

const common: UserConfig = {
  plugins: [policy],
  // Relative addresses let the site live in any folder of any host.
  base: "./",
  build: {
    target: ["chrome123", "firefox125", "safari17.5"],
    modulePreload: { polyfill: false },
    // A browser test holds the whole first visit to its budget.
    chunkSizeWarningLimit: 900,
  },
  optimizeDeps: { entries: ["index.html"] },
  server: { watch: { ignored: ["**/target/**", "**/www/generated/**"] } },
};

const site = (): UserConfig => ({
  worker: { format: "es" },
  plugins: [
    VitePWA({
      injectRegister: false,
      manifest: false,
      workbox: {
        globPatterns: ["index.html", "assets/*"],
        maximumFileSizeToCacheInBytes: 8_000_000,
        clientsClaim: true,
        // Other pages in the same folder are left alone.
        navigateFallback: null,
        ignoreURLParametersMatching: [/./],
      },
    }),
  ],
});

/** The mode `single` makes one page with everything inside it. */
const single = (): UserConfig => ({
  worker: { format: "iife" },
  resolve: {
    alias: [
      { find: /^.*\/spawn\.ts$/, replacement: fileURLToPath(new URL("www/engine/spawn-whole.ts", import.meta.url)) },
    ],
  },
  plugins: [VitePWA({ disable: true }), viteSingleFile()],
});

export default defineConfig(({ mode }) => mergeConfig(common, mode === "single" ? single() : site()));
